package taytsh

import (
	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/sema"
)

// declarations checks the top level in three rounds: names, then what they
// offer, then bodies.
func (c *checker) declarations(decls []taytsh.Decl) {
	decls = each.Map(decls, func(d taytsh.Decl) taytsh.Decl {
		if annotated, ok := d.(*taytsh.AnnotatedDecl); ok {
			return annotated.Decl
		}
		return d
	})
	entities := each.Map(decls, c.declareName)

	var routines []*routine
	for i, d := range decls {
		switch d := d.(type) {
		case *taytsh.FnDecl:
			entities[i].routine = c.declareRoutine(d, entities[i].Definition, nil)
			routines = append(routines, entities[i].routine)
		case *taytsh.StructDecl:
			routines = append(routines, c.defineStruct(d, entities[i])...)
		case *taytsh.EnumDecl:
			for _, variant := range d.Variants {
				c.addField(entities[i], index.Variant, variant, variant, entities[i].typ)
			}
			representEnum(entities[i].typ)
		}
	}
	for _, r := range routines {
		c.checkBody(r, r.body, nil)
	}
}

func (c *checker) declareName(d taytsh.Decl) *entity {
	var name ast.Ident
	e, symbol := &entity{}, index.Symbol{Extent: c.At(d)}
	switch d := d.(type) {
	case *taytsh.FnDecl:
		name, symbol.Kind = d.Name, index.Function
	case *taytsh.StructDecl:
		name, symbol.Kind, e.typ = d.Name, index.Struct, c.types.declare(structKind, d.Name.Name)
	case *taytsh.InterfaceDecl:
		name, symbol.Kind, e.typ = d.Name, index.Interface, c.types.declare(interfaceKind, d.Name.Name)
	case *taytsh.EnumDecl:
		name, symbol.Kind, e.typ = d.Name, index.Enum, c.types.declare(enumKind, d.Name.Name)
	case *taytsh.BadDecl:
		c.Excuse(d.Skipped)
		return nil
	}
	if e.typ != nil {
		symbol.Type = e.typ
	}
	e.Definition = c.define(name, symbol)

	if earlier := c.declared[name.Name]; earlier != nil && !c.MayRedefine(e.At, earlier.At) {
		c.Redefined("", name.Name, e.At, earlier.At)
		return e
	}
	// TY9: the specification's own example declares an Add.
	if builtin := c.library[name.Name]; builtin != nil && builtin.reserved && name.Name != "Add" {
		c.Errorf(name, "%s is reserved for a built-in", diag.Quote(name.Name)).Helpf("choose another name")
	}
	c.declared[name.Name] = e
	return e
}

// defineStruct gives a struct its parent and members, and returns its methods.
func (c *checker) defineStruct(d *taytsh.StructDecl, e *entity) (methods []*routine) {
	t := e.typ
	if d.Parent != nil {
		c.implement(t, *d.Parent)
	}
	for _, member := range d.Members {
		switch member := member.(type) {
		case *taytsh.Field:
			c.addField(e, index.Field, member.Name, member, c.valueType(member.Type))
		case *taytsh.FnDecl:
			methods = append(methods, c.addMethod(e, member))
		case *taytsh.BadDecl:
			c.Excuse(member.Skipped)
			t.damaged = true
		}
	}
	c.representStruct(t)
	return methods
}

func (c *checker) implement(t *typ, parent ast.Ident) {
	switch t.parent = c.namedType(parent); {
	case t.parent.kind == interfaceKind:
		t.parent.structs = append(t.parent.structs, t)
	case t.parent != invalid:
		c.Errorf(parent, "%s is not an interface, so a struct cannot implement it", t.parent.quoted())
		t.parent = invalid
	}
}

// isNewMember reports a name that t has already.
func (c *checker) isNewMember(t *typ, name ast.Ident) bool {
	if earlier := t.byName[name.Name]; earlier != nil {
		c.Redefined("", name.Name, c.At(name), earlier.At)
	} else if earlier := t.methods[name.Name]; earlier != nil {
		c.Redefined("", name.Name, c.At(name), earlier.At)
	} else {
		return true
	}
	t.damaged = true
	return false
}

func (c *checker) addField(owner *entity, k index.Kind, name ast.Ident, extent ast.Node, t *typ) {
	if c.isNewMember(owner.typ, name) {
		owner.typ.add(c.define(name, index.Symbol{Kind: k, Type: t, Extent: c.At(extent), Parent: owner.Symbol}), t)
	}
}

func (n *nominal) add(d sema.Definition, t *typ) {
	f := &field{Definition: d, typ: t, position: len(n.fields)}
	n.fields, n.byName[d.Name] = append(n.fields, f), f
	if d.Symbol != nil {
		n.symbols = append(n.symbols, d.Symbol)
	}
}

func (c *checker) addMethod(owner *entity, d *taytsh.FnDecl) *routine {
	t := owner.typ
	method := c.declareRoutine(d, c.define(d.Name, index.Symbol{Kind: index.Method, Extent: c.At(d), Parent: owner.Symbol}), t)
	if d.Name.Name == "ToString" && len(method.params) == 0 && method.result == stringType {
		method.Symbol.Fix("under `strict_tostring`, the method of that name prints the struct")
	}
	if c.isNewMember(t, d.Name) {
		if t.methods == nil {
			t.methods = map[string]*routine{}
		}
		t.methods[d.Name.Name] = method
		if method.Symbol != nil {
			t.symbols = append(t.symbols, method.Symbol)
		}
	}
	return method
}

// representStruct completes a struct's record, and how it prints (TY36).
func (c *checker) representStruct(t *typ) {
	before, closing := t.name+"(", ")"
	if c.strictToString {
		before, closing = t.name+"{", "}"
		if method := t.methods["ToString"]; method != nil && len(method.params) == 0 && method.result == stringType {
			t.core.Format.Method = method.code
		}
	}
	for _, f := range t.fields {
		t.core.Fields = append(t.core.Fields, core.Field{Name: f.Name, Of: f.typ.core})
		t.core.Format.Pieces = append(t.core.Format.Pieces, before+f.Name+": ")
		before = ", "
	}
	t.core.Format.Pieces = append(t.core.Format.Pieces, closing)
}

func representEnum(t *typ) {
	t.core.Variants = each.Map(t.fields, func(variant *field) string { return t.name + "." + variant.Name })
}

// declareLibrary declares the names that every program has (TY8, TY43).
func (c *checker) declareLibrary() {
	define := func(name string, symbol index.Symbol) sema.Definition {
		symbol.Name = name
		return sema.Definition{Name: name, Symbol: c.Index.Define(symbol)}
	}
	add := func(name string, k index.Kind, t index.Type, e entity) *entity {
		e.Definition = define(name, index.Symbol{Kind: k, Type: t})
		c.library[name] = &e
		return &e
	}
	for _, b := range builtins() {
		add(b.name, index.Function, index.Text(b.spelling), entity{builtin: b, reserved: b.reserved})
	}

	addErrors := func(reserved bool, names ...string) {
		for _, name := range names {
			t := c.types.declare(structKind, name)
			owner := add(name, index.Struct, t, entity{typ: t, reserved: reserved})
			t.add(define("message", index.Symbol{Kind: index.Field, Type: stringType, Parent: owner.Symbol}), stringType)
			c.representStruct(t)
		}
	}
	addErrors(true, "KeyError", "IndexError", "ZeroDivisionError", "AssertError", "NilError", "ValueError")
	addErrors(false, "IOError", "Exception", "BaseException")

	stream := c.types.declare(enumKind, "Stream")
	owner := add("Stream", index.Enum, stream, entity{typ: stream, reserved: true})
	for i, name := range []string{"Stdout", "Stderr"} {
		stream.add(define(name, index.Symbol{Kind: index.Variant, Type: stream, Parent: owner.Symbol}), stream)
		add(name, index.Constant, stream, entity{typ: stream, constant: core.IntOf(stream.core, int64(i)), reserved: true})
	}
	representEnum(stream)
}

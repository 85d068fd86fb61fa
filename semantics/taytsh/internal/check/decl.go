package check

import (
	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/taytsh/internal/typed"
)

// declarations checks the top level in three rounds: names, then what they
// offer, then bodies.
func (c *checker) declarations(written []taytsh.Decl) {
	decls := each.Map(written, func(d taytsh.Decl) taytsh.Decl {
		if annotated, ok := d.(*taytsh.AnnotatedDecl); ok {
			return annotated.Decl
		}
		return d
	})
	entities := each.Map(decls, c.declareName)
	c.dialect.nestInterfaces(written, entities)

	var bodies unchecked
	for i, d := range decls {
		switch e := entities[i]; d := d.(type) {
		case *taytsh.FnDecl:
			e.function = c.declareFunction(d, e.Definition, nil, &bodies)
		case *taytsh.StructDecl:
			c.defineStruct(d, e, &bodies)
		case *taytsh.InterfaceDecl:
			bodies.add(func() { c.dialect.completeInterface(d, e.typ) })
		case *taytsh.EnumDecl:
			for _, variant := range d.Variants {
				c.addField(e, index.Variant, variant, variant, e.typ)
			}
		case *taytsh.Let:
			c.defineGlobal(d, e, &bodies)
		}
	}
	bodies.check()
}

// unchecked is the checks that wait until all that the top level offers is known.
type unchecked []func()

func (u *unchecked) add(check func()) { *u = append(*u, check) }

func (u unchecked) check() {
	for _, check := range u {
		check()
	}
}

func (c *checker) declareName(d taytsh.Decl) *entity {
	var name ast.Ident
	e, symbol := &entity{}, index.Symbol{Extent: c.At(d)}
	switch d := d.(type) {
	case *taytsh.FnDecl:
		name, symbol.Kind = d.Name, index.Function
	case *taytsh.StructDecl:
		name, symbol.Kind, e.typ = d.Name, index.Struct, c.types.Declare(typed.StructKind, d.Name.Name)
	case *taytsh.InterfaceDecl:
		name, symbol.Kind, e.typ = d.Name, index.Interface, c.types.Declare(typed.InterfaceKind, d.Name.Name)
	case *taytsh.EnumDecl:
		name, symbol.Kind, e.typ = d.Name, index.Enum, c.types.Declare(typed.EnumKind, d.Name.Name)
	case *taytsh.Let:
		name, symbol.Kind, e.global = d.Name, index.Variable, &global{}
	case *taytsh.BadDecl:
		c.Excuse(d.Skipped)
		return nil
	}
	if e.typ != nil {
		symbol.Type = e.typ
	}
	e.Definition = c.define(name, symbol)
	if name.Name == discard && e.global != nil {
		return e
	}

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

// defineStruct gives a struct its parent and members.
func (c *checker) defineStruct(d *taytsh.StructDecl, e *entity, bodies *unchecked) {
	t := e.typ
	if d.Parent != nil {
		t.Parent = c.parent(*d.Parent, "a struct cannot implement it")
		for _, ancestor := range t.Parent.Lineage() {
			if ancestor != typed.Invalid {
				ancestor.Structs = append(ancestor.Structs, t)
			}
		}
	}
	for _, member := range d.Members {
		switch member := member.(type) {
		case *taytsh.Field:
			field := c.addField(e, index.Field, member.Name, member, c.valueType(member.Type))
			c.declareDefault(field, member.Default, bodies)
		case *taytsh.FnDecl, *taytsh.AnnotatedDecl:
			c.addMethod(e, methodIn(member), bodies)
		case *taytsh.BadDecl:
			c.Excuse(member.Skipped)
			t.Damaged = true
		}
	}
	c.findPrinter(t)
}

// methodIn strips a method's annotations. It returns nil for any other member.
func methodIn(member taytsh.Member) *taytsh.FnDecl {
	if annotated, ok := member.(*taytsh.AnnotatedDecl); ok {
		return annotated.Decl.(*taytsh.FnDecl)
	}
	method, _ := member.(*taytsh.FnDecl)
	return method
}

// parent returns the interface that a declaration names, or Invalid.
func (c *checker) parent(name ast.Ident, otherwise string) *typed.Type {
	t := c.namedType(name)
	if t.Kind != typed.InterfaceKind && t != typed.Invalid {
		c.Errorf(name, "%s is not an interface, so %s", t.Quoted(), otherwise)
		return typed.Invalid
	}
	return t
}

// findPrinter finds the method that ToString calls for a struct (TY36).
func (c *checker) findPrinter(t *typed.Type) {
	names, inEveryMode := c.dialect.printers()
	for _, name := range names {
		if method := t.Methods[name]; method != nil && len(method.Params) == 0 && method.Result == typed.String {
			method.Symbol.Fix("the method of that name can print the struct, as it does under strict_tostring")
			if inEveryMode || c.program.StrictToString {
				t.Printer = method
			}
			return
		}
	}
}

// isNewMember reports a name that t has already.
func (c *checker) isNewMember(t *typed.Type, name ast.Ident) bool {
	if earlier := t.ByName[name.Name]; earlier != nil {
		c.Redefined("", name.Name, c.At(name), earlier.At)
	} else if earlier := t.Methods[name.Name]; earlier != nil {
		c.Redefined("", name.Name, c.At(name), earlier.At)
	} else {
		return true
	}
	t.Damaged = true
	return false
}

// addField returns a field even if its name is taken.
func (c *checker) addField(owner *entity, k index.Kind, name ast.Ident, extent ast.Node, t *typed.Type) *typed.Field {
	if !c.isNewMember(owner.typ, name) {
		return &typed.Field{Type: t}
	}
	return owner.typ.Add(c.define(name, index.Symbol{Kind: k, Type: t, Extent: c.At(extent), Parent: owner.Symbol}), t)
}

func (c *checker) addMethod(owner *entity, d *taytsh.FnDecl, bodies *unchecked) {
	t := owner.typ
	name := c.define(d.Name, index.Symbol{Kind: index.Method, Extent: c.At(d), Parent: owner.Symbol})
	method := c.declareFunction(d, name, t, bodies)
	if c.isNewMember(t, d.Name) {
		if t.Methods == nil {
			t.Methods = map[string]*typed.Function{}
		}
		t.Methods[d.Name.Name] = method
		if method.Symbol != nil {
			t.Symbols = append(t.Symbols, method.Symbol)
		}
	}
}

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
func (c *checker) declarations(decls []taytsh.Decl) {
	decls = each.Map(decls, func(d taytsh.Decl) taytsh.Decl {
		if annotated, ok := d.(*taytsh.AnnotatedDecl); ok {
			return annotated.Decl
		}
		return d
	})
	entities := each.Map(decls, c.declareName)

	var functions []declaredFunction
	for i, d := range decls {
		switch d := d.(type) {
		case *taytsh.FnDecl:
			entities[i].function = c.declareFunction(d, entities[i].Definition, nil)
			functions = append(functions, declaredFunction{entities[i].function, d.Body})
		case *taytsh.StructDecl:
			functions = append(functions, c.defineStruct(d, entities[i])...)
		case *taytsh.EnumDecl:
			for _, variant := range d.Variants {
				c.addField(entities[i], index.Variant, variant, variant, entities[i].typ)
			}
		}
	}
	for _, f := range functions {
		c.checkBody(f.Function, f.body, nil)
	}
}

// declaredFunction is a function whose body is yet to be checked.
type declaredFunction struct {
	*typed.Function
	body *taytsh.Block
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
func (c *checker) defineStruct(d *taytsh.StructDecl, e *entity) (methods []declaredFunction) {
	t := e.typ
	if d.Parent != nil {
		c.implement(t, *d.Parent)
	}
	for _, member := range d.Members {
		switch member := member.(type) {
		case *taytsh.Field:
			c.addField(e, index.Field, member.Name, member, c.valueType(member.Type))
		case *taytsh.FnDecl:
			methods = append(methods, declaredFunction{c.addMethod(e, member), member.Body})
		case *taytsh.BadDecl:
			c.Excuse(member.Skipped)
			t.Damaged = true
		}
	}
	return methods
}

func (c *checker) implement(t *typed.Type, parent ast.Ident) {
	t.Parent = c.namedType(parent)
	switch {
	case t.Parent.Kind == typed.InterfaceKind:
		t.Parent.Structs = append(t.Parent.Structs, t)
	case t.Parent != typed.Invalid:
		c.Errorf(parent, "%s is not an interface, so a struct cannot implement it", t.Parent.Quoted())
		t.Parent = typed.Invalid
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

func (c *checker) addField(owner *entity, k index.Kind, name ast.Ident, extent ast.Node, t *typed.Type) {
	if c.isNewMember(owner.typ, name) {
		owner.typ.Add(c.define(name, index.Symbol{Kind: k, Type: t, Extent: c.At(extent), Parent: owner.Symbol}), t)
	}
}

func (c *checker) addMethod(owner *entity, d *taytsh.FnDecl) *typed.Function {
	t := owner.typ
	method := c.declareFunction(d,
		c.define(d.Name, index.Symbol{Kind: index.Method, Extent: c.At(d), Parent: owner.Symbol}), t)
	if c.isNewMember(t, d.Name) {
		if t.Methods == nil {
			t.Methods = map[string]*typed.Function{}
		}
		t.Methods[d.Name.Name] = method
		if method.Symbol != nil {
			t.Symbols = append(t.Symbols, method.Symbol)
		}
	}
	if t.Printer() == method {
		method.Symbol.Fix("under `strict_tostring`, the method of that name prints the struct")
	}
	return method
}

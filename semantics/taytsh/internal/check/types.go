package check

import (
	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/taytsh/internal/typed"
)

// valueType resolves a type as written, where `void` is not allowed.
func (c *checker) valueType(written taytsh.Type) *typed.Type {
	t := c.resultType(written)
	if t == typed.Void {
		c.Errorf(written, "`void` is no type of value: it only marks a function without a result")
		return typed.Invalid
	}
	return t
}

func (c *checker) resultType(written taytsh.Type) *typed.Type {
	switch w := written.(type) {
	case *taytsh.BasicType:
		return typed.BasicType(w.Name)
	case *taytsh.NamedType:
		return c.namedType(w.Ident)
	case *taytsh.TupleType:
		return c.types.Compose(typed.TupleKind, each.Map(w.Parts, c.valueType)...)
	case *taytsh.UnionType:
		return c.types.Union(each.Map(w.Members, c.valueType)...)
	case *taytsh.OptionalType:
		return c.types.Union(c.valueType(w.Of), typed.Nil)
	}
	generic := written.(*taytsh.GenericType)
	k, last := typed.GenericKind(generic.Keyword.Name), len(generic.Args)-1
	if k == typed.FnKind {
		return c.types.Compose(k, append(each.Map(generic.Args[:last], c.valueType), c.resultType(generic.Args[last]))...)
	}
	parts := each.Map(generic.Args, c.valueType)
	if k != typed.ListKind && !c.requireHashable(generic.Args[0], parts[0]) {
		return typed.Invalid
	}
	return c.types.Compose(k, parts...)
}

func (c *checker) requireHashable(at ast.Node, key *typed.Type) bool {
	if !key.IsHashable() {
		c.Errorf(at, "%s is not hashable, so it cannot be the key of a map or the element of a set", key.Quoted()).
			Helpf("hashable are `int`, `float`, `bool`, `byte`, `rune`, `string`, `bytes`, enums, and tuples of these")
	}
	return key.IsHashable()
}

func (c *checker) namedType(name ast.Ident) *typed.Type {
	e := c.topLevel(name.Name)
	if e == nil {
		c.reportUndefined(name, "type", c.topLevelNames((*entity).isType))
		return typed.Invalid
	}
	c.Index.Use(c.At(name), e.Symbol)
	if !e.isType() {
		c.Errorf(name, "%s is not a type", diag.Quote(name.Name))
		return typed.Invalid
	}
	return e.typ
}

package taytsh

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
)

// valueType resolves a type as written, where `void` is not allowed.
func (c *checker) valueType(written taytsh.Type) *typ {
	t := c.resultType(written)
	if t == voidType {
		c.Errorf(written, "`void` is no type of value: it only marks a function without a result")
		return invalid
	}
	return t
}

func (c *checker) resultType(written taytsh.Type) *typ {
	switch w := written.(type) {
	case *taytsh.BasicType:
		return basicType(w.Name)
	case *taytsh.NamedType:
		return c.namedType(w.Ident)
	case *taytsh.TupleType:
		return c.types.compose(tupleKind, each.Map(w.Parts, c.valueType)...)
	case *taytsh.UnionType:
		return c.types.union(each.Map(w.Members, c.valueType)...)
	case *taytsh.OptionalType:
		return c.types.union(c.valueType(w.Of), nilType)
	}
	generic := written.(*taytsh.GenericType)
	k, last := genericKind(generic.Keyword.Name), len(generic.Args)-1
	if k == fnKind {
		return c.types.compose(k, append(each.Map(generic.Args[:last], c.valueType), c.resultType(generic.Args[last]))...)
	}
	parts := each.Map(generic.Args, c.valueType)
	if k != listKind && !c.requireHashable(generic.Args[0], parts[0]) {
		return invalid
	}
	return c.types.compose(k, parts...)
}

func (c *checker) requireHashable(at ast.Node, key *typ) bool {
	if !key.isHashable() {
		c.Errorf(at, "%s is not hashable, so it cannot be the key of a map or the element of a set", key.quoted()).
			Helpf("hashable are `int`, `float`, `bool`, `byte`, `rune`, `string`, `bytes`, enums, and tuples of these")
	}
	return key.isHashable()
}

func (c *checker) namedType(name ast.Ident) *typ {
	e := c.topLevel(name.Name)
	if e == nil {
		c.reportUndefined(name, "type", c.topLevelNames((*entity).isType))
		return invalid
	}
	c.Index.Use(c.At(name), e.Symbol)
	if !e.isType() {
		c.Errorf(name, "%s is not a type", diag.Quote(name.Name))
		return invalid
	}
	return e.typ
}

// zero makes a fresh zero value of t, or returns nil if it has none (TY19).
func zero(t *typ) core.Expr {
	switch {
	case t.admitsNil() || t == invalid:
		return core.Nil
	case t.kind == basicKind:
		return &core.Const{Of: t.core}
	case t.kind == listKind || t.kind == mapKind || t.kind == setKind:
		return &core.New{Of: t.core}
	case t.kind == tupleKind:
		if parts := each.Map(t.parts, zero); !slices.Contains(parts, nil) {
			return &core.New{Of: t.core, Args: parts}
		}
	}
	return nil
}

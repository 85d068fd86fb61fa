package taytsh

import (
	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/grammars/internal/parsing"
)

func (b builder) typeExpr(r *typeExpr) taytsh.Type {
	t := b.unionType(&r.Union)
	if r.Optional {
		return &taytsh.OptionalType{Span: r.Span(), Of: t}
	}
	return t
}

// unionType returns nil for a type that is absent.
func (b builder) unionType(r *unionType) taytsh.Type {
	switch {
	case r == nil:
		return nil
	case len(r.Members) == 1:
		return parsing.As[taytsh.Type](r.Members[0])
	}
	return &taytsh.UnionType{Span: parsing.SpanOfAll(r.Members), Members: parsing.AllAs[taytsh.Type](r.Members)}
}

func (b builder) baseType(r *baseType) taytsh.Type {
	switch {
	case r.Basic != nil:
		return &taytsh.BasicType{Ident: parsing.IdentOf(r.Basic.Keyword)}
	case r.List != nil:
		return genericType(r.Span(), "list", r.List)
	case r.Map != nil:
		return genericType(r.Span(), "map", r.Map)
	case r.Set != nil:
		return genericType(r.Span(), "set", r.Set)
	case r.Tuple != nil:
		return &taytsh.TupleType{Span: r.Span(), Parts: parsing.AllAs[taytsh.Type](r.Tuple)}
	case r.Fn != nil:
		return genericType(r.Span(), "fn", r.Fn)
	}
	return &taytsh.NamedType{Ident: parsing.IdentOf(*r.Name)}
}

func genericType(span ast.Span, keyword string, args []parsing.Nested[typeExpr]) *taytsh.GenericType {
	word := ast.Ident{Span: ast.Span{Start: span.Start, End: span.Start + len(keyword)}, Name: keyword}
	return &taytsh.GenericType{Span: span, Keyword: word, Args: parsing.AllAs[taytsh.Type](args)}
}

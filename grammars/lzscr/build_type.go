package lzscr

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/each"
)

func typeIn[Field ast.Node](field Field) lzscr.Type { return parsing.As[lzscr.Type](field) }

func typeVar(t lexer.Token) *lzscr.TypeVar {
	return &lzscr.TypeVar{Span: parsing.SpanOf(t), Name: nameOf(t), Hole: t.Type == hole}
}

func (b builder) typeDecl(r *typeDecl) *lzscr.TypeDecl {
	variants := []lzscr.Type{typeIn(r.Variants)}
	if union, isUnion := r.Variants.(*lzscr.UnionType); isUnion {
		variants = union.Variants
	}
	params := each.Map(r.Params, func(p *typeParam) *lzscr.TypeVar { return typeVar(p.Name) })
	return &lzscr.TypeDecl{Span: r.Span(), Name: typeVar(r.Name), Params: params, Variants: variants}
}

func (b builder) typeExpr(r *typeExpr) lzscr.Type {
	last := len(r.Parts) - 1
	result := typeIn(r.Parts[last])
	if last == 0 {
		return result
	}
	params := parsing.AllAs[lzscr.Type](r.Parts[:last])
	return &lzscr.FuncType{Span: parsing.SpanOfAll(r.Parts), Params: params, Result: result}
}

func (b builder) typeUnion(r *typeUnion) lzscr.Type {
	if len(r.Variants) == 1 {
		return typeIn(r.Variants[0])
	}
	return &lzscr.UnionType{Span: parsing.SpanOfAll(r.Variants), Variants: parsing.AllAs[lzscr.Type](r.Variants)}
}

func (b builder) typeApp(r *typeApp) lzscr.Type {
	if r.Atom != nil {
		return b.typeAtom(r.Atom)
	}
	named := namedType(r.Span(), *r.Name)
	named.Args, named.Partial = parsing.AllAs[lzscr.Type](r.Args), r.Partial
	return named
}

func namedType(span ast.Span, name lexer.Token) *lzscr.NamedType {
	return &lzscr.NamedType{Span: span, Name: nameOf(name), Dotted: name.Type == member}
}

func (b builder) typeAtom(r *typeAtom) lzscr.Type {
	span := r.Span()
	switch {
	case r.Name != nil:
		return namedType(span, *r.Name)
	case r.Var != nil:
		return typeVar(*r.Var)
	case r.List != nil:
		return &lzscr.ListType{Span: span, Element: typeIn(r.List)}
	case r.Paren != nil:
		return &lzscr.ParenType{Span: span, Elements: parsing.AllAs[lzscr.Type](r.Paren.Elements)}
	}
	return &lzscr.RecordType{Span: span, Fields: parsing.AllAs[*lzscr.FieldType](r.Record.Fields)}
}

func (b builder) fieldType(r *fieldType) *lzscr.FieldType {
	return &lzscr.FieldType{Span: r.Span(), Name: parsing.IdentOf(r.Name), Type: b.typeExpr(&r.Type)}
}

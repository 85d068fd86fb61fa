package lzscr

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast/lzscr"
	"pentaglot/grammars/internal/parsing"
)

func typeVar(t lexer.Token) *lzscr.TypeVar {
	return &lzscr.TypeVar{Span: parsing.SpanOf(t), Name: nameOf(t), Hole: t.Type == hole}
}

func (b builder) typeDecl(r *typeDecl) *lzscr.TypeDecl {
	return &lzscr.TypeDecl{
		Span:     r.Span(),
		Name:     typeVar(r.Name),
		Params:   parsing.Map(r.Params, func(p *typeParam) *lzscr.TypeVar { return typeVar(p.Name) }),
		Variants: parsing.Map(r.Variants.Get().Variants, b.typeApp),
	}
}

func (b builder) typeExpr(r *typeExpr) lzscr.Type {
	parts := parsing.Map(r.Unions, b.typeUnion)
	last := len(parts) - 1
	if last == 0 {
		return parts[0]
	}
	return &lzscr.FuncType{Span: spanOf(parts), Params: parts[:last:last], Result: parts[last]}
}

func (b builder) typeUnion(r *typeUnion) lzscr.Type {
	variants := parsing.Map(r.Variants, b.typeApp)
	if len(variants) == 1 {
		return variants[0]
	}
	return &lzscr.UnionType{Span: spanOf(variants), Variants: variants}
}

func (b builder) typeApp(r *typeApp) lzscr.Type {
	if r.Atom != nil {
		return b.typeAtom(r.Atom)
	}
	return &lzscr.NamedType{Span: r.Span(), Name: nameOf(*r.Head), Dotted: r.Head.Type == member, Args: parsing.Map(r.Args, b.typeAtom), Partial: r.Partial}
}

func (b builder) typeAtom(r *typeAtom) lzscr.Type {
	switch first := r.Tokens[0]; {
	case first.Value == "[":
		return &lzscr.ListType{Span: r.Span(), Element: b.typeExpr(r.Element.Get())}
	case first.Value == "(":
		paren := &lzscr.ParenType{Span: r.Span()}
		if r.Elements != nil {
			paren.Elements = parsing.Map(r.Elements.Get().Types, b.typeExpr)
		}
		return paren
	case first.Value == "{":
		record := &lzscr.RecordType{Span: r.Span()}
		if r.Fields != nil {
			record.Fields = parsing.Map(r.Fields.Get().Fields, b.fieldType)
		}
		return record
	case first.Type == tyVar || first.Type == hole:
		return typeVar(first)
	default:
		return &lzscr.NamedType{Span: r.Span(), Name: nameOf(first), Dotted: first.Type == member}
	}
}

func (b builder) fieldType(r *fieldType) *lzscr.FieldType {
	name, t := parsing.IdentOf(r.Name), b.typeExpr(r.Type)
	return &lzscr.FieldType{Span: name.To(t.Bounds()), Name: name, Type: t}
}

package greyalien

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/each"
)

// builder turns each rule into its node, by a method of the rule's name.
type builder struct{ *parsing.Builder }

func (b builder) program(r *program) *greyalien.File {
	bad := func(text ast.Skipped) greyalien.Decl {
		return &greyalien.BadDecl{Skipped: b.NoteMissingName(text, "fn", "enum")}
	}
	file := &greyalien.File{Span: b.Whole(), Comments: b.Comments}
	if r.Module != nil {
		file.Decls = append(file.Decls, parsing.ItemAs(b.Builder, r.Module, bad))
	}
	file.Decls = append(file.Decls, parsing.Items(b.Builder, r.Links, bad)...)
	file.Decls = append(file.Decls, parsing.Items(b.Builder, r.Definitions, bad)...)
	return file
}

func (b builder) replInput(r *replInput) *greyalien.File {
	file := &greyalien.File{Span: b.Whole(), Comments: b.Comments}
	if r == nil {
		return file
	}
	for _, item := range r.Items {
		switch {
		case item.Link != nil:
			file.Decls = append(file.Decls, b.link(item.Link))
		case item.Definition != nil:
			file.Decls = append(file.Decls, b.definition(item.Definition))
		case item.Simple != nil:
			file.Stmts = append(file.Stmts, b.simpleStmt(item.Span(), item.Simple))
		default:
			file.Stmts = append(file.Stmts, b.statement(item.Loop))
		}
	}
	return file
}

func (b builder) moduleDecl(r *moduleDecl) *greyalien.Module {
	return &greyalien.Module{Span: r.Span(), Name: parsing.IdentOf(r.Name)}
}

func (b builder) link(r *link) greyalien.Decl {
	if r.Export != nil {
		names := each.Map(r.Export.Names, func(r *exportName) ast.Ident { return parsing.IdentOf(r.Name) })
		return &greyalien.Export{Span: r.Span(), Names: names}
	}
	name, alias := parsing.IdentOf(r.Import.Name), parsing.OptionalIdent(r.Import.Alias)
	return &greyalien.Import{Span: r.Span(), Name: name, Alias: alias}
}

func (b builder) definition(r *definition) greyalien.Decl {
	if r.Enum != nil {
		variants := each.Map(r.Enum.Variants, b.enumVariant)
		return &greyalien.Enum{Span: r.Span(), Name: parsing.IdentOf(r.Enum.Name), Variants: variants}
	}
	return &greyalien.Func{
		Span:   r.Span(),
		Name:   parsing.IdentOf(r.Fn.Name),
		Params: each.Map(r.Fn.Params, b.param),
		Result: b.typeRef(r.Fn.Result),
		Body:   b.block(&r.Fn.Body),
	}
}

func (b builder) enumVariant(r *enumVariant) *greyalien.Variant {
	return &greyalien.Variant{Span: r.Span(), Name: parsing.IdentOf(r.Name), Payload: b.typeRef(r.Payload)}
}

func (b builder) param(r *param) *greyalien.Param {
	return &greyalien.Param{Span: r.Span(), Name: parsing.IdentOf(r.Name), Type: b.typeRef(r.Type)}
}

// typeRef returns nil for a type that is absent.
func (b builder) typeRef(r *typeRef) *greyalien.TypeRef {
	if r == nil {
		return nil
	}
	qualifier, name := qualified(r.Name, r.Member)
	return &greyalien.TypeRef{Span: r.Span(), Qualifier: qualifier, Name: name}
}

func qualified(first lexer.Token, member *lexer.Token) (qualifier *ast.Ident, name ast.Ident) {
	if member == nil {
		return nil, parsing.IdentOf(first)
	}
	return new(parsing.IdentOf(first)), parsing.IdentOf(*member)
}

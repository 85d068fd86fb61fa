package greyalien

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/grammars/internal/parsing"
)

// builder turns rules into the syntax tree.
type builder struct {
	*parsing.Scanner
	suffixes parsing.SuffixDepth
}

func (b *builder) program(r *program) *greyalien.File {
	file := &greyalien.File{Span: b.Whole(), Comments: b.Comments}
	if r == nil {
		return file
	}
	if r.Module != nil {
		file.Decls = append(file.Decls, declaration(r.Module, header))
	}
	for _, item := range r.Links {
		file.Decls = append(file.Decls, declaration(item, b.link))
	}
	for _, item := range r.Definitions {
		file.Decls = append(file.Decls, declaration(item, b.definition))
	}
	return file
}

func (b *builder) entry(r *entry) *greyalien.File {
	file := b.program(nil)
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

func declaration[T any](item parsing.Recovered[T], build func(*T) greyalien.Decl) greyalien.Decl {
	rule, skipped := item.Get()
	if rule == nil {
		return &greyalien.BadDecl{Skipped: skipped}
	}
	return build(rule)
}

func header(r *moduleDecl) greyalien.Decl {
	return &greyalien.Module{Span: r.Span(), Name: parsing.IdentOf(r.Name)}
}

func (b *builder) link(r *link) greyalien.Decl {
	if r.Export != nil {
		names := parsing.Map(r.Export.Names, func(r *exportName) ast.Ident { return parsing.IdentOf(r.Name) })
		return &greyalien.Export{Span: r.Span(), Names: names}
	}
	decl := &greyalien.Import{Span: r.Span(), Name: parsing.IdentOf(r.Import.Name)}
	if r.Import.Alias != nil {
		decl.Alias = new(parsing.IdentOf(*r.Import.Alias))
	}
	return decl
}

func (b *builder) definition(r *definition) greyalien.Decl {
	if r.Enum != nil {
		return &greyalien.Enum{Span: r.Span(), Name: parsing.IdentOf(r.Enum.Name), Variants: parsing.Map(r.Enum.Variants, b.variant)}
	}
	return &greyalien.Func{
		Span:   r.Span(),
		Name:   parsing.IdentOf(r.Func.Name),
		Params: parsing.Map(r.Func.Params, b.param),
		Result: b.typeRef(r.Func.Result),
		Body:   b.block(r.Func.Body),
	}
}

func (b *builder) variant(r *enumVariant) *greyalien.Variant {
	return &greyalien.Variant{Span: r.Span(), Name: parsing.IdentOf(r.Name), Payload: b.typeRef(r.Payload)}
}

func (b *builder) param(r *param) *greyalien.Param {
	return &greyalien.Param{Span: r.Span(), Name: parsing.IdentOf(r.Name), Type: b.typeRef(r.Type)}
}

func (b *builder) typeRef(r *typeRef) *greyalien.TypeRef {
	if r == nil {
		return nil
	}
	qualifier, name := qualified(r.First, r.Second)
	return &greyalien.TypeRef{Span: r.Span(), Qualifier: qualifier, Name: name}
}

func qualified(first lexer.Token, second *lexer.Token) (qualifier *ast.Ident, name ast.Ident) {
	if second == nil {
		return nil, parsing.IdentOf(first)
	}
	return new(parsing.IdentOf(first)), parsing.IdentOf(*second)
}

func (b *builder) block(r *block) *greyalien.Block {
	node := &greyalien.Block{Span: r.Span()}
	if r.Body == nil {
		return node
	}
	node.Stmts = parsing.Map(r.Body.Get().List, func(item parsing.Recovered[statement]) greyalien.Stmt {
		rule, skipped := item.Get()
		if rule == nil {
			return &greyalien.BadStmt{Skipped: skipped}
		}
		return b.statement(rule)
	})
	return node
}

func (b *builder) statement(r *statement) greyalien.Stmt {
	switch {
	case r.For != nil:
		return b.forStmt(r.Span(), r.For)
	case r.While != nil:
		return &greyalien.While{Span: r.Span(), Cond: b.expr(r.While.Cond), Body: b.block(r.While.Body)}
	}
	return b.simpleStmt(r.Span(), r.Simple)
}

func (b *builder) simpleStmt(span ast.Span, r *simpleStmt) greyalien.Stmt {
	switch {
	case r.Let != nil:
		return &greyalien.Let{Span: span, Name: parsing.IdentOf(r.Let.Name), Type: b.typeRef(r.Let.Type), Value: b.expr(r.Let.Value)}
	case r.Set != nil:
		return &greyalien.Set{Span: span, Name: parsing.IdentOf(r.Set.Name), Value: b.expr(r.Set.Value)}
	case r.Return != nil:
		return &greyalien.Return{Span: span, Value: b.expr(r.Return)}
	case r.Break:
		return &greyalien.Break{Span: span}
	case r.Continue:
		return &greyalien.Continue{Span: span}
	}
	return &greyalien.ExprStmt{Span: span, X: b.expr(r.Expr)}
}

func (b *builder) forStmt(span ast.Span, r *forStmt) *greyalien.For {
	loop := &greyalien.For{
		Span:  span,
		Name:  parsing.IdentOf(r.Name),
		From:  b.expr(r.From),
		Range: parsing.OperatorOf(r.Range),
		Limit: b.expr(r.Limit),
		Body:  b.block(r.Body),
	}
	if r.Step != nil {
		loop.Step = b.expr(r.Step)
	}
	return loop
}

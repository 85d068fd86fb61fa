package lzscr

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/grammars/internal/parsing"
)

func exprIn[Field ast.Node](field Field) lzscr.Expr { return parsing.As[lzscr.Expr](field) }

func (b builder) expr(r *expr) lzscr.Expr {
	first := b.orElse(&r.First)
	if r.Rest == nil {
		return first
	}
	split := func(r *branch) (lexer.Token, lzscr.Expr) { return r.Bar, b.orElse(&r.Operand) }
	operands, operators := parsing.Unzip(first, r.Rest, split)
	return infix(parsing.SpanOfAll(operands), operands, operators)
}

func (b builder) orElse(r *orElse) lzscr.Expr {
	split := func(r *operation) (lexer.Token, lzscr.Expr) { return r.Operator, b.apply(&r.Operand) }
	return parsing.Fold(precedence, b.apply(&r.First), r.Rest, split, infix)
}

func infix(span ast.Span, operands []lzscr.Expr, operators []ast.Operator) lzscr.Expr {
	return &lzscr.Infix{Span: span, Operands: operands, Operators: operators}
}

func (b builder) apply(r *apply) lzscr.Expr {
	function := exprIn(r.Func)
	if r.Args == nil {
		return function
	}
	args := parsing.AllAs[lzscr.Expr](r.Args)
	return &lzscr.Apply{Span: function.Bounds().To(args[len(args)-1].Bounds()), Func: function, Args: args}
}

func (b builder) atom(r *atom) lzscr.Expr {
	span := r.Span()
	switch {
	case parsing.Matched(&r.Var):
		return &lzscr.Var{Span: span, Name: parsing.IdentOf(r.Var)}
	case parsing.Matched(&r.Literal):
		return b.literal(r.Literal)
	case parsing.Matched(&r.Tag):
		return &lzscr.Tag{Ident: parsing.IdentOf(r.Tag)}
	case r.Paren != nil:
		return &lzscr.Paren{Span: span, Inner: exprIn(r.Paren.Inner)}
	case r.List != nil:
		return &lzscr.List{Span: span, Elements: parsing.AllAs[lzscr.Expr](r.List.Elements)}
	case r.Braces != nil:
		return b.braces(span, r.Braces)
	case r.ModeMap != nil:
		modes := parsing.AllAs[*lzscr.Field](r.ModeMap.Modes)
		return &lzscr.ModeMap{Span: span, Fields: modes, Default: exprIn(r.ModeMap.Default)}
	case r.Lambda != nil:
		lambda := parsing.As[*lzscr.Lambda](r.Lambda)
		lambda.Span = span
		return lambda
	case r.Raise != nil:
		return &lzscr.Raise{Span: span, Inner: exprIn(r.Raise.Inner)}
	case r.Effect != nil:
		return b.effect(span, r.Effect)
	}
	return &lzscr.Annotation{Span: span, Type: typeIn(r.Annotation.Type), X: exprIn(r.Annotation.Expr)}
}

func (b builder) braces(span ast.Span, r *braces) lzscr.Expr {
	switch content := r.Content.(type) {
	case *lzscr.Record:
		content.Span = span
		return content
	case *lzscr.Block:
		content.Span = span
		return content
	}
	return &lzscr.Record{Span: span}
}

// recordOrBlock leaves the span to braces.
func (b builder) recordOrBlock(r *recordOrBlock) lzscr.Expr {
	if r.Record != nil {
		return &lzscr.Record{Fields: parsing.AllAs[*lzscr.Field](r.Record.List)}
	}
	return &lzscr.Block{X: b.expr(r.Block)}
}

func (b builder) field(r *field) *lzscr.Field {
	params := parsing.AllAs[lzscr.Pattern](r.Head.Params)
	return &lzscr.Field{Span: r.Span(), Name: parsing.IdentOf(r.Head.Name), Params: params, Value: b.expr(&r.Value)}
}

// lambda leaves the span to atom.
func (b builder) lambda(r *lambda) *lzscr.Lambda {
	return &lzscr.Lambda{Params: parsing.AllAs[lzscr.Pattern](r.Params), Body: b.orElse(&r.Body)}
}

func (b builder) effect(span ast.Span, r *effect) lzscr.Expr {
	if r.Name != nil {
		return &lzscr.Effect{Span: span, Name: nameOf(*r.Name), Dotted: r.Name.Type == member}
	}
	block := parsing.As[*lzscr.Do](r.Block)
	block.Span = span
	return block
}

package lzscr

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/each"
)

func patternIn[Field ast.Node](field Field) lzscr.Pattern { return parsing.As[lzscr.Pattern](field) }

func (b builder) pattern(r *pattern) lzscr.Pattern {
	split := func(r *patternOperation) (lexer.Token, lzscr.Pattern) { return r.Operator, patternIn(r.Operand) }
	return infixPattern(patternIn(r.First), r.Rest, split)
}

func (b builder) param(r *param) lzscr.Pattern {
	split := func(r *paramOperation) (lexer.Token, lzscr.Pattern) { return r.Operator, patternIn(r.Operand) }
	return infixPattern(patternIn(r.First), r.Rest, split)
}

func infixPattern[R any](first lzscr.Pattern, rest []R, split func(R) (lexer.Token, lzscr.Pattern)) lzscr.Pattern {
	if rest == nil {
		return first
	}
	operands, operators := parsing.Unzip(first, rest, split)
	return &lzscr.InfixPattern{Span: parsing.SpanOfAll(operands), Operands: operands, Operators: operators}
}

func (b builder) patternApp(r *patternApp) lzscr.Pattern {
	if r.Tag == nil {
		return withBinder(r.Binder, r.Span(), b.patAtom(&r.Atom))
	}
	tag, payloads := parsing.IdentOf(*r.Tag), parsing.AllAs[lzscr.Pattern](r.Payloads)
	return withBinder(r.Binder, r.Span(), &lzscr.TagPattern{Span: tag.To(r.Span()), Tag: tag, Payloads: payloads})
}

func (b builder) paramAtom(r *paramAtom) lzscr.Pattern {
	return withBinder(r.Binder, r.Span(), b.patAtom(&r.Atom))
}

func withBinder(r *binder, span ast.Span, x lzscr.Pattern) lzscr.Pattern {
	if r == nil {
		return x
	}
	vars := each.Map(r.Vars, func(v *binderVar) *lzscr.TypeVar { return typeVar(v.Name) })
	return &lzscr.BinderPattern{Span: span, Vars: vars, X: x}
}

func (b builder) patAtom(r *patAtom) lzscr.Pattern {
	span := r.Span()
	switch {
	case r.Wildcard, r.Var.Value == "_":
		return &lzscr.Wildcard{Span: span}
	case parsing.Matched(&r.Var):
		return &lzscr.Var{Span: span, Name: parsing.IdentOf(r.Var)}
	case parsing.Matched(&r.Literal):
		return b.literal(r.Literal)
	case parsing.Matched(&r.Tag):
		return &lzscr.TagPattern{Span: span, Tag: parsing.IdentOf(r.Tag)}
	case r.Paren != nil:
		return &lzscr.ParenPattern{Span: span, Elements: parsing.AllAs[lzscr.Pattern](r.Paren.Elements)}
	case r.List != nil:
		return &lzscr.ListPattern{Span: span, Elements: parsing.AllAs[lzscr.Pattern](r.List.Elements)}
	}
	return &lzscr.RecordPattern{Span: span, Fields: parsing.AllAs[*lzscr.FieldPattern](r.Record.Fields)}
}

func (b builder) fieldPattern(r *fieldPattern) *lzscr.FieldPattern {
	return &lzscr.FieldPattern{Span: r.Span(), Name: parsing.IdentOf(r.Name), Value: b.pattern(&r.Value)}
}

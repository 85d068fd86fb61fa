package lzscr

import (
	"sort"

	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/grammars/internal/parsing"
)

func (b builder) pattern(r *pattern) lzscr.Pattern {
	return b.infixPattern(parsing.Map(r.Operands, b.patternOperand))
}

func (b builder) param(r *param) lzscr.Pattern {
	return b.infixPattern(parsing.Map(r.Operands, b.fieldParam))
}

func (b builder) infixPattern(operands []lzscr.Pattern) lzscr.Pattern {
	if len(operands) == 1 {
		return operands[0]
	}
	return &lzscr.InfixPattern{Span: spanOf(operands), Operands: operands, Operators: parsing.Map(operands[:len(operands)-1], b.operatorAfter)}
}

func (b builder) operatorAfter(operand lzscr.Pattern) ast.Operator {
	end := operand.Bounds().End
	next := b.Lexemes[sort.Search(len(b.Lexemes), func(i int) bool { return b.Lexemes[i].Start >= end })]
	return ast.Operator{Span: next.Span, Text: b.Text(next)}
}

func (b builder) patternOperand(r *patternOperand) lzscr.Pattern {
	if r.Atom != nil {
		return withBinder(r.Binder, r.Span(), b.patAtom(r.Atom))
	}
	tag := parsing.IdentOf(*r.Tag)
	return withBinder(r.Binder, r.Span(), &lzscr.TagPattern{Span: tag.To(r.Span()), Tag: tag, Payloads: parsing.Map(r.Payloads, b.patAtom)})
}

func (b builder) fieldParam(r *fieldParam) lzscr.Pattern {
	return withBinder(r.Binder, r.Span(), b.patAtom(r.Atom))
}

func withBinder(r *binder, span ast.Span, x lzscr.Pattern) lzscr.Pattern {
	if r == nil {
		return x
	}
	return &lzscr.BinderPattern{Span: span, X: x, Vars: parsing.Map(r.Vars, func(v *binderVar) *lzscr.TypeVar { return typeVar(v.Name) })}
}

func (b builder) patAtom(r *patAtom) lzscr.Pattern {
	var elements []lzscr.Pattern
	if r.Elements != nil {
		elements = parsing.Map(r.Elements.Get().Patterns, b.pattern)
	}
	switch opening := r.Tokens[0].Value; {
	case opening == "(":
		return &lzscr.ParenPattern{Span: r.Span(), Elements: elements}
	case opening == "[":
		return &lzscr.ListPattern{Span: r.Span(), Elements: elements}
	case opening == "{":
		record := &lzscr.RecordPattern{Span: r.Span()}
		if r.Fields != nil {
			record.Fields = parsing.Map(r.Fields.Get().Fields, b.fieldPattern)
		}
		return record
	case r.Tokens[len(r.Tokens)-1].Value == "_":
		return &lzscr.Wildcard{Span: r.Span()}
	case opening == "~":
		return variable(r.Tokens)
	case r.Tokens[0].Type == parsing.Ident:
		return &lzscr.TagPattern{Span: r.Span(), Tag: parsing.IdentOf(r.Tokens[0])}
	}
	return b.literal(r.Tokens[0])
}

func (b builder) fieldPattern(r *fieldPattern) *lzscr.FieldPattern {
	name := parsing.IdentOf(r.Name)
	return &lzscr.FieldPattern{Span: name.To(r.Value.Span()), Name: name, Value: b.pattern(r.Value)}
}

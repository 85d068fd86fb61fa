package greyalien

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/grammars/internal/parsing"
)

func (b *builder) expr(r *expr) greyalien.Expr {
	switch {
	case r.If != nil:
		branches, otherwise := parsing.Map(r.If.Branches, b.branch), b.block(r.If.Else)
		return &greyalien.If{Span: branches[0].To(otherwise.Span), Branches: branches, Else: otherwise}
	case r.Match != nil:
		return &greyalien.Match{Span: r.Match.Span(), Subject: b.expr(r.Match.Subject.Get()), Arms: parsing.Map(r.Match.Arms, b.arm)}
	case len(r.Rest) == 0:
		return b.unary(r.First)
	}
	operands := append(make([]greyalien.Expr, 0, len(r.Rest)+1), b.unary(r.First))
	operators := make([]ast.Operator, len(r.Rest))
	for i, step := range r.Rest {
		operators[i] = parsing.OperatorOf(step.Operator)
		operands = append(operands, b.unary(step.Operand))
	}
	return parsing.Fold(precedence, operands, operators, func(span ast.Span, operands []greyalien.Expr, operators []ast.Operator) greyalien.Expr {
		return &greyalien.Infix{Span: span, Operands: operands, Operators: operators}
	})
}

func (b *builder) branch(r *branch) *greyalien.Branch {
	cond, body := b.expr(r.Cond.Get()), b.block(r.Body)
	return &greyalien.Branch{Span: parsing.SpanOf(r.Keyword).To(body.Span), Cond: cond, Body: body}
}

func (b *builder) arm(r *matchArm) *greyalien.Arm {
	return &greyalien.Arm{Span: r.Span(), Pattern: b.pattern(r.Pattern), Body: b.block(r.Body)}
}

func (b *builder) pattern(r *pattern) greyalien.Pattern {
	if r.Literal != nil {
		return b.literal(*r.Literal)
	}
	if len(r.Tokens) == 1 && r.First.Value == "_" {
		return &greyalien.Wildcard{Span: r.Span()}
	}
	node := &greyalien.NamePattern{Span: r.Span()}
	node.Qualifier, node.Name = qualified(r.First, r.Second)
	if r.Payload != nil {
		node.Payload = b.pattern(r.Payload.Get())
	}
	return node
}

func (b *builder) unary(r *unary) greyalien.Expr {
	if r.Operator != nil {
		operator, x := parsing.OperatorOf(*r.Operator), b.unary(r.Operand.Get())
		return &greyalien.Prefix{Span: operator.To(x.Bounds()), Operator: operator, X: x}
	}
	if !b.suffixes.Enter(b.Scanner, r.Primary.Span(), len(r.Suffixes)) {
		return &greyalien.BadExpr{Span: r.Primary.Span().To(r.Suffixes[len(r.Suffixes)-1].Span())}
	}
	defer b.suffixes.Leave(len(r.Suffixes))
	x := b.primary(r.Primary)
	for _, suffix := range r.Suffixes {
		x = b.suffixed(x, suffix)
	}
	return x
}

func (b *builder) suffixed(x greyalien.Expr, r *suffix) greyalien.Expr {
	span := x.Bounds().To(r.Span())
	switch {
	case r.Field != nil:
		return &greyalien.Select{Span: span, X: x, Name: parsing.IdentOf(*r.Field)}
	case r.Index != nil:
		return &greyalien.Index{Span: span, X: x, I: b.expr(r.Index.Get())}
	}
	return &greyalien.Call{Span: span, Callee: x, Args: b.exprList(r.Args)}
}

func (b *builder) primary(r *primary) greyalien.Expr {
	switch first := r.Tokens[0]; {
	case first.Type == parsing.Ident:
		return &greyalien.Name{Ident: parsing.IdentOf(first)}
	case r.Atom:
		return b.literal(first)
	case r.Paren != nil:
		return &greyalien.Paren{Span: r.Span(), X: b.expr(r.Paren.Get())}
	case first.Value == "[":
		return &greyalien.List{Span: r.Span(), Elems: b.exprList(r.Elems)}
	case r.Fields == nil:
		return &greyalien.Record{Span: r.Span()}
	}
	return &greyalien.Record{Span: r.Span(), Fields: parsing.Map(r.Fields.Get().List, b.field)}
}

func (b *builder) exprList(r parsing.Nested[exprList]) []greyalien.Expr {
	if r == nil {
		return nil
	}
	return parsing.Map(r.Get().List, b.expr)
}

func (b *builder) field(r *field) *greyalien.Field {
	return &greyalien.Field{Span: r.Span(), Name: parsing.IdentOf(r.Name), Value: b.expr(r.Value)}
}

type literal interface {
	greyalien.Expr
	greyalien.Pattern
}

func (b *builder) literal(t lexer.Token) literal {
	span := parsing.SpanOf(t)
	switch t.Type {
	case parsing.Int:
		return &greyalien.Int{Span: span, Digits: t.Value}
	case parsing.String:
		return &greyalien.String{Span: span, Value: unquote(b.Scanner, span)}
	}
	return &greyalien.Bool{Span: span, Value: t.Value == "true"}
}

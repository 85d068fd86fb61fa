package greyalien

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/each"
)

func exprIn[Field ast.Node](field Field) greyalien.Expr { return parsing.As[greyalien.Expr](field) }

func (b builder) expr(r *expr) greyalien.Expr {
	switch {
	case r.Match != nil:
		arms := each.Map(r.Match.Arms, b.matchArm)
		return &greyalien.Match{Span: r.Match.Span(), Subject: exprIn(r.Match.Subject), Arms: arms}
	case r.If != nil:
		branches, otherwise := each.Map(r.If.Branches, b.ifBranch), b.block(&r.If.Else)
		return &greyalien.If{Span: branches[0].To(otherwise.Span), Branches: branches, Else: otherwise}
	}
	return parsing.Fold(precedence, exprIn(r.Or.First), r.Or.Rest, (*operation).split, infix)
}

func (b builder) ifBranch(r *ifBranch) *greyalien.Branch {
	return &greyalien.Branch{Span: r.Span(), Cond: exprIn(r.Cond), Body: b.block(&r.Body)}
}

func (b builder) matchArm(r *matchArm) *greyalien.Arm {
	return &greyalien.Arm{Span: r.Span(), Pattern: parsing.As[greyalien.Pattern](r.Pattern), Body: b.block(&r.Body)}
}

func (b builder) pattern(r *pattern) greyalien.Pattern {
	if r.Literal != nil {
		return b.literal(*r.Literal)
	}
	return b.enumPattern(&r.Enum)
}

func (b builder) enumPattern(r *enumPattern) greyalien.Pattern {
	if r.Name.Value == "_" && r.Member == nil && r.Payload == nil {
		return &greyalien.Wildcard{Span: r.Span()}
	}
	node := &greyalien.NamePattern{Span: r.Span(), Payload: parsing.As[greyalien.Pattern](r.Payload)}
	node.Qualifier, node.Name = qualified(r.Name, r.Member)
	return node
}

func (r *operation) split() (lexer.Token, greyalien.Expr) { return r.Operator, exprIn(r.Operand) }

func infix(span ast.Span, operands []greyalien.Expr, operators []ast.Operator) greyalien.Expr {
	return &greyalien.Infix{Span: span, Operands: operands, Operators: operators}
}

func (b builder) unary(r *unary) greyalien.Expr {
	if r.Operator == nil {
		return b.postfix(&r.Postfix)
	}
	operator, x := parsing.OperatorOf(*r.Operator), exprIn(r.Operand)
	return &greyalien.Prefix{Span: operator.To(x.Bounds()), Operator: operator, X: x}
}

func (b builder) postfix(r *postfix) greyalien.Expr {
	if !b.AllowSuffixes(r.Primary.Span(), len(r.Suffixes)) {
		return &greyalien.BadExpr{Span: r.Primary.Span().To(r.Suffixes[len(r.Suffixes)-1].Span())}
	}
	x := b.primary(&r.Primary)
	for _, suffix := range r.Suffixes {
		x = b.suffix(x, suffix)
	}
	return x
}

func (b builder) suffix(x greyalien.Expr, r *suffix) greyalien.Expr {
	span := x.Bounds().To(r.Span())
	switch {
	case r.Call != nil:
		return &greyalien.Call{Span: span, Callee: x, Args: parsing.AllAs[greyalien.Expr](r.Call.Args)}
	case r.Field != nil:
		return &greyalien.Select{Span: span, X: x, Name: parsing.IdentOf(*r.Field)}
	}
	return &greyalien.Index{Span: span, X: x, I: exprIn(r.Index)}
}

func (b builder) primary(r *primary) greyalien.Expr {
	switch {
	case parsing.Matched(&r.Literal):
		return b.literal(r.Literal)
	case r.Record != nil:
		return &greyalien.Record{Span: r.Span(), Fields: parsing.AllAs[*greyalien.Field](r.Record.Fields)}
	case r.List != nil:
		return &greyalien.List{Span: r.Span(), Elems: parsing.AllAs[greyalien.Expr](r.List.Elems)}
	case parsing.Matched(&r.Name):
		return &greyalien.Name{Ident: parsing.IdentOf(r.Name)}
	}
	return &greyalien.Paren{Span: r.Span(), X: exprIn(r.Paren)}
}

func (b builder) field(r *field) *greyalien.Field {
	return &greyalien.Field{Span: r.Span(), Name: parsing.IdentOf(r.Name), Value: b.expr(&r.Value)}
}

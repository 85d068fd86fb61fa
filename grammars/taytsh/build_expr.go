package taytsh

import (
	"math"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/each"
)

func exprIn[Field ast.Node](field Field) taytsh.Expr { return parsing.As[taytsh.Expr](field) }

// expr returns nil for an expression that is absent.
func (b builder) expr(r *expr) taytsh.Expr {
	if r == nil {
		return nil
	}
	x := b.or(&r.First)
	if r.Rest == nil {
		return x
	}
	arms := make([]*taytsh.TernaryArm, len(r.Rest))
	for i, rest := range r.Rest {
		then := exprIn(rest.Then)
		arms[i] = &taytsh.TernaryArm{Span: x.Bounds().To(then.Bounds()), Cond: x, Then: then}
		x = b.or(&rest.Else)
	}
	return &taytsh.Ternary{Span: arms[0].To(x.Bounds()), Arms: arms, Else: x}
}

func (b builder) or(r *or) taytsh.Expr {
	return parsing.Fold(precedence, exprIn(r.First), r.Rest, (*operation).split, b.infix)
}

func (r *operation) split() (lexer.Token, taytsh.Expr) { return r.Operator, exprIn(r.Operand) }

func (b builder) infix(span ast.Span, operands []taytsh.Expr, operators []ast.Operator) taytsh.Expr {
	if len(operators) > 1 && slices.Contains(comparisons, operators[0].Text) {
		b.Errorf(operators[1], "comparisons cannot be chained").Helpf("join them with `&&`, as in `a < b && b < c`")
		return &taytsh.BadExpr{Span: span}
	}
	return &taytsh.Infix{Span: span, Operands: operands, Operators: operators}
}

func (b builder) unary(r *unary) taytsh.Expr {
	if r.Operator == nil {
		return b.postfix(&r.Postfix)
	}
	operator, x := parsing.OperatorOf(*r.Operator), exprIn(r.Operand)
	if literal, isInt := x.(*taytsh.Int); isInt && operator.Text == "-" {
		b.allowLeastInt(literal)
	}
	return &taytsh.Unary{Span: operator.To(x.Bounds()), Operator: operator, X: x}
}

// allowLeastInt mends the one literal that is in range only after a minus.
func (b builder) allowLeastInt(negated *taytsh.Int) {
	if strings.TrimLeft(b.File.Slice(negated), "0") == "9223372036854775808" {
		b.Withdraw(negated)
		negated.Value = math.MinInt64
	}
}

func (b builder) postfix(r *postfix) taytsh.Expr {
	if !b.AllowSuffixes(r.Primary.Span(), len(r.Suffixes)) {
		return &taytsh.BadExpr{Span: r.Primary.Span()}
	}
	x := b.primary(&r.Primary)
	for _, suffix := range r.Suffixes {
		x = b.suffix(x, suffix)
	}
	return x
}

func (b builder) suffix(x taytsh.Expr, r *suffix) taytsh.Expr {
	span := x.Bounds().To(r.Span())
	switch {
	case r.Call != nil:
		return &taytsh.Call{Span: span, Callee: x, Args: parsing.AllAs[*taytsh.Arg](r.Call.Args)}
	case r.Subscript != nil && r.Subscript.SliceEnd != nil:
		return &taytsh.Slice{Span: span, X: x, Low: exprIn(r.Subscript.Index), High: exprIn(r.Subscript.SliceEnd)}
	case r.Subscript != nil:
		return &taytsh.Index{Span: span, X: x, Index: exprIn(r.Subscript.Index)}
	case r.Member.Type == parsing.Int:
		return &taytsh.TupleAccess{Span: span, X: x, Position: b.intLiteral(*r.Member)}
	}
	return &taytsh.Selector{Span: span, X: x, Name: parsing.IdentOf(*r.Member)}
}

func (b builder) arg(r *arg) *taytsh.Arg {
	return &taytsh.Arg{Span: r.Span(), Name: parsing.OptionalIdent(r.Name), Value: b.expr(&r.Value)}
}

func (b builder) primary(r *primary) taytsh.Expr {
	span := r.Span()
	switch {
	case parsing.Matched(&r.Literal):
		return b.literal(r.Literal)
	case parsing.Matched(&r.Name):
		return &taytsh.Name{Ident: parsing.IdentOf(r.Name)}
	case r.Fn != nil:
		signature := b.signature(&r.Fn.Signature)
		return &taytsh.FnLiteral{Span: span, Signature: signature, Body: b.block(r.Fn.Body), Value: exprIn(r.Fn.Value)}
	case len(r.Paren) == 1:
		return &taytsh.Paren{Span: span, X: exprIn(r.Paren[0])}
	case r.Paren != nil:
		return &taytsh.Tuple{Span: span, Elements: parsing.AllAs[taytsh.Expr](r.Paren)}
	case r.List != nil:
		return &taytsh.List{Span: span, Elements: parsing.AllAs[taytsh.Expr](r.List.Elements)}
	case r.MapOrSet != nil:
		return withBraces(span, exprIn(r.MapOrSet))
	}
	annotations := each.Map(r.Annotated.Annotations, b.annotation)
	return &taytsh.AnnotatedExpr{Span: span, Annotations: annotations, X: exprIn(r.Annotated.Primary)}
}

func withBraces(span ast.Span, mapOrSet taytsh.Expr) taytsh.Expr {
	switch literal := mapOrSet.(type) {
	case *taytsh.Map:
		literal.Span = span
	case *taytsh.Set:
		literal.Span = span
	}
	return mapOrSet
}

// mapOrSet leaves the span to withBraces.
func (b builder) mapOrSet(r *mapOrSet) taytsh.Expr {
	if r.FirstValue == nil {
		return &taytsh.Set{Elements: each.Map(slices.Insert(r.MoreElements, 0, r.First), b.expr)}
	}
	entries := slices.Insert(r.MoreEntries, 0, &mapEntry{r.First, r.FirstValue})
	return &taytsh.Map{Entries: each.Map(entries, b.mapEntry)}
}

func (b builder) mapEntry(r *mapEntry) *taytsh.Entry {
	key, value := b.expr(r.Key), b.expr(r.Value)
	return &taytsh.Entry{Span: key.Bounds().To(value.Bounds()), Key: key, Value: value}
}

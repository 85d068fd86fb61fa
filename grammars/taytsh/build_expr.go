package taytsh

import (
	"math"
	"slices"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/grammars/internal/parsing"
)

func (b *builder) nestedExpr(r parsing.Nested[expr]) taytsh.Expr { return b.expr(r.Get()) }

// expr returns nil for an expression that is absent.
func (b *builder) expr(r *expr) taytsh.Expr {
	if r == nil {
		return nil
	}
	first := b.unary(r.First)
	if r.Rest == nil {
		return first
	}
	var arms []*taytsh.TernaryArm
	var operators []ast.Operator
	operands := []taytsh.Expr{first}
	for _, step := range r.Rest {
		if step.Then == nil {
			operators = append(operators, parsing.OperatorOf(*step.Operator))
		} else {
			cond, then := parsing.Fold(precedence, operands, operators, b.infix), b.nestedExpr(step.Then)
			arms = append(arms, &taytsh.TernaryArm{Span: cond.Bounds().To(then.Bounds()), Cond: cond, Then: then})
			operands, operators = nil, nil
		}
		operands = append(operands, b.unary(step.Operand))
	}
	last := parsing.Fold(precedence, operands, operators, b.infix)
	if arms == nil {
		return last
	}
	return &taytsh.Ternary{Span: arms[0].To(last.Bounds()), Arms: arms, Else: last}
}

func (b *builder) infix(span ast.Span, operands []taytsh.Expr, operators []ast.Operator) taytsh.Expr {
	if len(operators) > 1 && slices.Contains(comparisons, operators[0].Text) {
		b.Errorf(operators[1], "comparisons cannot be chained").Helpf("join them with `&&`, as in `a < b && b < c`")
		return &taytsh.BadExpr{Span: span}
	}
	return &taytsh.Infix{Span: span, Operands: operands, Operators: operators}
}

func (b *builder) unary(r *unary) taytsh.Expr {
	if r.Operand != nil {
		return b.prefixed(parsing.OperatorOf(*r.Operator), r.Operand.Get())
	}
	if !b.suffixes.Enter(b.Scanner, r.Primary.Span(), len(r.Suffixes)) {
		return &taytsh.BadExpr{Span: r.Primary.Span()}
	}
	x := b.primary(r.Primary)
	for _, s := range r.Suffixes {
		x = b.suffixed(x, s)
	}
	b.suffixes.Leave(len(r.Suffixes))
	return x
}

func (b *builder) prefixed(op ast.Operator, operand *unary) taytsh.Expr {
	var x taytsh.Expr
	if op.Text == "-" && operand.isLeastMagnitude() {
		x = &taytsh.Int{Span: operand.Primary.Span(), Value: math.MinInt64}
	} else {
		x = b.unary(operand)
	}
	return &taytsh.Unary{Span: op.To(x.Bounds()), Operator: op, X: x}
}

// isLeastMagnitude reports whether r is the one literal that is in range only after a minus.
func (r *unary) isLeastMagnitude() bool {
	return r.Primary != nil && r.Suffixes == nil && strings.TrimLeft(r.Primary.Tokens[0].Value, "0") == "9223372036854775808"
}

func (b *builder) suffixed(x taytsh.Expr, r *suffix) taytsh.Expr {
	span := x.Bounds().To(r.Span())
	switch {
	case r.Member != nil && r.Member.Type == parsing.Int:
		return &taytsh.TupleAccess{Span: span, X: x, Position: b.intLiteral(*r.Member)}
	case r.Member != nil:
		return &taytsh.Selector{Span: span, X: x, Name: parsing.IdentOf(*r.Member)}
	case r.High != nil:
		return &taytsh.Slice{Span: span, X: x, Low: b.nestedExpr(r.Index), High: b.nestedExpr(r.High)}
	case r.Index != nil:
		return &taytsh.Index{Span: span, X: x, Index: b.nestedExpr(r.Index)}
	case r.Args != nil:
		return &taytsh.Call{Span: span, Callee: x, Args: parsing.Map(r.Args.Get().Args, b.arg)}
	}
	return &taytsh.Call{Span: span, Callee: x}
}

func (b *builder) arg(r *arg) *taytsh.Arg {
	node := &taytsh.Arg{Name: optionalIdent(r.Name), Value: b.expr(r.Value)}
	if node.Span = node.Value.Bounds(); node.Name != nil {
		node.Start = node.Name.Start
	}
	return node
}

func (b *builder) primary(r *primary) taytsh.Expr {
	switch {
	case len(r.Tokens) == 1:
		return b.token(r.Tokens[0])
	case r.Paren != nil:
		elements := parsing.Map(r.Paren.Get().Exprs, b.expr)
		if len(elements) == 1 {
			return &taytsh.Paren{Span: r.Span(), X: elements[0]}
		}
		return &taytsh.Tuple{Span: r.Span(), Elements: elements}
	case r.Braced != nil:
		return b.mapOrSet(r.Braced.Get(), r.Span())
	case r.Fn != nil:
		literal := &taytsh.FnLiteral{Span: r.Span(), Signature: b.signature(r.Tokens[0], r.Fn.Signature), Body: b.block(r.Fn.Body)}
		if r.Fn.Value != nil {
			literal.Value = b.nestedExpr(r.Fn.Value)
		}
		return literal
	case r.Annotated != nil:
		return &taytsh.AnnotatedExpr{Span: r.Span(), Annotations: parsing.Map(r.Annotations, b.annotation), X: b.primary(r.Annotated.Get())}
	case r.List != nil:
		return &taytsh.List{Span: r.Span(), Elements: parsing.Map(r.List.Get().Exprs, b.expr)}
	}
	return &taytsh.List{Span: r.Span()}
}

func (b *builder) mapOrSet(r *mapOrSet, span ast.Span) taytsh.Expr {
	if r.Value == nil {
		return &taytsh.Set{Span: span, Elements: parsing.Map(slices.Insert(r.Elements, 0, r.First), b.expr)}
	}
	return &taytsh.Map{Span: span, Entries: parsing.Map(slices.Insert(r.Entries, 0, &mapEntry{r.First, r.Value}), b.mapEntry)}
}

func (b *builder) mapEntry(r *mapEntry) *taytsh.Entry {
	key, value := b.expr(r.Key), b.expr(r.Value)
	return &taytsh.Entry{Span: key.Bounds().To(value.Bounds()), Key: key, Value: value}
}

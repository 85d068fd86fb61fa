package toy

import (
	"math"
	"strconv"

	"pentaglot/ast"
	"pentaglot/ast/toy"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
)

// builder turns rules into the syntax tree.
type builder struct{ *parsing.Scanner }

func (b builder) program(r *program) *toy.File {
	file := &toy.File{Span: b.Whole(), Comments: b.Comments}
	for _, item := range r.Statements {
		if rule, skipped := item.Get(); rule != nil {
			file.Stmts = append(file.Stmts, b.statement(rule))
		} else {
			file.Stmts = append(file.Stmts, &toy.BadStmt{Skipped: skipped})
		}
	}
	return file
}

func (b builder) entry(r *entry) *toy.File {
	file := &toy.File{Span: b.Whole(), Comments: b.Comments}
	if r == nil {
		return file
	}
	file.Stmts = parsing.Map(r.Statements, b.statement)
	if r.Shown != nil {
		value := b.expr(r.Shown)
		file.Stmts = append(file.Stmts, &toy.Print{Span: value.Bounds(), Value: value})
	}
	return file
}

func (b builder) statement(r *statement) toy.Stmt {
	switch {
	case r.Let != nil:
		return &toy.Let{Span: r.Span(), Name: parsing.IdentOf(r.Let.Name), Value: b.expr(r.Let.Value)}
	case r.Assign != nil:
		return &toy.Assign{Span: r.Span(), Name: parsing.IdentOf(r.Assign.Name), Value: b.expr(r.Assign.Value)}
	}
	return &toy.Print{Span: r.Span(), Value: b.expr(r.Print.Value)}
}

func (b builder) expr(r *expr) toy.Expr {
	operands := []toy.Expr{b.unary(r.First)}
	var operators []ast.Operator
	for _, step := range r.Rest {
		operators = append(operators, parsing.OperatorOf(step.Operator))
		operands = append(operands, b.unary(step.Operand))
	}
	return parsing.Fold(precedence, operands, operators, func(span ast.Span, operands []toy.Expr, operators []ast.Operator) toy.Expr {
		return &toy.Infix{Span: span, Operands: operands, Operators: operators}
	})
}

func (b builder) unary(r *unary) toy.Expr {
	switch {
	case r.Int != nil:
		value, err := strconv.ParseInt(r.Int.Value, 10, 64)
		if err != nil {
			b.Errorf(r.Span(), "the integer %s is out of range", diag.Quote(r.Int.Value)).
				Helpf("the largest literal is %d", int64(math.MaxInt64))
		}
		return &toy.Int{Span: r.Span(), Value: value}
	case r.Name != nil:
		return &toy.Name{Ident: parsing.IdentOf(*r.Name)}
	case r.Paren != nil:
		return &toy.Paren{Span: r.Span(), X: b.expr(r.Paren.Get())}
	}
	return &toy.Negate{Span: r.Span(), X: b.unary(r.Negated.Get())}
}

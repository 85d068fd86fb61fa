package toy

import (
	"math"
	"strconv"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/toy"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
)

// builder turns each rule into its node, by a method of the rule's name.
type builder struct{ *parsing.Builder }

func (b builder) program(r *program) *toy.File {
	stmts := parsing.Items(b.Builder, r.Statements, func(text ast.Skipped) toy.Stmt { return &toy.BadStmt{Skipped: text} })
	return &toy.File{Span: b.Whole(), Stmts: stmts, Comments: b.Comments}
}

// replInput makes the expression to show a Print that spans just the expression.
func (b builder) replInput(r *replInput) *toy.File {
	file := &toy.File{Span: b.Whole(), Comments: b.Comments}
	if r == nil {
		return file
	}
	file.Stmts = each.Map(r.Statements, b.statement)
	if r.Shown != nil {
		value := b.expr(r.Shown)
		file.Stmts = append(file.Stmts, &toy.Print{Span: value.Bounds(), Value: value})
	}
	return file
}

func (b builder) statement(r *statement) toy.Stmt {
	switch {
	case r.Let != nil:
		return &toy.Let{Span: r.Span(), Name: parsing.IdentOf(r.Let.Name), Value: b.expr(&r.Let.Value)}
	case r.Assign != nil:
		return &toy.Assign{Span: r.Span(), Name: parsing.IdentOf(r.Assign.Name), Value: b.expr(&r.Assign.Value)}
	}
	return &toy.Print{Span: r.Span(), Value: b.expr(&r.Print.Value)}
}

func (b builder) expr(r *expr) toy.Expr {
	return parsing.Fold(precedence, parsing.As[toy.Expr](r.First), r.Rest, (*operation).split, infix)
}

func (r *operation) split() (lexer.Token, toy.Expr) {
	return r.Operator, parsing.As[toy.Expr](r.Operand)
}

func infix(span ast.Span, operands []toy.Expr, operators []ast.Operator) toy.Expr {
	return &toy.Infix{Span: span, Operands: operands, Operators: operators}
}

func (b builder) unary(r *unary) toy.Expr {
	if r.Negated != nil {
		return &toy.Negate{Span: r.Span(), X: parsing.As[toy.Expr](r.Negated)}
	}
	return b.atom(&r.Atom)
}

func (b builder) atom(r *atom) toy.Expr {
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
	}
	return &toy.Paren{Span: r.Span(), X: parsing.As[toy.Expr](r.Paren)}
}

// Package toy declares the syntax tree of Toy.
package toy

import "pentaglot/ast"

// File is a whole program.
type File struct {
	ast.Span
	Stmts    []Stmt
	Comments []ast.Comment
}

// Stmt is a statement.
type Stmt interface {
	ast.Node
	stmt()
}

// Expr is an expression.
type Expr interface {
	ast.Node
	expr()
}

type (
	// Let declares a variable, which may shadow an earlier one.
	Let struct {
		ast.Span
		Name  ast.Ident
		Value Expr
	}

	// Assign stores into a declared variable.
	Assign struct {
		ast.Span
		Name  ast.Ident
		Value Expr
	}

	// Print writes a value and a line end.
	Print struct {
		ast.Span
		Value Expr
	}

	// BadStmt stands for a statement with a syntax error.
	BadStmt struct{ ast.Skipped }
)

type (
	// Int is an integer literal.
	Int struct {
		ast.Span
		Value int64
	}

	// Name reads a variable.
	Name struct{ ast.Ident }

	// Paren is an expression in parentheses.
	Paren struct {
		ast.Span
		X Expr
	}

	// Negate is unary minus.
	Negate struct {
		ast.Span
		X Expr
	}

	// Infix is a run of operators of one precedence, applied from the left.
	Infix struct {
		ast.Span
		Operands  []Expr
		Operators []ast.Operator
	}
)

func (*Let) stmt()     {}
func (*Assign) stmt()  {}
func (*Print) stmt()   {}
func (*BadStmt) stmt() {}

func (*Int) expr()    {}
func (*Name) expr()   {}
func (*Paren) expr()  {}
func (*Negate) expr() {}
func (*Infix) expr()  {}

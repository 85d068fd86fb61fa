package greyalien

import "pentaglot/ast"

// Block is statements in braces.
type Block struct {
	ast.Span
	Stmts []Stmt
}

// Stmt is a statement.
type Stmt interface {
	ast.Node
	stmt()
}

type (
	// Let defines a variable. Type is nil if it is to be inferred.
	Let struct {
		ast.Span
		Name  ast.Ident
		Type  *TypeRef
		Value Expr
	}

	// Set stores into a variable.
	Set struct {
		ast.Span
		Name  ast.Ident
		Value Expr
	}

	// Return leaves the function with a value.
	Return struct {
		ast.Span
		Value Expr
	}

	// While repeats its body, which has no scope of its own.
	While struct {
		ast.Span
		Cond Expr
		Body *Block
	}

	// For counts through a range. Step is nil if there is no `by`.
	For struct {
		ast.Span
		Name  ast.Ident
		From  Expr
		Range ast.Operator // ".." or "..="
		Limit Expr
		Step  Expr
		Body  *Block
	}

	// Break leaves the nearest loop.
	Break struct{ ast.Span }

	// Continue starts the next turn of the nearest loop.
	Continue struct{ ast.Span }

	// ExprStmt evaluates an expression. The last one in a branch or arm gives its value.
	ExprStmt struct {
		ast.Span
		X Expr
	}

	// BadStmt stands for a statement with a syntax error.
	BadStmt struct{ ast.Skipped }
)

func (*Let) stmt()      {}
func (*Set) stmt()      {}
func (*Return) stmt()   {}
func (*While) stmt()    {}
func (*For) stmt()      {}
func (*Break) stmt()    {}
func (*Continue) stmt() {}
func (*ExprStmt) stmt() {}
func (*BadStmt) stmt()  {}

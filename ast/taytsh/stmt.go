package taytsh

import "pentaglot/ast"

// Stmt is a statement.
type Stmt interface {
	ast.Node
	stmt()
}

// Block is statements in braces.
type Block struct {
	ast.Span
	Stmts []Stmt
}

type (
	// Let declares a variable. Value may be nil.
	Let struct {
		ast.Span
		Name  ast.Ident
		Type  Type
		Value Expr
	}

	// Assign stores with `=` or a compound operator. Several targets take a tuple apart.
	Assign struct {
		ast.Span
		Targets  []Expr
		Operator ast.Operator
		Value    Expr
	}

	// ExprStmt evaluates an expression and drops its value.
	ExprStmt struct {
		ast.Span
		X Expr
	}

	// If is an `if` and each `else if` after it. Else may be nil.
	If struct {
		ast.Span
		Arms []*IfArm
		Else *Block
	}

	// While repeats its body while a condition holds.
	While struct {
		ast.Span
		Cond Expr
		Body *Block
	}

	// For binds one or more names to each item of a collection or of a *Range.
	For struct {
		ast.Span
		Names []ast.Ident
		Over  Expr
		Body  *Block
	}

	// Match chooses by type or by enum variant. Default may be nil.
	Match struct {
		ast.Span
		Subject Expr
		Cases   []*Case
		Default *Default
	}

	// Try has a catch or a Finally, or both.
	Try struct {
		ast.Span
		Body    *Block
		Catches []*Catch
		Finally *Block
	}

	// Return leaves a function. Value may be nil.
	Return struct {
		ast.Span
		Value Expr
	}

	// Throw throws a value.
	Throw struct {
		ast.Span
		Value Expr
	}

	// Break leaves the innermost loop.
	Break struct{ ast.Span }

	// Continue starts the next turn of the innermost loop.
	Continue struct{ ast.Span }

	// AnnotatedStmt is a statement with the annotations before it.
	AnnotatedStmt struct {
		ast.Span
		Annotations []*Annotation
		Stmt        Stmt
	}

	// BadStmt stands for a statement with a syntax error.
	BadStmt struct{ ast.Skipped }
)

// IfArm runs from the keyword `if` to the end of its block.
type IfArm struct {
	ast.Span
	Cond Expr
	Body *Block
}

// Case is `case Name: Type`; or `case nil`, which has only a Type; or
// `case Type.Variant`, whose Type is a *NamedType.
type Case struct {
	ast.Span
	Name    *ast.Ident
	Type    Type
	Variant *ast.Ident
	Body    *Block
}

// Default is `default`, `default Name` or `default Name: obj`.
type Default struct {
	ast.Span
	Name *ast.Ident
	Type Type
	Body *Block
}

// Catch handles thrown values of a Type, or all if that is nil.
type Catch struct {
	ast.Span
	Name ast.Ident
	Type Type
	Body *Block
}

func (*Let) stmt()           {}
func (*Assign) stmt()        {}
func (*ExprStmt) stmt()      {}
func (*If) stmt()            {}
func (*While) stmt()         {}
func (*For) stmt()           {}
func (*Match) stmt()         {}
func (*Try) stmt()           {}
func (*Return) stmt()        {}
func (*Throw) stmt()         {}
func (*Break) stmt()         {}
func (*Continue) stmt()      {}
func (*AnnotatedStmt) stmt() {}
func (*BadStmt) stmt()       {}

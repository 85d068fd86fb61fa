package greyalien

import "pentaglot/ast"

// Expr is an expression.
type Expr interface {
	ast.Node
	expr()
}

// Pattern is what an arm of a match tests for.
type Pattern interface {
	ast.Node
	pattern()
}

// The literals are both expressions and patterns.
type (
	// Int is an integer literal, of any size.
	Int struct {
		ast.Span
		Digits string
	}

	// String is a string literal. Value has its escapes decoded.
	String struct {
		ast.Span
		Value string
	}

	// Bool is `true` or `false`.
	Bool struct {
		ast.Span
		Value bool
	}
)

type (
	// Name is a variable, a variant, a function or an import alias.
	Name struct{ ast.Ident }

	// Paren is an expression in parentheses.
	Paren struct {
		ast.Span
		X Expr
	}

	// List is a list literal.
	List struct {
		ast.Span
		Elems []Expr
	}

	// Record is a record literal.
	Record struct {
		ast.Span
		Fields []*Field
	}

	// Prefix applies `-` or `!`.
	Prefix struct {
		ast.Span
		Operator ast.Operator
		X        Expr
	}

	// Infix is a run of operators of one precedence, applied from the left.
	Infix struct {
		ast.Span
		Operands  []Expr
		Operators []ast.Operator
	}

	// Call calls a function or constructs a variant.
	Call struct {
		ast.Span
		Callee Expr
		Args   []Expr
	}

	// Select is a field of a record or an export of a module.
	Select struct {
		ast.Span
		X    Expr
		Name ast.Ident
	}

	// Index is an element of a list.
	Index struct {
		ast.Span
		X, I Expr
	}

	// If is a whole chain: `if`, any `else if`s, and `else`.
	If struct {
		ast.Span
		Branches []*Branch
		Else     *Block
	}

	// Match evaluates the first arm whose pattern fits the subject.
	Match struct {
		ast.Span
		Subject Expr
		Arms    []*Arm
	}

	// BadExpr stands for an expression that passes a limit.
	BadExpr struct{ ast.Span }
)

// Field is a part of a record literal.
type Field struct {
	ast.Span
	Name  ast.Ident
	Value Expr
}

// Branch is an `if` with its condition and block.
type Branch struct {
	ast.Span
	Cond Expr
	Body *Block
}

// Arm is a part of a match. Its span includes the optional `;`.
type Arm struct {
	ast.Span
	Pattern Pattern
	Body    *Block
}

type (
	// Wildcard is the pattern `_`.
	Wildcard struct{ ast.Span }

	// NamePattern is a variant or a binding: a bare name is whichever the module's
	// definitions make it. Qualifier and Payload may be nil.
	NamePattern struct {
		ast.Span
		Qualifier *ast.Ident
		Name      ast.Ident
		Payload   Pattern
	}
)

func (*Int) expr()     {}
func (*String) expr()  {}
func (*Bool) expr()    {}
func (*Name) expr()    {}
func (*Paren) expr()   {}
func (*List) expr()    {}
func (*Record) expr()  {}
func (*Prefix) expr()  {}
func (*Infix) expr()   {}
func (*Call) expr()    {}
func (*Select) expr()  {}
func (*Index) expr()   {}
func (*If) expr()      {}
func (*Match) expr()   {}
func (*BadExpr) expr() {}

func (*Int) pattern()         {}
func (*String) pattern()      {}
func (*Bool) pattern()        {}
func (*Wildcard) pattern()    {}
func (*NamePattern) pattern() {}

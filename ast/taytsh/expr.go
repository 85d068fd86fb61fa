package taytsh

import "pentaglot/ast"

// Expr is an expression.
type Expr interface {
	ast.Node
	expr()
}

// Literals. Their values have escapes resolved; their spans give their spelling.
type (
	// Int is a decimal literal. In -9223372036854775808 its Value has wrapped.
	Int struct {
		ast.Span
		Value int64
	}

	// Byte is a hexadecimal literal.
	Byte struct {
		ast.Span
		Value byte
	}

	// Float is a literal with a fraction or an exponent.
	Float struct {
		ast.Span
		Value float64
	}

	// String is text in double quotes.
	String struct {
		ast.Span
		Value string
	}

	// Bytes is b"...". Its Value need not be UTF-8.
	Bytes struct {
		ast.Span
		Value string
	}

	// Rune is a character in single quotes.
	Rune struct {
		ast.Span
		Value rune
	}

	// Bool is `true` or `false`.
	Bool struct {
		ast.Span
		Value bool
	}

	// Nil is `nil`.
	Nil struct{ ast.Span }

	// Tuple has two elements or more.
	Tuple struct {
		ast.Span
		Elements []Expr
	}

	// List is elements in square brackets.
	List struct {
		ast.Span
		Elements []Expr
	}

	// Set is one element or more in braces.
	Set struct {
		ast.Span
		Elements []Expr
	}

	// Map is one entry or more in braces.
	Map struct {
		ast.Span
		Entries []*Entry
	}

	// FnLiteral has either a Body or, after `=>`, a Value.
	FnLiteral struct {
		ast.Span
		Signature *Signature
		Body      *Block
		Value     Expr
	}
)

type (
	// Name is an identifier or `self`.
	Name struct{ ast.Ident }

	// Paren is an expression in parentheses.
	Paren struct {
		ast.Span
		X Expr
	}

	// Unary applies `-`, `!` or `~`.
	Unary struct {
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

	// Ternary is a run of `Cond ? Then :` and the value if no condition holds.
	Ternary struct {
		ast.Span
		Arms []*TernaryArm
		Else Expr
	}

	// Selector names a field, a method or an enum's variant.
	Selector struct {
		ast.Span
		X    Expr
		Name ast.Ident
	}

	// TupleAccess reads a part of a tuple.
	TupleAccess struct {
		ast.Span
		X        Expr
		Position *Int
	}

	// Index is X[Index].
	Index struct {
		ast.Span
		X, Index Expr
	}

	// Slice is X[Low:High].
	Slice struct {
		ast.Span
		X, Low, High Expr
	}

	// Call calls a function or a method, or makes a struct.
	Call struct {
		ast.Span
		Callee Expr
		Args   []*Arg
	}

	// Range is `range(...)`, which stands only in the head of a For.
	Range struct {
		ast.Span
		Args []Expr
	}

	// AnnotatedExpr is a primary expression with the annotations before it.
	AnnotatedExpr struct {
		ast.Span
		Annotations []*Annotation
		X           Expr
	}

	// BadExpr stands for an expression with a syntax error.
	BadExpr struct{ ast.Span }
)

// Entry is `Key: Value` in a Map.
type Entry struct {
	ast.Span
	Key, Value Expr
}

// TernaryArm is `Cond ? Then`.
type TernaryArm struct {
	ast.Span
	Cond, Then Expr
}

// Arg is an argument. Name is nil if it is positional.
type Arg struct {
	ast.Span
	Name  *ast.Ident
	Value Expr
}

func (*Int) expr()           {}
func (*Byte) expr()          {}
func (*Float) expr()         {}
func (*String) expr()        {}
func (*Bytes) expr()         {}
func (*Rune) expr()          {}
func (*Bool) expr()          {}
func (*Nil) expr()           {}
func (*Tuple) expr()         {}
func (*List) expr()          {}
func (*Set) expr()           {}
func (*Map) expr()           {}
func (*FnLiteral) expr()     {}
func (*Name) expr()          {}
func (*Paren) expr()         {}
func (*Unary) expr()         {}
func (*Infix) expr()         {}
func (*Ternary) expr()       {}
func (*Selector) expr()      {}
func (*TupleAccess) expr()   {}
func (*Index) expr()         {}
func (*Slice) expr()         {}
func (*Call) expr()          {}
func (*Range) expr()         {}
func (*AnnotatedExpr) expr() {}
func (*BadExpr) expr()       {}

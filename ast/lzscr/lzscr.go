// Package lzscr declares the syntax tree of lzscr: expressions and the items of
// let groups here, and patterns and types in files of their own.
package lzscr

import "pentaglot/ast"

// File is a whole program or module: the inside of a pair of parentheses.
type File struct {
	ast.Span
	// Inner is a Group, a Tuple or any other expression, or nil for an empty file.
	Inner    Expr
	Comments []ast.Comment
}

// Expr is an expression.
type Expr interface {
	ast.Node
	expr()
}

// Item is a part of a Group.
type Item interface {
	ast.Node
	item()
}

// The nodes that are both expressions and patterns.
type (
	// Int is an integer literal.
	Int struct {
		ast.Span
		Value int64
	}

	// Float is a float literal.
	Float struct {
		ast.Span
		Value float64
	}

	// Str is a string literal.
	Str struct {
		ast.Span
		Value string
	}

	// Char is a character literal.
	Char struct {
		ast.Span
		Value rune
	}

	// Var is `~name`.
	Var struct {
		ast.Span
		Name ast.Ident
	}

	// Symbol is `.name`.
	Symbol struct {
		ast.Span
		Name ast.Ident
	}
)

type (
	// Tag is a bare name, which is a constructor.
	Tag struct{ ast.Ident }

	// Paren is `( Inner )`. Without an Inner it is the unit value.
	Paren struct {
		ast.Span
		Inner Expr
	}

	// Tuple is `a, b`. The parentheses belong to the Paren, Raise or File around it.
	Tuple struct {
		ast.Span
		Elements []Expr
	}

	// Group is items parted by `;`, and stands only where a Tuple can.
	Group struct {
		ast.Span
		Items []Item
	}

	// List is `[a, b]`.
	List struct {
		ast.Span
		Elements []Expr
	}

	// Record is `{ a: x, b: y }`.
	Record struct {
		ast.Span
		Fields []*Field
	}

	// ModeMap is `.{ A: x, B: y; Default }`. Default may be nil.
	ModeMap struct {
		ast.Span
		Fields  []*Field
		Default Expr
	}

	// Block is `{ X }`.
	Block struct {
		ast.Span
		X Expr
	}

	// Lambda is `\Params -> Body`.
	Lambda struct {
		ast.Span
		Params []Pattern
		Body   Expr
	}

	// Raise is `^( Inner )`. Inner may be nil.
	Raise struct {
		ast.Span
		Inner Expr
	}

	// Effect is `!name` or, if Dotted, `!.name`.
	Effect struct {
		ast.Span
		Name   ast.Ident
		Dotted bool
	}

	// Do is `!{ Stmts }`.
	Do struct {
		ast.Span
		Stmts []*Stmt
	}

	// Annotation is `%{ Type } X`. Without an X it is a type value.
	Annotation struct {
		ast.Span
		Type Type
		X    Expr
	}

	// Apply is a function and one or more arguments.
	Apply struct {
		ast.Span
		Func Expr
		Args []Expr
	}

	// Infix is a run of operators of one precedence. `:` groups to the right, and
	// the others to the left.
	Infix struct {
		ast.Span
		Operands  []Expr
		Operators []ast.Operator
	}

	// Bad stands for an expression or an item with a syntax error.
	Bad struct{ ast.Skipped }
)

// Field is `Name Params: Value` in a Record or a ModeMap.
type Field struct {
	ast.Span
	Name   ast.Ident
	Params []Pattern
	Value  Expr
}

// Stmt is `Pattern <- Value`, or just a Value. Its span leaves out the `;`.
type Stmt struct {
	ast.Span
	Pattern Pattern
	Value   Expr
}

// The spans of items leave out the `;`.
type (
	// Binding is `Pattern Params = Value`. With Params, the Pattern is a Var.
	Binding struct {
		ast.Span
		Pattern Pattern
		Params  []Pattern
		Value   Expr
	}

	// TypeDecl is `%Name Params = %{ Variants }`.
	TypeDecl struct {
		ast.Span
		Name     *TypeVar
		Params   []*TypeVar
		Variants []Type
	}

	// ExprItem is an expression in a Group. The first is the group's body.
	ExprItem struct {
		ast.Span
		X Expr
	}
)

func (*Int) expr()        {}
func (*Float) expr()      {}
func (*Str) expr()        {}
func (*Char) expr()       {}
func (*Var) expr()        {}
func (*Symbol) expr()     {}
func (*Tag) expr()        {}
func (*Paren) expr()      {}
func (*Tuple) expr()      {}
func (*Group) expr()      {}
func (*List) expr()       {}
func (*Record) expr()     {}
func (*ModeMap) expr()    {}
func (*Block) expr()      {}
func (*Lambda) expr()     {}
func (*Raise) expr()      {}
func (*Effect) expr()     {}
func (*Do) expr()         {}
func (*Annotation) expr() {}
func (*Apply) expr()      {}
func (*Infix) expr()      {}
func (*Bad) expr()        {}

func (*Binding) item()  {}
func (*TypeDecl) item() {}
func (*ExprItem) item() {}
func (*Bad) item()      {}

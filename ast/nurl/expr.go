package nurl

import "pentaglot/ast"

// Stmt is a statement. Every expression is one.
type Stmt interface {
	ast.Node
	stmt()
}

// Expr is an expression.
type Expr interface {
	Stmt
	expr()
}

type (
	// Let is `: ~ type name value`. Type is nil if it is inferred.
	Let struct {
		ast.Span
		Mutable bool
		Type    Type
		Name    ast.Ident
		Value   Expr
	}

	// Assign is `= target value`. Target is a Name or a Member.
	Assign struct {
		ast.Span
		Target, Value Expr
	}

	// Defer is `; { body }`.
	Defer struct {
		ast.Span
		Body *Block
	}

	// While is `~ cond { body }`.
	While struct {
		ast.Span
		Cond Expr
		Body *Block
	}

	// Foreach is `~ name sequence { body }`.
	Foreach struct {
		ast.Span
		Name     ast.Ident
		Sequence Expr
		Body     *Block
	}

	// BadStmt stands for a statement with a syntax error.
	BadStmt struct{ ast.Skipped }
)

type (
	// Int is an integer literal, kept modulo 2^64.
	Int struct {
		ast.Span
		Value int64
	}

	// Float is a floating-point literal.
	Float struct {
		ast.Span
		Value float64
	}

	// String is a string literal, with its escapes decoded.
	String struct {
		ast.Span
		Value string
	}

	// Bool is `T` or `F`.
	Bool struct {
		ast.Span
		Value bool
	}

	// Name is a variable, a variant or the void value `v`.
	Name struct{ ast.Ident }

	// Unary is `! x` or `~ x`.
	Unary struct {
		ast.Span
		Operator ast.Operator
		X        Expr
	}

	// Binary is `operator x y`.
	Binary struct {
		ast.Span
		Operator ast.Operator
		X, Y     Expr
	}

	// Return is `^ value`. Value is nil in a bare return.
	Return struct {
		ast.Span
		Value Expr
	}

	// Try is `\ x`.
	Try struct {
		ast.Span
		X Expr
	}

	// Closure is `\ params → result { body }`.
	Closure struct {
		ast.Span
		Params []*Param
		Result Type
		Body   *Block
	}

	// Sizeof is `Z type`.
	Sizeof struct {
		ast.Span
		Type Type
	}

	// Aggregate is `@ type { values }`.
	Aggregate struct {
		ast.Span
		Type   Type
		Values []Expr
	}

	// Slice is `[ type | elements ]`.
	Slice struct {
		ast.Span
		Elem     Type
		Elements []Expr
	}

	// Cond is `? cond then else`. A `?` that is the else of another is a further branch.
	Cond struct {
		ast.Span
		Branches []*Branch
		Else     Expr
	}

	// Block is `{ statements }`.
	Block struct {
		ast.Span
		Stmts []Stmt
	}

	// Call is `( callee [types] args )`.
	Call struct {
		ast.Span
		Callee   ast.Ident
		TypeArgs []Type
		Args     []*Arg
	}

	// Member is `. x index`. Whether a Name as Index is a field depends on the type of X.
	Member struct {
		ast.Span
		X, Index Expr
	}

	// Cast is `# type x`. Part, if set, picks the code (0) or environment (1) of a closure.
	Cast struct {
		ast.Span
		Type Type
		X    Expr
		Part *Int
	}

	// Match is `?? subject { arms }`.
	Match struct {
		ast.Span
		Subject Expr
		Arms    []*Arm
	}

	// Select is `?? { arms }`.
	Select struct {
		ast.Span
		Arms []*SelectArm
	}
)

// Branch is `? cond then`.
type Branch struct {
	ast.Span
	Cond, Then Expr
}

// Arg is an argument of a call.
type Arg struct {
	ast.Span
	Label *ast.Ident
	Value Expr
}

// Arm is `patterns payloads ? guard → body`.
type Arm struct {
	ast.Span
	// Patterns holds a Bool, an Int, or one or more Names that `|` joins. The Name `_` matches anything.
	Patterns []Expr
	// Payloads holds Names, which bind, and Ints, which compare.
	Payloads []Expr
	Guard    Expr
	// Body is an expression, an Assign, a While or a Foreach.
	Body Stmt
}

// SelectArm is `[elem] channel → name { body }`, or `_ → { body }`, which has only a Body.
type SelectArm struct {
	ast.Span
	Elem    Type
	Channel Expr
	Name    *ast.Ident
	Body    *Block
}

func (*Let) stmt()       {}
func (*Assign) stmt()    {}
func (*Defer) stmt()     {}
func (*While) stmt()     {}
func (*Foreach) stmt()   {}
func (*BadStmt) stmt()   {}
func (*Int) stmt()       {}
func (*Float) stmt()     {}
func (*String) stmt()    {}
func (*Bool) stmt()      {}
func (*Name) stmt()      {}
func (*Unary) stmt()     {}
func (*Binary) stmt()    {}
func (*Return) stmt()    {}
func (*Try) stmt()       {}
func (*Closure) stmt()   {}
func (*Sizeof) stmt()    {}
func (*Aggregate) stmt() {}
func (*Slice) stmt()     {}
func (*Cond) stmt()      {}
func (*Block) stmt()     {}
func (*Call) stmt()      {}
func (*Member) stmt()    {}
func (*Cast) stmt()      {}
func (*Match) stmt()     {}
func (*Select) stmt()    {}

func (*Int) expr()       {}
func (*Float) expr()     {}
func (*String) expr()    {}
func (*Bool) expr()      {}
func (*Name) expr()      {}
func (*Unary) expr()     {}
func (*Binary) expr()    {}
func (*Return) expr()    {}
func (*Try) expr()       {}
func (*Closure) expr()   {}
func (*Sizeof) expr()    {}
func (*Aggregate) expr() {}
func (*Slice) expr()     {}
func (*Cond) expr()      {}
func (*Block) expr()     {}
func (*Call) expr()      {}
func (*Member) expr()    {}
func (*Cast) expr()      {}
func (*Match) expr()     {}
func (*Select) expr()    {}

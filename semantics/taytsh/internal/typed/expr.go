package typed

import (
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/assume"
)

// Expr is an expression. Its operands already have the types that it needs.
type Expr interface {
	Type() *Type
}

// Values.
type (
	// Const is a number, a bool, a rune, a text, a variant of an enum or nil.
	Const struct {
		Of    *Type
		Int   int64
		Float float64
		Text  string
	}

	// Zero is a fresh zero value. It also stands for an expression with an error.
	Zero struct{ Of *Type }

	// Read is a variable, at its declared type.
	Read struct {
		Variable *Variable
		At       source.Loc
	}

	// Keep gives the value of X, and leaves it in a temporary for later operands to Read.
	Keep struct {
		Variable *Variable
		X        Expr
	}

	// Narrow is an obj, a union or an interface X, taken to hold an Of. Unless Trust
	// still holds when checking is over, that is tested at run time.
	Narrow struct {
		X     Expr
		Of    *Type
		Trust *assume.Fact
		At    source.Loc
	}

	// FuncValue is a function as a value.
	FuncValue struct{ Function *Function }

	// Widen is X as an obj, a union or an interface.
	Widen struct {
		X  Expr
		Of *Type
	}

	// Literal makes a list, a set, a tuple, or a map of keys and values in turn.
	Literal struct {
		Of    *Type
		Parts []Expr
	}

	// Held is a value that its statement has evaluated already. See Update and Destructure.
	Held struct {
		Position int
		Of       *Type
	}
)

// Operations. An Op is spelt as in the source.
type (
	// Unary applies `-`, `~` or `!`.
	Unary struct {
		Op string
		X  Expr
		At source.Loc
	}

	// Binary applies an arithmetic, bitwise or shift operator. A long run nests through X.
	Binary struct {
		Op   string
		X, Y Expr
		Of   *Type
		At   source.Loc
	}

	// Compare applies `==`, `!=` or an ordering to two values of one type. An ordering
	// also takes two lists or tuples of different types, whose parts can be ordered.
	Compare struct {
		Op   string
		X, Y Expr
		At   source.Loc
	}

	// Logical is a run of `&&`, or of `||`.
	Logical struct {
		Op       string
		Operands []Expr
	}

	// Ternary gives the arm of the first condition that holds, or else the last arm.
	Ternary struct {
		Conds, Arms []Expr
		Of          *Type
	}

	// Select is a field of a struct, or of whichever struct X holds. An obj may lack it.
	Select struct {
		X    Expr
		Name string
		Of   *Type
		At   source.Loc
	}

	// Part is a part of a tuple.
	Part struct {
		X        Expr
		Position int
		Of       *Type
	}

	// Index is an element of a list or a text, or a value of a map.
	Index struct {
		X, Index Expr
		Of       *Type
		At       source.Loc
	}

	// Slice is a part of a list or a text. If it Clamps, only a negative bound is an error.
	Slice struct {
		X, Low, High Expr
		Clamps       bool
		Of           *Type
		At           source.Loc
	}
)

// Calls.
type (
	// Call calls a function by name. A method's receiver is its first argument.
	Call struct {
		Function *Function
		Args     []Arg
		At       source.Loc
	}

	// Dispatch evaluates a receiver and then some arguments, and makes that one of the
	// Calls which is for the struct that the receiver holds.
	Dispatch struct {
		Operands []*Keep
		Calls    []*Call
		At       source.Loc
	}

	// Construct makes a struct.
	Construct struct {
		Of   *Type
		Args []Arg
	}

	// CallValue calls a function value.
	CallValue struct {
		Callee Expr
		Args   []Expr
		Of     *Type
		At     source.Loc
	}

	// CallBuiltin calls a built-in, by the signature that has these Params and gives an Of.
	CallBuiltin struct {
		Name   string
		Args   []Expr
		Params []*Type
		Of     *Type
		At     source.Loc
	}
)

// Arg is an argument, and the position of its parameter or field. Arguments are
// listed as they are evaluated.
type Arg struct {
	Position int
	Value    Expr
}

// NilValue is the literal `nil`.
var NilValue = &Const{Of: Nil}

func (e *Const) Type() *Type       { return e.Of }
func (e *Zero) Type() *Type        { return e.Of }
func (e *Narrow) Type() *Type      { return e.Of }
func (e *Dispatch) Type() *Type    { return e.Calls[0].Type() }
func (e *Read) Type() *Type        { return e.Variable.Declared }
func (e *Keep) Type() *Type        { return e.X.Type() }
func (e *Widen) Type() *Type       { return e.Of }
func (e *Literal) Type() *Type     { return e.Of }
func (e *Construct) Type() *Type   { return e.Of }
func (e *Binary) Type() *Type      { return e.Of }
func (e *Ternary) Type() *Type     { return e.Of }
func (e *CallValue) Type() *Type   { return e.Of }
func (e *CallBuiltin) Type() *Type { return e.Of }
func (e *Select) Type() *Type      { return e.Of }
func (e *Part) Type() *Type        { return e.Of }
func (e *Index) Type() *Type       { return e.Of }
func (e *Slice) Type() *Type       { return e.Of }
func (e *Held) Type() *Type        { return e.Of }
func (e *FuncValue) Type() *Type   { return e.Function.Type }
func (e *Unary) Type() *Type       { return e.X.Type() }
func (e *Call) Type() *Type        { return e.Function.Result }
func (*Compare) Type() *Type       { return Bool }
func (*Logical) Type() *Type       { return Bool }

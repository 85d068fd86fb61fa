package typed

import (
	"pentaglot/ast/nurl"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
)

// Expr is an expression or a statement. An operand never has the type Never. One
// pointer type stands for another without a node to convert it.
type Expr interface {
	Type() *Type
}

// Values and arithmetic.
type (
	// Const is a bool, a number or the null pointer.
	Const struct {
		Of    *Type
		Int   int64
		Float float64
		// Literal says that it was written here, and so adapts to its neighbour (NU17).
		Literal bool
	}

	// Text is a string literal.
	Text struct {
		Value string
		At    source.Loc
	}

	// Zero is the value of any type whose bits are all zero, or the void value.
	Zero struct{ Of *Type }

	// SizeOf is the size of a type in bytes.
	SizeOf struct{ Subject *Type }

	// Var reads a binding.
	Var struct {
		Binding *Binding
		At      source.Loc
	}

	// Unary is core.Not or core.Neg.
	Unary struct {
		Op core.Op
		X  Expr
	}

	// Binary applies an operation to two scalars of one representation.
	Binary struct {
		Op   core.Op
		X, Y Expr
		Of   *Type
		At   source.Loc
	}

	// Convert changes one scalar or enum into another. To a bool it tests for
	// non-zero, and to a struct it gives the first field, the others being zero.
	Convert struct {
		X  Expr
		Of *Type
		// Concrete says that a cast spells out what the result points to (NU20).
		Concrete bool
	}
)

// Data.
type (
	// Aggregate makes a struct of all its fields, or a slice of a pointer and a length.
	Aggregate struct {
		Of     *Type
		Fields []Expr
	}

	// Tagged makes an enum, an option or a result. Missing payloads are zero.
	Tagged struct {
		Of       *Type
		Tag      Expr
		Payloads []Expr
		// Bare says that it is just a variant's name, which is also its tag (NU23).
		Bare bool
		At   source.Loc
	}

	// SliceOf puts elements on the heap.
	SliceOf struct {
		Of       *Type
		Elements []Expr
		At       source.Loc
	}

	// Closure makes a function value, copying what it captures.
	Closure struct{ Func *Func }

	// Field reads a field of a struct, one of the two words of a slice or a
	// closure, the tag of an option or a result, or its payload. As an `i`, a result's is the raw slot.
	Field struct {
		X     Expr
		Index int
		Of    *Type
		At    source.Loc // only of a result's payload, which may be on the heap
	}

	// Deref is what a pointer points to, or an element after that if Index is set.
	Deref struct {
		Pointer, Index Expr
		Of             *Type
		At             source.Loc
	}

	// Element is an element of a slice, within its length.
	Element struct {
		Slice, Index Expr
		At           source.Loc
	}
)

// The two words of a slice and of a closure.
const (
	SliceData, SliceLength  = 0, 1
	ClosureCode, ClosureEnv = 0, 1
)

// Calls.
type (
	// Call calls a function. Args are in the order of evaluation. Positions, if
	// set, gives each one's parameter. The argument of an InOut parameter is an lvalue.
	Call struct {
		Func      *Func
		Args      []Expr
		Positions []int
		// Concrete says that the callee spells out what its result points to (NU20).
		Concrete bool
		At       source.Loc
	}

	// CallClosure calls a function value.
	CallClosure struct {
		Callee Expr
		Args   []Expr
		At     source.Loc
	}

	// CallForeign calls C or a built-in.
	CallForeign struct {
		Foreign *Foreign
		Args    []Expr
		At      source.Loc
	}
)

// Param returns the parameter that takes an argument.
func (c *Call) Param(arg int) (position int, param *Binding) {
	if c.Positions != nil {
		arg = c.Positions[arg]
	}
	return arg, c.Func.Params[arg]
}

// Control. Where a node's type is Void, the values of its parts are dropped.
type (
	// Block is a scope. It gives the value of its last statement.
	Block struct {
		Stmts []Expr
		Of    *Type
		At    source.Loc
		// Written is nil in a block that the checker made.
		Written *nurl.Block
	}

	// Let declares a binding.
	Let struct {
		Binding *Binding
		Value   Expr
	}

	// Assign stores into an lvalue: a Var, a *Global, a Deref, an Element, or a Field of an lvalue.
	Assign struct {
		Target, Value Expr
		At            source.Loc
	}

	// Cond takes the first branch whose condition holds.
	Cond struct {
		Branches []Branch
		Else     Expr
		Of       *Type
	}

	// Match takes the first arm that fits an integer, a bool or a tag.
	Match struct {
		Subject Expr
		Arms    []*Arm
		Of      *Type
		At      source.Loc
	}

	// While is a loop.
	While struct{ Cond, Body Expr }

	// Foreach loops over a slice or a Vec.
	Foreach struct {
		Element        *Binding
		Sequence, Body Expr
		At             source.Loc
	}

	// Defer arms a block to run when the function ends.
	Defer struct{ Body *Block }

	// Return leaves the function. Value is Void if the result is.
	Return struct {
		Value Expr
		At    source.Loc
	}

	// Try gives the payload of an option or a result, or leaves the function (NU25).
	Try struct {
		X  Expr
		At source.Loc
	}

	// Fail ends the program with a message.
	Fail struct {
		Message string
		At      source.Loc
	}
)

// Branch is a condition and what follows from it.
type Branch struct {
	Cond, Then Expr
}

// Arm is an arm of a Match. A literal among the payloads is a binding and part of Guard.
type Arm struct {
	// Tags is nil in the arm that matches anything.
	Tags []int64
	// Payloads holds the bindings by position, with nil for those left out.
	Payloads []*Binding
	Guard    Expr
	Body     Expr
}

// Results calls visit with the address of each part that may give e its value, if e
// is a Block, a Cond or a Match. It returns the address of e's type, or nil for any other node.
func Results(e Expr, visit func(*Expr)) **Type {
	switch e := e.(type) {
	case *Block:
		if len(e.Stmts) > 0 {
			visit(&e.Stmts[len(e.Stmts)-1])
		}
		return &e.Of
	case *Cond:
		for i := range e.Branches {
			visit(&e.Branches[i].Then)
		}
		visit(&e.Else)
		return &e.Of
	case *Match:
		for _, arm := range e.Arms {
			visit(&arm.Body)
		}
		return &e.Of
	}
	return nil
}

// Root returns what a path of Fields starts at.
func Root(e Expr) Expr {
	for {
		field, ok := e.(*Field)
		if !ok {
			return e
		}
		e = field.X
	}
}

func (e *Const) Type() *Type       { return e.Of }
func (e *Zero) Type() *Type        { return e.Of }
func (e *Global) Type() *Type      { return e.Of }
func (e *Binary) Type() *Type      { return e.Of }
func (e *Convert) Type() *Type     { return e.Of }
func (e *Aggregate) Type() *Type   { return e.Of }
func (e *Tagged) Type() *Type      { return e.Of }
func (e *SliceOf) Type() *Type     { return e.Of }
func (e *Field) Type() *Type       { return e.Of }
func (e *Deref) Type() *Type       { return e.Of }
func (e *Block) Type() *Type       { return e.Of }
func (e *Cond) Type() *Type        { return e.Of }
func (e *Match) Type() *Type       { return e.Of }
func (*Let) Type() *Type           { return Void }
func (*Assign) Type() *Type        { return Void }
func (*While) Type() *Type         { return Void }
func (*Foreach) Type() *Type       { return Void }
func (*Defer) Type() *Type         { return Void }
func (*Return) Type() *Type        { return Never }
func (*Fail) Type() *Type          { return Never }
func (*Text) Type() *Type          { return Str }
func (*SizeOf) Type() *Type        { return Int }
func (e *Var) Type() *Type         { return e.Binding.Of }
func (e *Unary) Type() *Type       { return e.X.Type() }
func (e *Closure) Type() *Type     { return e.Func.Closure }
func (e *Element) Type() *Type     { return e.Slice.Type().Elem }
func (e *Call) Type() *Type        { return e.Func.Result }
func (e *CallClosure) Type() *Type { return e.Callee.Type().Result }
func (e *CallForeign) Type() *Type { return e.Foreign.Result }
func (e *Try) Type() *Type         { return e.X.Type().Elem }

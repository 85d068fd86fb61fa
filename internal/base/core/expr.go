package core

import (
	"math/big"

	"pentaglot/internal/base/source"
)

// Expr is a node of the tree. *Local and *Global are nodes that read themselves.
// A node that can fail or call has the place At; in others At may be absent.
type Expr interface {
	Type() *Type
}

// Values and arithmetic.
type (
	// Const is a constant. The only Dyn constant is nil, and the only Void one does nothing.
	Const struct {
		Of    *Type
		Int   int64    // a Bool, int, Rune, enum, Ptr or small Integer, wrapped to the type
		Float float64  // rounded to the type
		Text  string   // a String or Bytes
		Big   *big.Int // an Integer that does not fit Int
	}

	// Assign stores into a *Local or a *Global, or into a path of GetFields of
	// aggregates that starts at one.
	Assign struct {
		Target, Value Expr
		At            source.Loc
	}

	// Unary applies one of Neg to Len.
	Unary struct {
		Op Op
		X  Expr
		Of *Type
	}

	// Binary applies one of Add to Ge.
	Binary struct {
		Op   Op
		X, Y Expr
		Of   *Type
		At   source.Loc
	}

	// Convert changes a scalar's type. Among ints, Bool, Rune, enums and Ptr it
	// truncates, or extends by the source's sign; a Bool becomes 0 or 1, and nothing
	// converts to Bool. Ints and floats convert to floats by rounding to nearest. A
	// float converts to an int toward zero, saturating, and NaN gives 0. An I64
	// converts to an Integer, and back saturating.
	Convert struct {
		X  Expr
		Of *Type
	}

	// Bitcast reads the bits of a float as an int of its width, or the reverse.
	Bitcast struct {
		X  Expr
		Of *Type
	}
)

// Control. Where a node's type Of is Void, the values of its arms are dropped.
type (
	// Block evaluates Body in order and gives the last value. One with a Label is Void.
	Block struct {
		Label *Label
		Body  []Expr
		Of    *Type
	}

	// If chooses an arm. Else may be nil if the type is Void.
	If struct {
		Cond, Then, Else Expr
		Of               *Type
	}

	// Loop runs Body and then Post while Cond holds. Cond and Post may be nil, and
	// hold no jump to the loop's own Label. Of is Never if nothing ends the loop.
	Loop struct {
		Label            *Label
		Cond, Body, Post Expr
		Of               *Type
	}

	// Switch chooses by the value of an int, Rune or enum. Default is nil only if
	// the cases cover all that X can be. No value is in two cases.
	Switch struct {
		X       Expr
		Cases   []Case
		Default Expr
		Of      *Type
	}

	// TypeSwitch chooses by the type of the value in a Dyn, under the same rules.
	TypeSwitch struct {
		X       Expr
		Cases   []TypeCase
		Default Expr
		Of      *Type
	}

	// Break leaves a Block or a Loop.
	Break struct{ Label *Label }

	// Continue goes to a Loop's Post.
	Continue struct{ Label *Label }

	// Return leaves the function. Value is nil, or Void, if the result is Void.
	Return struct {
		Value Expr
		At    source.Loc
	}

	// Throw passes a Dyn to the innermost Try in progress. Origin, if set, is what
	// an earlier Try caught, and stands in for At.
	Throw struct {
		Value, Origin Expr
		At            source.Loc
	}

	// Try evaluates Body. If that throws, it sets the Dyn Caught, and Origin if
	// present, and evaluates Handler instead.
	Try struct {
		Body           Expr
		Caught, Origin *Local
		Handler        Expr
		Of             *Type
	}

	// Place is the I64 by which an engine knows a place in the source; 0 is Main.At.
	// See Func.Caller.
	Place struct{ At source.Loc }

	// Fault fails with a String, or with the NUL-terminated text at a Ptr if it is
	// Fatal. See Program.FaultTypes.
	Fault struct {
		Kind    FaultKind
		Message Expr
		At      source.Loc
	}
)

// Case is an arm of a Switch.
type Case struct {
	Values []int64
	Body   Expr
}

// TypeCase is an arm of a TypeSwitch. The type Void stands for nil.
type TypeCase struct {
	Types []*Type
	Body  Expr
}

// Calls. One marked Tail returns the callee's result, of the caller's own result
// type, in constant space. Its type is Never, and it is not in the Body of a Try.
type (
	// Call calls a function by name.
	Call struct {
		Func *Func
		Args []Expr
		Tail bool
		At   source.Loc
	}

	// Closure makes a function value. All those of one function without captures are one value.
	Closure struct {
		Func     *Func
		Captures []Expr
		Of       *Type
	}

	// CallValue calls a closure.
	CallValue struct {
		Callee Expr
		Args   []Expr
		Of     *Type // the callee's result
		Tail   bool
		At     source.Loc
	}

	// CallBuiltin calls the library. Where a built-in makes a collection, Of is its type.
	CallBuiltin struct {
		Builtin *Builtin
		Args    []Expr
		Of      *Type
		At      source.Loc
	}
)

// Records, aggregates, collections and dynamic values.
type (
	// New makes a record or aggregate of its fields, a list or set of its elements,
	// or a map of keys and values in turn.
	New struct {
		Of   *Type
		Args []Expr
	}

	// GetField reads a field of a record or an aggregate.
	GetField struct {
		X     Expr
		Field int
		Of    *Type
	}

	// SetField writes a field of a record.
	SetField struct {
		X     Expr
		Field int
		Value Expr
	}

	// Index reads a list's element, a String's Rune or a U8 of Bytes, in constant
	// time. I is an I64, and outside the length it is the IndexFault IndexOutOfBounds.
	Index struct {
		X, I Expr
		Of   *Type
		At   source.Loc
	}

	// SetIndex writes a list's element. It checks the bounds after evaluating Value.
	SetIndex struct {
		X, I, Value Expr
		At          source.Loc
	}

	// Box makes a Dyn of a value. It costs nothing for a reference.
	Box struct{ X Expr }

	// Unbox takes the value out of a Dyn that is known to hold an Of.
	Unbox struct {
		X  Expr
		Of *Type
	}

	// Is tests whether a Dyn holds a Target. The type Void stands for nil.
	Is struct {
		X      Expr
		Target *Type
	}
)

// Raw memory, which only scalars and aggregates go into. The interpreter checks every access.
type (
	// Load reads at an address plus Offset, which need not be aligned.
	Load struct {
		Addr   Expr
		Offset int
		Of     *Type
		At     source.Loc
	}

	// Store writes at an address plus Offset.
	Store struct {
		Addr   Expr
		Offset int
		Value  Expr
		At     source.Loc
	}

	// Advance is the Ptr Addr plus the I64 I times Scale bytes.
	Advance struct {
		Addr, I Expr
		Scale   int
	}

	// AddrOf is the address of anything that Assign can store into. See Flatten.
	AddrOf struct{ Target Expr }

	// FrameAddr is an address within the call's own Func.FrameBytes, which are
	// aligned for any scalar.
	FrameAddr struct{ Offset int }

	// DataAddr is the address of a datum.
	DataAddr struct{ Data *Data }

	// FuncAddr is the address of a function, which C may call if it takes and gives scalars.
	FuncAddr struct{ Func *Func }

	// CallPtr calls a FuncAddr whose function takes just these arguments and gives an Of.
	CallPtr struct {
		Callee  Expr
		Args    []Expr
		Grouped []*Type // as in Func
		Of      *Type
		At      source.Loc
	}

	// CallForeign calls C.
	CallForeign struct {
		Foreign *Foreign
		Args    []Expr
		At      source.Loc
	}

	// Unpack stores the fields of the aggregate that a call gives. See Flatten.
	Unpack struct {
		Targets []*Local
		Call    Expr
	}
)

func (e *Local) Type() *Type       { return e.Of }
func (e *Global) Type() *Type      { return e.Of }
func (e *Const) Type() *Type       { return e.Of }
func (*Assign) Type() *Type        { return Void }
func (e *Unary) Type() *Type       { return e.Of }
func (e *Binary) Type() *Type      { return e.Of }
func (e *Convert) Type() *Type     { return e.Of }
func (e *Bitcast) Type() *Type     { return e.Of }
func (e *Block) Type() *Type       { return e.Of }
func (e *If) Type() *Type          { return e.Of }
func (e *Loop) Type() *Type        { return e.Of }
func (e *Switch) Type() *Type      { return e.Of }
func (e *TypeSwitch) Type() *Type  { return e.Of }
func (*Break) Type() *Type         { return Never }
func (*Continue) Type() *Type      { return Never }
func (*Return) Type() *Type        { return Never }
func (*Throw) Type() *Type         { return Never }
func (e *Try) Type() *Type         { return e.Of }
func (*Place) Type() *Type         { return I64 }
func (*Fault) Type() *Type         { return Never }
func (e *Call) Type() *Type        { return callType(e.Func.Result, e.Tail) }
func (e *Closure) Type() *Type     { return e.Of }
func (e *CallValue) Type() *Type   { return callType(e.Of, e.Tail) }
func (e *CallBuiltin) Type() *Type { return e.Of }
func (e *New) Type() *Type         { return e.Of.Static() }
func (e *GetField) Type() *Type    { return e.Of }
func (*SetField) Type() *Type      { return Void }
func (e *Index) Type() *Type       { return e.Of }
func (*SetIndex) Type() *Type      { return Void }
func (*Box) Type() *Type           { return Dyn }
func (e *Unbox) Type() *Type       { return e.Of }
func (*Is) Type() *Type            { return Bool }
func (e *Load) Type() *Type        { return e.Of }
func (*Store) Type() *Type         { return Void }
func (*Advance) Type() *Type       { return Ptr }
func (*AddrOf) Type() *Type        { return Ptr }
func (*FrameAddr) Type() *Type     { return Ptr }
func (*DataAddr) Type() *Type      { return Ptr }
func (*FuncAddr) Type() *Type      { return Ptr }
func (e *CallPtr) Type() *Type     { return e.Of }
func (e *CallForeign) Type() *Type { return e.Foreign.Result }
func (*Unpack) Type() *Type        { return Void }

func callType(result *Type, tail bool) *Type {
	if tail {
		return Never
	}
	return result
}

// MayDivideByZero reports whether e can raise DivisionByZero.
func (e *Binary) MayDivideByZero() bool {
	divisor, isConstant := e.Y.(*Const)
	return (e.Op == Div || e.Op == Rem) && e.Of.Kind != KindFloat && (!isConstant || divisor.Int == 0)
}

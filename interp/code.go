package interp

import (
	"unsafe"

	"pentaglot/interp/internal/value"
)

// code is a compiled node. Its result comes back in three registers. Small
// functions that make code are marked go:noinline, because Go does not inline
// the calls within a closure that it has copied into a caller.
type code func(frame) result

// result is a node's value, and how it ended.
type result struct {
	value.Value
	signal signal
}

// signal says why a node ended early. Nodes that take operands never see one, as
// hoisting has moved what may signal into statements.
type signal uint32

// Only returned is odd. A call can then take it off a result by clearing one bit, with
// no test, and the other signals pass unchanged.
const (
	returned signal = 1 // Value is the function's result
	threw    signal = 2 // Value is what was thrown
	tailCall signal = 4 // the frame is ready for the function in P
	// A label's signals are two even numbers from here: its break and its continue.
	firstLabel signal = 6
)

func word(n uint64) result      { return result{Value: value.Value{N: n}} }
func give(v value.Value) result { return result{Value: v} }
func truth(b bool) result       { return result{Value: value.Bool(b)} }

// frame is the slots of one call:
//
//	0             the header: P is the closure, if any, and N the site of the call
//	1 ...         the parameters, then the other locals
//	above those   the frames of callees, filled in as their arguments are evaluated
type frame struct{ base unsafe.Pointer }

// offset is the place of a slot in a frame, in bytes.
type offset uintptr

const slotSize = offset(value.Size)

func (f frame) slot(o offset) *value.Value { return (*value.Value)(unsafe.Add(f.base, o)) }
func (f frame) above(o offset) frame       { return frame{unsafe.Add(f.base, o)} }

// get evaluates an operand that is the slot at o if x is nil. A branch that the
// processor predicts costs less than a call.
func get(f frame, x code, o offset) value.Value {
	if x == nil {
		v := (*value.Value)(unsafe.Add(f.base, o))
		return value.Value{P: v.P, N: v.N} // word by word: a wide load would stall behind a narrow store
	}
	return x(f).Value
}

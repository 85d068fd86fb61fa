// Package value is the interpreter's data: the two-word Value, the objects it
// may point at, and what is the same for all of them: equality and printing.
//
// Objects live on Go's heap and each starts with a pointer to its Type. The core
// tree's static types say what a Value is, so nothing here checks; the casts are
// safe because the tree is well typed.
package value

import (
	"math"
	"unsafe"

	"pentaglot/internal/base/core"
)

// Value is any value.
//
//	scalar     N is its bits, extended by its sign; an F32 is held as an F64. P means nothing.
//	reference  P is the object.
//	Integer    N is the number if P is nil, and else P is a big one.
//	Dyn        P is nil, an object, or the Type of the scalar or small Integer in N.
type Value struct {
	P unsafe.Pointer
	N uint64
}

// Size is the size of a Value in bytes.
const Size = unsafe.Sizeof(Value{})

// Int makes a signed scalar.
func Int(n int64) Value { return Value{N: uint64(n)} }

// Float makes a float.
func Float(x float64) Value { return Value{N: math.Float64bits(x)} }

// Bool makes a Bool.
func Bool(b bool) Value {
	var n uint64
	if b {
		n = 1
	}
	return Value{N: n}
}

// Ref makes a reference to an object.
func Ref[T any](object *T) Value { return Value{P: unsafe.Pointer(object)} }

// Int reads a signed scalar.
func (v Value) Int() int64 { return int64(v.N) }

// Float reads a float.
func (v Value) Float() float64 { return math.Float64frombits(v.N) }

// Type returns the type of an object, or of a Dyn that is not nil.
func (v Value) Type() *Type { return *(**Type)(v.P) }

// TypeID returns the ID of what a Dyn holds.
func (v Value) TypeID() int {
	if v.P == nil {
		return NilID
	}
	return v.Type().ID
}

// Slot returns a slot of a record or a closure. Slot 0 is the header.
func (v Value) Slot(i int) *Value { return (*Value)(unsafe.Add(v.P, uintptr(i)*Size)) }

// NewObject makes a record or a closure with so many slots after its header.
func NewObject(t *Type, slots int) Value {
	object := make([]Value, 1+slots)
	object[0] = Ref(t)
	return Ref(&object[0])
}

// Box makes a Dyn of a value of the static type t.
func Box(v Value, t *Type) Value {
	if t.Scalar || t == IntegerType && v.P == nil {
		v.P = unsafe.Pointer(t)
	}
	return v
}

// Fault is a failure of an operation. It is raised by a Go panic, as it is rare
// and this keeps tests off the paths that succeed.
type Fault struct {
	Kind    core.FaultKind
	Message string
}

// Fail raises a Fault.
func Fail(kind core.FaultKind, message string) { panic(&Fault{kind, message}) }

// CheckLength returns count times each, or fails if no text or collection may be so long.
func CheckLength(count int64, each int) int {
	if each > 0 && count > int64(core.MaxLength/each) {
		Fail(core.Fatal, core.OutOfMemory)
	}
	return int(count) * each
}

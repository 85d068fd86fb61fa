package interp

import (
	"unsafe"

	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/value"
)

// The hottest nodes are specialised by operation and by the shape of each
// operand. Go compiles a generic function once for each layout of its type
// arguments, so array types of different lengths serve as compile-time numbers:
// in each instance the tests on them fold away, and what is left is the closure
// that one would write by hand for `local + constant`.

// shape is the form of an operand, as a type.
type shape interface {
	isLocal | isConstant | isField | isOther
}

type (
	isLocal    [localShape]byte
	isConstant [constantShape]byte
	isField    [fieldShape]byte // a field of a record in a local
	isOther    [otherShape]byte
)

const (
	localShape = iota
	constantShape
	fieldShape
	otherShape
)

// operand is a compiled operand of any shape.
type operand struct {
	shape int
	code  code
	// n is a local's offset, a constant's bits, or for a field the local's offset
	// with the field's above it.
	n uint64
}

// operand compiles a scalar or an Integer.
func (c *compiler) operand(e core.Expr) operand {
	switch e := sameBits(e).(type) {
	case *core.Local:
		return operand{shape: localShape, n: uint64(c.slot(e))}
	case *core.Const:
		if v := constant(e); v.P == nil {
			return operand{shape: constantShape, n: v.N}
		}
	case *core.GetField:
		if record, ok := unboxedLocal(e.X); ok {
			return operand{shape: fieldShape, n: uint64(c.slot(record)) | uint64(fieldOffset(e.Field))<<32}
		}
	case *core.Unary:
		if list, ok := unboxedLocal(e.X); ok && e.Op == core.Len && e.X.Type().Kind == core.KindList {
			// A list's length lies where a field would: see ListLenField.
			return operand{shape: fieldShape, n: uint64(c.slot(list)) | uint64(value.ListLenField)<<32}
		}
	}
	return operand{shape: otherShape, code: c.expr(e)}
}

// unboxedLocal returns the local that holds the reference e.
func unboxedLocal(e core.Expr) (*core.Local, bool) {
	local, ok := sameBits(e).(*core.Local)
	return local, ok
}

// fetch evaluates an operand of shape S.
func fetch[S shape](f frame, x code, n uint64) value.Value {
	var s S
	switch len(s) {
	case localShape:
		return *(*value.Value)(unsafe.Add(f.base, n))
	case constantShape:
		return value.Value{N: n}
	case fieldShape:
		return *(*value.Value)(unsafe.Add(*(*unsafe.Pointer)(unsafe.Add(f.base, uint32(n))), n>>32))
	}
	return x(f).Value
}

// value returns an operand as code.
//
//go:noinline
func (x operand) value() code {
	n := x.n
	switch x.shape {
	case localShape:
		return func(f frame) result { return give(fetch[isLocal](f, nil, n)) }
	case constantShape:
		return func(frame) result { return word(n) }
	case fieldShape:
		return func(f frame) result { return give(fetch[isField](f, nil, n)) }
	}
	return x.code
}

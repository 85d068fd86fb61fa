package interp

import (
	"math"
	"math/bits"
	"unsafe"

	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/libm"
	"pentaglot/interp/internal/value"
)

// The specialised operations, on 64 bits. See shapes.go.
const (
	add = iota
	subtract
	multiply
	bitAnd
	bitOr
	bitXor
	shiftLeft
	shiftRight
	shiftRightUnsigned
	divide
	remainder
	divideByShift
	remainderByMask
	floatAdd
	floatSubtract
	floatMultiply
	floatDivide
	integerAdd
	integerSubtract
	integerMultiply
	integerDivide
	integerRemainder
	integerDivideByShift
	integerRemainderByMask
)

type operation interface {
	[add]byte | [subtract]byte | [multiply]byte | [bitAnd]byte | [bitOr]byte | [bitXor]byte |
		[shiftLeft]byte | [shiftRight]byte | [shiftRightUnsigned]byte | [divide]byte | [remainder]byte |
		[divideByShift]byte | [remainderByMask]byte |
		[floatAdd]byte | [floatSubtract]byte | [floatMultiply]byte | [floatDivide]byte |
		[integerAdd]byte | [integerSubtract]byte | [integerMultiply]byte | [integerDivide]byte | [integerRemainder]byte |
		[integerDivideByShift]byte | [integerRemainderByMask]byte
}

// calculation is a binary node, ready to be specialised.
type calculation struct {
	x, y operand
	to   offset
	// box is the type to box a scalar result as, if any.
	box unsafe.Pointer
	// slow does what the fast path cannot: it faults, or works with big numbers.
	slow func(f frame, a, b value.Value) value.Value
}

// specialise returns the code for one of the operations above.
func (k calculation) specialise(op int) code {
	return [...]func(calculation) code{
		byLeft[[add]byte], byLeft[[subtract]byte], byLeft[[multiply]byte],
		byLeft[[bitAnd]byte], byLeft[[bitOr]byte], byLeft[[bitXor]byte],
		byLeft[[shiftLeft]byte], byLeft[[shiftRight]byte], byLeft[[shiftRightUnsigned]byte],
		byLeft[[divide]byte], byLeft[[remainder]byte], byLeft[[divideByShift]byte], byLeft[[remainderByMask]byte],
		byLeft[[floatAdd]byte], byLeft[[floatSubtract]byte], byLeft[[floatMultiply]byte], byLeft[[floatDivide]byte],
		byLeft[[integerAdd]byte], byLeft[[integerSubtract]byte], byLeft[[integerMultiply]byte], byLeft[[integerDivide]byte],
		byLeft[[integerRemainder]byte], byLeft[[integerDivideByShift]byte], byLeft[[integerRemainderByMask]byte],
	}[op](k)
}

func byLeft[O operation](k calculation) code {
	return [...]func(calculation) code{byRight[O, isLocal], byRight[O, isConstant], byRight[O, isField], byRight[O, isOther]}[k.x.shape](k)
}

func byRight[O operation, X shape](k calculation) code {
	return [...]func(calculation) code{calculate[O, X, isLocal], calculate[O, X, isConstant], calculate[O, X, isField], calculate[O, X, isOther]}[k.y.shape](k)
}

//go:noinline
func calculate[O operation, X, Y shape](k calculation) code {
	xCode, xn, yCode, yn, to, box, slow := k.x.code, k.x.n, k.y.code, k.y.n, k.to, k.box, k.slow
	return func(f frame) result {
		a := fetch[X](f, xCode, xn)
		b := fetch[Y](f, yCode, yn)
		var op O
		var v value.Value
		fast := true
		switch len(op) {
		case add:
			v.N = a.N + b.N
		case subtract:
			v.N = a.N - b.N
		case multiply:
			v.N = a.N * b.N
		case bitAnd:
			v.N = a.N & b.N
		case bitOr:
			v.N = a.N | b.N
		case bitXor:
			v.N = a.N ^ b.N
		case shiftLeft:
			v.N = a.N << (b.N & 63)
		case shiftRight:
			v.N = uint64(a.Int() >> (b.N & 63))
		case shiftRightUnsigned:
			v.N = a.N >> (b.N & 63)
		case divide:
			if fast = b.Int() > 0; fast {
				v.N = uint64(a.Int() / b.Int())
			}
		case remainder:
			if fast = b.Int() > 0; fast {
				v.N = uint64(a.Int() % b.Int())
			}
		case divideByShift, integerDivideByShift:
			v.N = uint64((a.Int() + a.Int()>>63&(b.Int()-1)) >> (bits.TrailingZeros64(b.N) & 63))
			fast = len(op) == divideByShift || a.P == nil
		case remainderByMask, integerRemainderByMask:
			bias := uint64(a.Int()>>63) & (b.N - 1)
			v.N = (a.N+bias)&(b.N-1) - bias
			fast = len(op) == remainderByMask || a.P == nil
		case floatAdd:
			v.N = math.Float64bits(a.Float() + b.Float())
		case floatSubtract:
			v.N = math.Float64bits(a.Float() - b.Float())
		case floatMultiply:
			v.N = math.Float64bits(a.Float() * b.Float())
		case floatDivide:
			v.N = math.Float64bits(a.Float() / b.Float())
		case integerAdd:
			v.N = a.N + b.N
			fast = a.P == nil && b.P == nil && !value.AddOverflows(a.N, b.N, v.N)
		case integerSubtract:
			v.N = a.N - b.N
			fast = a.P == nil && b.P == nil && !value.SubOverflows(a.N, b.N, v.N)
		case integerMultiply:
			v.N = a.N * b.N
			fast = a.P == nil && b.P == nil && !value.MulOverflows(a.N, b.N)
		case integerDivide:
			if fast = a.P == nil && b.P == nil && b.Int() > 0; fast {
				v.N = uint64(a.Int() / b.Int())
			}
		case integerRemainder:
			if fast = a.P == nil && b.P == nil && b.Int() > 0; fast {
				v.N = uint64(a.Int() % b.Int())
			}
		}
		if !fast {
			v = slow(f, a, b)
		}
		if len(op) < integerAdd {
			v.P = box
		}
		if to != nowhere {
			f.slot(to).N = v.N
			if len(op) >= integerAdd && f.slot(to).P != v.P {
				f.slot(to).P = v.P
			}
		}
		return give(v)
	}
}

// binary compiles a node that stores its value at to, unless that is nowhere.
func (c *compiler) binary(e *core.Binary, to offset) code {
	return c.calculation(e, calculation{to: to})
}

// boxesItself reports whether e is computed by one specialised node, which can box its result.
func boxesItself(e *core.Binary) bool {
	_, specialised := operationFor(e.Op, e.Of)
	return specialised && e.Of.Bits == 64
}

// calculation compiles e, given where k says that its result goes.
func (c *compiler) calculation(e *core.Binary, k calculation) code {
	to := k.to
	t := e.X.Type()
	if e.Op.IsComparison() {
		return storing(to, c.branch(e, always(true), always(false)), true)
	}
	k.x, k.y = c.operand(e.X), c.operand(e.Y)
	op, specialised := operationFor(e.Op, t)
	if !specialised || op == divide || op == remainder || op >= integerAdd {
		k.slow = c.slowly(e)
	}
	if divisor := k.y.n; specialised && k.y.shape == constantShape && int64(divisor) > 0 && divisor&(divisor-1) == 0 {
		op = byPowerOfTwo(op)
	}
	if !specialised {
		x, y := k.x.value(), k.y.value()
		return storing(to, func(f frame) result { return give(k.slow(f, x(f).Value, y(f).Value)) }, t.IsScalar())
	}
	if t == core.Integer || t.Bits == 64 || core.And <= e.Op && e.Op <= core.Xor {
		return k.specialise(op)
	}
	if e.Op == core.Shl || e.Op == core.Shr {
		k.y = shiftCount(k.y, t)
	}
	k.to = nowhere
	return storing(to, narrow(k.specialise(op), t), true)
}

//go:noinline
func always(b bool) code { return func(frame) result { return truth(b) } }

// byPowerOfTwo returns the cheaper form that an operation has for such a right operand, if any.
func byPowerOfTwo(op int) int {
	switch op {
	case divide:
		return divideByShift
	case remainder:
		return remainderByMask
	case integerDivide:
		return integerDivideByShift
	case integerRemainder:
		return integerRemainderByMask
	}
	return op
}

func shiftCount(count operand, t *core.Type) operand {
	mask := operand{shape: constantShape, n: uint64(t.Bits - 1)}
	if count.shape == constantShape {
		return operand{shape: constantShape, n: count.n & mask.n}
	}
	return operand{shape: otherShape, code: calculation{x: count, y: mask}.specialise(bitAnd)}
}

func operationFor(op core.Op, t *core.Type) (operation int, specialised bool) {
	switch {
	case t == core.Integer:
		return integerAdd + int(op-core.Add), true
	case t.Kind == core.KindFloat:
		return floatAdd + int(op-core.Add), op != core.Rem
	case op <= core.Mul:
		return add + int(op-core.Add), true
	case op <= core.Rem:
		return divide + int(op-core.Div), t != core.U64
	case op == core.Shr && !t.Signed:
		return shiftRightUnsigned, true
	}
	return bitAnd + int(op) - int(core.And), !op.IsChecked()
}

// slowly returns the general form of an operation that can fault or has no specialised one.
func (c *compiler) slowly(e *core.Binary) func(f frame, a, b value.Value) value.Value {
	m, at, op, t := c.m, c.site(e.At), e.Op, e.Of
	switch {
	case t == core.Integer:
		return func(f frame, a, b value.Value) value.Value {
			m.here = position{at, f}
			return m.heap.IntegerOp(op, a, b)
		}
	case t.Kind == core.KindFloat:
		return func(_ frame, a, b value.Value) value.Value { return value.Float(libm.Fmod(a.Float(), b.Float())) }
	case op.IsChecked():
		return func(f frame, a, b value.Value) value.Value {
			n, overflows := checked(op, a.N, b.N)
			if overflows {
				m.fail(at, f, core.ValueFault, core.IntegerOverflow)
			}
			return value.Value{N: n}
		}
	}
	return func(f frame, a, b value.Value) value.Value {
		switch {
		case b.N == 0:
			m.fail(at, f, core.DivisionFault, core.DivisionByZero)
		case t.Signed && op == core.Div:
			return value.Int(a.Int() / b.Int())
		case t.Signed:
			return value.Int(a.Int() % b.Int())
		case op == core.Div:
			return value.Value{N: a.N / b.N}
		}
		return value.Value{N: a.N % b.N}
	}
}

func checked(op core.Op, a, b uint64) (n uint64, overflows bool) {
	switch op {
	case core.AddChecked:
		return a + b, value.AddOverflows(a, b, a+b)
	case core.SubChecked:
		return a - b, value.SubOverflows(a, b, a-b)
	}
	return a * b, value.MulOverflows(a, b)
}

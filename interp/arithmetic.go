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
	integerAdd // from here on, the result may be a pointer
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
		add:                    byLeft[[add]byte],
		subtract:               byLeft[[subtract]byte],
		multiply:               byLeft[[multiply]byte],
		bitAnd:                 byLeft[[bitAnd]byte],
		bitOr:                  byLeft[[bitOr]byte],
		bitXor:                 byLeft[[bitXor]byte],
		shiftLeft:              byLeft[[shiftLeft]byte],
		shiftRight:             byLeft[[shiftRight]byte],
		shiftRightUnsigned:     byLeft[[shiftRightUnsigned]byte],
		divide:                 byLeft[[divide]byte],
		remainder:              byLeft[[remainder]byte],
		divideByShift:          byLeft[[divideByShift]byte],
		remainderByMask:        byLeft[[remainderByMask]byte],
		floatAdd:               byLeft[[floatAdd]byte],
		floatSubtract:          byLeft[[floatSubtract]byte],
		floatMultiply:          byLeft[[floatMultiply]byte],
		floatDivide:            byLeft[[floatDivide]byte],
		integerAdd:             byLeft[[integerAdd]byte],
		integerSubtract:        byLeft[[integerSubtract]byte],
		integerMultiply:        byLeft[[integerMultiply]byte],
		integerDivide:          byLeft[[integerDivide]byte],
		integerRemainder:       byLeft[[integerRemainder]byte],
		integerDivideByShift:   byLeft[[integerDivideByShift]byte],
		integerRemainderByMask: byLeft[[integerRemainderByMask]byte],
	}[op](k)
}

func byLeft[O operation](k calculation) code {
	return [...]func(calculation) code{
		byRight[O, isLocal], byRight[O, isConstant], byRight[O, isField], byRight[O, isOther],
	}[k.x.shape](k)
}

func byRight[O operation, X shape](k calculation) code {
	return [...]func(calculation) code{
		calculate[O, X, isLocal], calculate[O, X, isConstant], calculate[O, X, isField],
		calculate[O, X, isOther],
	}[k.y.shape](k)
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
			fast = b.Int() > 0
			if fast {
				v.N = uint64(a.Int() / b.Int())
			}
		case remainder:
			fast = b.Int() > 0
			if fast {
				v.N = uint64(a.Int() % b.Int())
			}
		case divideByShift, integerDivideByShift:
			v.N = uint64(int64(a.N+towardZero(a, b)) >> (bits.TrailingZeros64(b.N) & 63))
			fast = len(op) == divideByShift || a.P == nil
		case remainderByMask, integerRemainderByMask:
			bias := towardZero(a, b)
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
			fast = a.P == nil && b.P == nil && b.Int() > 0
			if fast {
				v.N = uint64(a.Int() / b.Int())
			}
		case integerRemainder:
			fast = a.P == nil && b.P == nil && b.Int() > 0
			if fast {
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

// towardZero is what to add to a so that a shift divides it by b, a power of two, as
// division does. A shift rounds down, so a negative a needs b - 1, and any other 0.
func towardZero(a, b value.Value) uint64 { return uint64(a.Int()>>63) & (b.N - 1) }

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

// specialisations has, for each operator, the operation on ints, floats and Integers.
var specialisations = [...]struct{ ints, floats, integers int }{
	core.Add: {add, floatAdd, integerAdd},
	core.Sub: {subtract, floatSubtract, integerSubtract},
	core.Mul: {multiply, floatMultiply, integerMultiply},
	core.Div: {divide, floatDivide, integerDivide},
	core.Rem: {ints: remainder, integers: integerRemainder},
	core.And: {ints: bitAnd},
	core.Or:  {ints: bitOr},
	core.Xor: {ints: bitXor},
	core.Shl: {ints: shiftLeft},
	core.Shr: {ints: shiftRight},
}

func operationFor(op core.Op, t *core.Type) (operation int, specialised bool) {
	switch {
	case op.IsComparison() || op.IsChecked():
		return 0, false
	case t == core.Integer:
		return specialisations[op].integers, true
	case t.Kind == core.KindFloat:
		return specialisations[op].floats, op != core.Rem
	case op == core.Shr && !t.Signed:
		return shiftRightUnsigned, true
	}
	return specialisations[op].ints, t != core.U64 || op != core.Div && op != core.Rem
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

package opt

import (
	"math/bits"
	"slices"

	"pentaglot/codegen/internal/ssa"
)

// divideByConstants multiplies by a reciprocal in fixed point, or shifts, instead of
// dividing, by the method of Granlund and Montgomery.
func divideByConstants(_ *program, f *ssa.Func) (changed bool) {
	e := editor{f: f}
	isByConstant := func(v *ssa.Value) bool { return isDivision(v) && v.Args[1].Op == ssa.Const && v.Args[1].Int > 1 }
	for _, b := range f.Blocks {
		if b.Cold || !slices.ContainsFunc(b.Values, isByConstant) {
			continue
		}
		for _, v := range e.start(b) {
			e.at = v.At
			if isByConstant(v) {
				v.Replace(e.divide(v.Op, v.Args[0], v.Args[1].Int))
			} else {
				b.Append(v)
			}
		}
		changed = true
	}
	return canonicalizeIf(changed, f)
}

// divide emits a Div, Rem, UDiv or URem by a constant above 1.
func (e *editor) divide(op ssa.Op, x *ssa.Value, d int64) *ssa.Value {
	isPowerOfTwo := d&(d-1) == 0
	shift := int64(bits.TrailingZeros64(uint64(d)))
	switch {
	case op == ssa.URem && isPowerOfTwo:
		return e.withConst(ssa.And, x, d-1)
	case op == ssa.UDiv && isPowerOfTwo:
		return e.withConst(ssa.UShr, x, shift)
	case op == ssa.Rem || op == ssa.URem:
		return e.emit(ssa.Sub, x.Type, x, e.withConst(ssa.Mul, e.divide(op-ssa.Rem+ssa.Div, x, d), d))
	case isPowerOfTwo:
		// A shift rounds down, so a negative number first gains d-1.
		signs := x
		if shift > 1 {
			signs = e.withConst(ssa.Shr, x, width(x.Type)-1)
		}
		bias := e.withConst(ssa.UShr, signs, width(x.Type)-shift)
		return e.withConst(ssa.Shr, e.emit(ssa.Add, x.Type, x, bias), shift)
	case x.Type == ssa.I32:
		wide := e.emit(ssa.Extend, ssa.I64, x)
		wide.As = ssa.I32
		if op == ssa.UDiv {
			wide.As = ssa.U32
		}
		return e.emit(ssa.Truncate, ssa.I32, e.divide(op, wide, d))
	case op == ssa.Div:
		return e.divideSigned(x, uint64(d))
	}
	return e.divideUnsigned(x, uint64(d))
}

// reciprocal returns 2^(64+shift)/d rounded up, and d times what the rounding added.
func reciprocal(d uint64, shift int) (m, excess uint64) {
	quotient, remainder := bits.Div64(1<<shift, 0, d)
	return quotient + 1, d - remainder
}

func (e *editor) divideSigned(x *ssa.Value, d uint64) *ssa.Value {
	// The least shift for which the excess cannot change the quotient of 63 bits.
	shift := 0
	m, excess := reciprocal(d, shift)
	for excess >= 2<<shift {
		shift++
		m, excess = reciprocal(d, shift)
	}
	high := e.withConst(ssa.MulHigh, x, int64(m))
	if int64(m) < 0 {
		high = e.emit(ssa.Add, ssa.I64, high, x)
	}
	return e.emit(ssa.Add, ssa.I64, e.withConst(ssa.Shr, high, int64(shift)), e.withConst(ssa.UShr, x, 63))
}

func (e *editor) divideUnsigned(x *ssa.Value, d uint64) *ssa.Value {
	shift := bits.Len64(d) - 1
	m, excess := reciprocal(d, shift)
	isBelowTopBit := knownBits(x).zeros < 0
	if excess <= 1<<shift || isBelowTopBit {
		return e.withConst(ssa.UShr, e.withConst(ssa.UMulHigh, x, int64(m)), int64(shift))
	}
	// The reciprocal needs 65 bits. Its top bit adds x, by an average that cannot carry.
	low, _ := bits.Div64(2<<shift-d, 0, d)
	high := e.withConst(ssa.UMulHigh, x, int64(low+1))
	half := e.withConst(ssa.UShr, e.emit(ssa.Sub, ssa.I64, x, high), 1)
	return e.withConst(ssa.UShr, e.emit(ssa.Add, ssa.I64, half, high), int64(shift))
}

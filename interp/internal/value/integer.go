package value

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"unsafe"

	"pentaglot/internal/base/core"
)

// bigInteger is an Integer that does not fit 64 bits.
type bigInteger struct {
	typ *Type
	n   big.Int
}

// NewInteger makes an Integer, which takes over n.
func NewInteger(n *big.Int) Value {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return Ref(&bigInteger{IntegerType, *n})
}

// UnboxInteger takes an Integer out of a Dyn.
func UnboxInteger(v Value) Value {
	if v.P == unsafe.Pointer(IntegerType) {
		v.P = nil
	}
	return v
}

func (v Value) big() *big.Int {
	if v.P == nil {
		return big.NewInt(v.Int())
	}
	return &(*bigInteger)(v.P).n
}

// Saturate returns the I64 that is nearest to an Integer.
func Saturate(v Value) Value {
	switch {
	case v.P == nil:
		return v
	case v.big().Sign() < 0:
		return Int(math.MinInt64)
	}
	return Int(math.MaxInt64)
}

// CompareIntegers gives -1, 0 or 1.
func CompareIntegers(a, b Value) int {
	if a.P == nil && b.P == nil {
		return cmp.Compare(a.Int(), b.Int())
	}
	return a.big().Cmp(b.big())
}

// bigWorkingSpace is about how many times its operands' size math/big needs to
// multiply, divide or print.
const bigWorkingSpace = 4

// IntegerOp applies one of core.Add to core.Rem by the slow and general way.
func (h *Heap) IntegerOp(op core.Op, a, b Value) Value {
	x, y, z := a.big(), b.big(), new(big.Int)
	size := (x.BitLen() + y.BitLen()) / 8
	if op == core.Mul {
		CheckLength(int64(size), 1)
	}
	if op >= core.Mul {
		size *= bigWorkingSpace
	}
	h.Charge(int(unsafe.Sizeof(bigInteger{})) + size)
	switch {
	case op == core.Add:
		z.Add(x, y)
	case op == core.Sub:
		z.Sub(x, y)
	case op == core.Mul:
		z.Mul(x, y)
	case y.Sign() == 0:
		Fail(core.DivisionFault, core.DivisionByZero)
	case op == core.Div:
		z.Quo(x, y)
	default:
		z.Rem(x, y)
	}
	return NewInteger(z)
}

// AddOverflows reports whether sum, which is a + b wrapped, is not exact: whether its
// sign differs from those of both.
func AddOverflows(a, b, sum uint64) bool { return int64((a^sum)&(b^sum)) < 0 }

// SubOverflows reports whether difference, which is a - b wrapped, is not exact:
// whether the signs of a and b differ, and it has that of b.
func SubOverflows(a, b, difference uint64) bool { return int64((a^b)&(a^difference)) < 0 }

// MulOverflows reports whether a * b does not fit 64 signed bits.
func MulOverflows(a, b uint64) bool {
	high, low := bits.Mul64(a, b)
	// Read as unsigned, a negative factor is 2^64 too great, which adds the other factor to high.
	high -= uint64(int64(a)>>63)&b + uint64(int64(b)>>63)&a
	// The product fits if high only repeats the sign of low.
	return high != uint64(int64(low)>>63)
}

package opt

import (
	"math"
	"math/bits"

	"pentaglot/codegen/internal/ssa"
)

// fold returns the constant that a pure operation gives for these arguments. It returns
// nil unless all are Consts and the result is the same on every machine.
func fold(f *ssa.Func, v *ssa.Value, args ...*ssa.Value) *ssa.Value {
	for _, arg := range args {
		if arg.Op != ssa.Const {
			return nil
		}
	}
	x, y := args[0], args[len(args)-1]
	switch {
	case v.Op == ssa.Select:
		return args[2-x.Int]
	case v.Op == ssa.Advance:
		return f.Const(ssa.Ptr, x.Int+y.Int*v.Int)
	case v.Op >= ssa.Extend:
		return foldConversion(f, v, x)
	case x.Type.IsFloat():
		return foldFloats(f, v, x.Float(), y.Float())
	case isDivision(v) && y.Int == 0:
		return nil
	case v.Type == ssa.Bool && x.Type != ssa.Bool || v.Op.IsComparison():
		return f.Bool(testInts(v.Op, x.Int, y.Int))
	}
	return f.Const(v.Type, foldInts(v.Op, v.Type, x.Int, y.Int))
}

// unsigned returns the bits of a constant of type t, extended with zeros.
func unsigned(t ssa.Type, x int64) uint64 {
	if t == ssa.I32 {
		return uint64(uint32(x))
	}
	return uint64(x)
}

func width(t ssa.Type) int64 { return int64(8 * t.Size()) }

func foldInts(op ssa.Op, t ssa.Type, x, y int64) int64 {
	ux, uy, count := unsigned(t, x), unsigned(t, y), y&(width(t)-1)
	switch op {
	case ssa.Add:
		return x + y
	case ssa.Sub:
		return x - y
	case ssa.Mul:
		return x * y
	case ssa.Div:
		return x / y
	case ssa.Rem:
		return x % y
	case ssa.UDiv:
		return int64(ux / uy)
	case ssa.URem:
		return int64(ux % uy)
	case ssa.MulHigh:
		return mulHigh(x, y)
	case ssa.UMulHigh:
		high, _ := bits.Mul64(ux, uy)
		return int64(high)
	case ssa.Shl:
		return x << count
	case ssa.Shr:
		return x >> count
	case ssa.UShr:
		return int64(ux >> count)
	case ssa.And:
		return x & y
	case ssa.Or:
		return x | y
	case ssa.Xor:
		return x ^ y
	case ssa.Neg:
		return -x
	}
	return ^x
}

func mulHigh(x, y int64) int64 {
	high, _ := bits.Mul64(uint64(x), uint64(y))
	return int64(high) - x>>63&y - y>>63&x
}

// testInts needs no type, since extending by the sign keeps the unsigned order too.
func testInts(op ssa.Op, x, y int64) bool {
	switch op {
	case ssa.Eq:
		return x == y
	case ssa.Ne:
		return x != y
	case ssa.Lt:
		return x < y
	case ssa.Le:
		return x <= y
	case ssa.ULt:
		return uint64(x) < uint64(y)
	case ssa.ULe:
		return uint64(x) <= uint64(y)
	case ssa.AddOverflows:
		return x+y < x != (y < 0)
	case ssa.SubOverflows:
		return x-y > x != (y < 0)
	}
	return mulHigh(x, y) != x*y>>63
}

// foldFloats computes F32s as F64s, which have enough digits to round alike.
func foldFloats(f *ssa.Func, v *ssa.Value, x, y float64) *ssa.Value {
	var result float64
	switch v.Op {
	case ssa.Eq:
		return f.Bool(x == y)
	case ssa.Ne:
		return f.Bool(x != y)
	case ssa.Lt:
		return f.Bool(x < y)
	case ssa.Le:
		return f.Bool(x <= y)
	case ssa.Add:
		result = x + y
	case ssa.Sub:
		result = x - y
	case ssa.Mul:
		result = x * y
	case ssa.Div:
		result = x / y
	case ssa.Neg:
		result = -x
	case ssa.Abs:
		result = math.Abs(x)
	case ssa.Sqrt:
		result = math.Sqrt(x)
	}
	return floatUnlessNaN(f, v.Type, result)
}

// floatUnlessNaN leaves NaNs to the machine, which chooses their bits.
func floatUnlessNaN(f *ssa.Func, t ssa.Type, x float64) *ssa.Value {
	if math.IsNaN(x) {
		return nil
	}
	return f.Float(t, x)
}

func foldConversion(f *ssa.Func, v, x *ssa.Value) *ssa.Value {
	switch v.Op {
	case ssa.Extend:
		return f.Const(v.Type, v.As.Wrap(x.Int))
	case ssa.IntToFloat:
		return intToFloat(f, v.Type, x.Int)
	case ssa.UIntToFloat:
		return intToFloat(f, v.Type, unsigned(x.Type, x.Int))
	case ssa.FloatToFloat:
		return floatUnlessNaN(f, v.Type, x.Float())
	case ssa.FloatToInt, ssa.FloatToUInt:
		// Saturating is rare enough to leave to the machine.
		if n := x.Float(); 0 <= n && n <= math.MaxInt32 {
			return f.Const(v.Type, int64(n))
		}
		return nil
	}
	return f.Const(v.Type, x.Int)
}

// intToFloat rounds once, which going by way of an F64 would not.
func intToFloat[T int64 | uint64](f *ssa.Func, t ssa.Type, n T) *ssa.Value {
	if t == ssa.F32 {
		return f.Float(t, float64(float32(n)))
	}
	return f.Float(t, float64(n))
}

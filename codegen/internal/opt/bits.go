package opt

import (
	"math/bits"

	"pentaglot/codegen/internal/ssa"
)

// bitFacts has the bits of a value that are sure to be 0, and those sure to be 1. Like
// a constant, an I32 is thought of as extended by its sign.
type bitFacts struct{ zeros, ones int64 }

// deepestBits bounds how far knownBits looks into a value's operands.
const deepestBits = 4

// knownBits serves above all to decide tests of the tag in a small integer.
func knownBits(v *ssa.Value) bitFacts { return bitsWithin(v, deepestBits) }

func bitsWithin(v *ssa.Value, depth int) bitFacts {
	switch {
	case v.Op == ssa.Const:
		return bitFacts{^v.Int, v.Int}
	case isAllocation(v):
		return bitFacts{zeros: 7}
	case v.Op == ssa.Addr:
		if d, ok := v.Symbol.(*ssa.Data); ok && d.Align > 0 {
			return bitFacts{zeros: int64(d.Align - 1)}
		}
	case (v.Op == ssa.Extend || v.Op == ssa.Load) && v.As.IsUnsigned() && v.As.Size() < v.Type.Size():
		return bitFacts{zeros: ^v.As.Wrap(-1)}
	case depth > 0 && v.Op.IsPure() && !v.Type.IsFloat():
		return bitsOfOperation(v, depth-1)
	}
	return bitFacts{}
}

func bitsOfOperation(v *ssa.Value, depth int) bitFacts {
	of := func(i int) bitFacts { return bitsWithin(v.Args[i], depth) }
	switch v.Op {
	case ssa.Bitcast:
		return of(0)
	case ssa.And:
		x, y := of(0), of(1)
		return bitFacts{x.zeros | y.zeros, x.ones & y.ones}
	case ssa.Or:
		x, y := of(0), of(1)
		return bitFacts{x.zeros & y.zeros, x.ones | y.ones}
	case ssa.Select:
		x, y := of(1), of(2)
		return bitFacts{x.zeros & y.zeros, x.ones & y.ones}
	case ssa.Add, ssa.Sub, ssa.Mul, ssa.Xor:
		// The low bits of the result depend on the low bits of the operands alone.
		x, y := of(0), of(1)
		low := int64(1)<<min(bits.TrailingZeros64(^uint64((x.zeros|x.ones)&(y.zeros|y.ones))), 31) - 1
		result := foldInts(v.Op, v.Type, x.ones, y.ones)
		known := bitFacts{^result & low, result & low}
		if v.Op == ssa.Mul {
			known.zeros |= (x.zeros | y.zeros) & 1
		}
		return known
	case ssa.Shl:
		if y := v.Args[1]; y.Op == ssa.Const {
			x, count := of(0), y.Int&(width(v.Type)-1)
			return bitFacts{v.Type.Wrap(x.zeros<<count | (1<<count - 1)), v.Type.Wrap(x.ones << count)}
		}
	}
	return bitFacts{}
}

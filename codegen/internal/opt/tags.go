package opt

import "pentaglot/codegen/internal/ssa"

// proveTags decides tests of the lowest bit, which marks a small integer, from the
// tests that have passed and from arithmetic: an odd number plus an even one is odd.
func proveTags(_ *program, f *ssa.Func) (changed bool) {
	var r *parities
	var decided []*ssa.Value
	for _, b := range f.Blocks {
		for _, v := range b.Values {
			if !isLowBit(v) {
				continue
			}
			if r == nil {
				r = findParities(f)
			}
			x := v.Args[0]
			if r.isOdd(x, b) {
				decided = append(decided, v)
				continue
			}
			for i := 0; x.Op == ssa.And && i < 2; i++ { // a test of two tags at once
				if r.isOdd(x.Args[i], b) {
					v.Args[0], changed = x.Args[1-i], true
				}
			}
		}
	}
	for _, v := range decided {
		v.Replace(v.Args[1])
	}
	return canonicalizeIf(changed || decided != nil, f)
}

func isLowBit(v *ssa.Value) bool { return v.Op == ssa.And && v.Type == ssa.I64 && v.Args[1].IsConst(1) }

type parities struct {
	dom   *ssa.Dominators
	oddIn map[*ssa.Value][]*ssa.Block // the blocks entered just when the value's test passed
	fuel  int
}

// mostTagTests is how many tests of one value are remembered.
const mostTagTests = 16

func findParities(f *ssa.Func) *parities {
	r := &parities{dom: f.Dominators(), oddIn: map[*ssa.Value][]*ssa.Block{}}
	for _, b := range f.Blocks {
		if b.End.Op != ssa.Branch {
			continue
		}
		test := b.End.Args[0]
		if test.Op != ssa.Eq && test.Op != ssa.Ne || !isLowBit(test.Args[0]) ||
			!test.Args[1].IsConst(0) && !test.Args[1].IsConst(1) {
			continue
		}
		passed := b.Succs[1]
		if (test.Op == ssa.Eq) == test.Args[1].IsConst(1) {
			passed = b.Succs[0]
		}
		if x := test.Args[0].Args[0]; len(passed.Preds) == 1 {
			if r.note(x, passed); x.Op == ssa.And {
				r.note(x.Args[0], passed)
				r.note(x.Args[1], passed)
			}
		}
	}
	return r
}

func (r *parities) note(v *ssa.Value, b *ssa.Block) {
	if len(r.oddIn[v]) < mostTagTests {
		r.oddIn[v] = append(r.oddIn[v], b)
	}
}

func (r *parities) isOdd(v *ssa.Value, in *ssa.Block) bool {
	r.fuel = fuelPerValue
	bit, ok := r.lowBit(v, in)
	return ok && bit == 1
}

func (r *parities) lowBit(v *ssa.Value, in *ssa.Block) (bit int64, ok bool) {
	if known := knownBits(v); (known.ones|known.zeros)&1 != 0 {
		return known.ones & 1, true
	}
	for _, b := range r.oddIn[v] {
		if r.dom.Dominates(b, in) {
			return 1, true
		}
	}
	if r.fuel--; r.fuel < 0 {
		return 0, false
	}
	switch v.Op {
	case ssa.Add, ssa.Sub, ssa.Mul, ssa.And:
		if x, ok := r.lowBit(v.Args[0], in); ok {
			y, ok := r.lowBit(v.Args[1], in)
			if v.Op == ssa.Mul && x == 0 {
				return 0, true
			}
			return foldInts(v.Op, v.Type, x, y) & 1, ok
		}
	case ssa.Phi:
		for i, arg := range v.Args {
			if bit, ok := r.lowBit(arg, v.Block.Preds[i]); !ok || bit == 0 {
				return 0, false
			}
		}
		return 1, true
	}
	return 0, false
}

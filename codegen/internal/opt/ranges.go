package opt

import (
	"math"

	"pentaglot/codegen/internal/ssa"
)

// proveRanges decides comparisons and overflow tests from the branches that lead to
// them and from how counters move. In a loop from 0 up to a length, that removes the
// bounds check and the counter's overflow check.
func proveRanges(_ *program, f *ssa.Func) (changed bool) {
	r := newProver(f)
	decided := map[*ssa.Value]bool{}
	var order []*ssa.Value
	for _, b := range f.Blocks {
		for _, v := range b.Values {
			r.fuel = fuelPerValue
			if (v.Op == ssa.Div || v.Op == ssa.Rem) && isPowerOfTwo(v.Args[1]) &&
				v.Type.IsInt() && r.bounds(v.Args[0], b).lo >= 0 {
				v.Op, changed = v.Op-ssa.Div+ssa.UDiv, true
			} else if truth, ok := r.decide(v, b); ok {
				decided[v], order = truth, append(order, v)
			}
		}
	}
	for _, v := range order { // only now, since later proofs rest on these tests
		v.Replace(f.Bool(decided[v]))
	}
	return canonicalizeIf(changed || order != nil, f)
}

// Limits that keep each proof's time constant.
const (
	fuelPerValue = 60
	mostGuards   = 24
)

// guard is a condition that holds in a block, and through outer those before it.
type guard struct {
	op    ssa.Op // a comparison of ints, or the test for an overflow that did not happen
	x, y  *ssa.Value
	outer *guard
}

type prover struct {
	dom    *ssa.Dominators
	guards []*guard // by block ID
	fuel   int
	known  map[guardedValue]interval
}

type guardedValue struct {
	value *ssa.Value
	at    *guard
}

func newProver(f *ssa.Func) *prover {
	r := &prover{dom: f.Dominators(), guards: make([]*guard, f.NumBlocks()), known: map[guardedValue]interval{}}
	for _, b := range f.Blocks[1:] {
		parent := r.dom.Parent(b)
		r.guards[b.ID] = r.guards[parent.ID]
		if r.isOnlyWayIn(parent, b) {
			r.guards[b.ID] = r.guardsOnEdge(parent, b)
		}
	}
	return r
}

func (r *prover) isOnlyWayIn(from, b *ssa.Block) bool {
	for _, pred := range b.Preds {
		if pred != from && !r.dom.Dominates(b, pred) {
			return false
		}
	}
	return true
}

func (r *prover) guardsOnEdge(from, to *ssa.Block) *guard {
	outer := r.guards[from.ID]
	if from.End.Op != ssa.Branch {
		return outer
	}
	switch cond, holds := from.End.Args[0], from.Succs[0] == to; {
	case cond.Op.IsOverflowTest() && !holds, cond.Op.IsComparison() && cond.Args[0].Type.IsInt() && holds:
		return &guard{cond.Op, cond.Args[0], cond.Args[1], outer}
	case cond.Op.IsComparison() && cond.Args[0].Type.IsInt():
		op, x, y, _ := opposite(cond)
		return &guard{op, x, y, outer}
	}
	return outer
}

// nearest yields the last few guards.
func (g *guard) nearest(yield func(*guard) bool) {
	for n := 0; g != nil && n < mostGuards && yield(g); n++ {
		g = g.outer
	}
}

func (r *prover) decide(v *ssa.Value, b *ssa.Block) (truth, ok bool) {
	if !v.Op.IsComparison() && !v.Op.IsOverflowTest() || !v.Args[0].Type.IsInt() {
		return false, false
	}
	at, x, y := r.guards[b.ID], v.Args[0], v.Args[1]
	if v.Op.IsOverflowTest() {
		_, fits := combine(v.Op-ssa.AddOverflows+ssa.Add, r.within(x, at), r.within(y, at), ssa.I64)
		return false, fits
	}
	if r.proves(v.Op, x, y, at) {
		return true, true
	}
	r.fuel = fuelPerValue
	op, x, y, _ := opposite(v)
	return false, r.proves(op, x, y, at)
}

func (r *prover) proves(op ssa.Op, x, y *ssa.Value, at *guard) bool {
	switch op {
	case ssa.Eq:
		return false
	case ssa.Ne:
		a, b := r.within(x, at), r.within(y, at)
		return a.hi < b.lo || b.hi < a.lo
	case ssa.ULt, ssa.ULe:
		if r.within(x, at).lo < 0 {
			return false
		}
		r.fuel = fuelPerValue
	}
	return r.atMost(x, gap(op), y, at)
}

// gap returns how far a comparison that holds puts its left side below its right.
func gap(op ssa.Op) int64 {
	if op == ssa.Lt || op == ssa.ULt {
		return 1
	}
	return 0
}

// orders reports whether a guard puts its x below its y as signed numbers.
func (r *prover) orders(g *guard) bool {
	return g.op == ssa.Lt || g.op == ssa.Le || (g.op == ssa.ULt || g.op == ssa.ULe) && r.within(g.y, g.outer).lo >= 0
}

// atMost tries to prove that x + k <= y, in exact arithmetic.
func (r *prover) atMost(x *ssa.Value, k int64, y *ssa.Value, at *guard) bool {
	if x == y {
		return k <= 0
	}
	if r.fuel--; r.fuel < 0 {
		return false
	}
	for g := range at.nearest {
		if g.x == x && r.orders(g) && r.atMost(g.y, k-gap(g.op), y, at) {
			return true
		}
	}
	if base, step, ok := r.exactStep(x, at); ok && r.atMost(base, k+step, y, at) {
		return true
	}
	if base, step, ok := r.exactStep(y, at); ok && r.atMost(x, k-step, base, at) {
		return true
	}
	if start, direction := r.counter(x); direction < 0 && r.atMost(start, k, y, at) {
		return true
	}
	sum, fits := combine(ssa.Add, r.within(x, at), interval{k, k}, ssa.I64)
	return fits && sum.hi <= r.within(y, at).lo
}

// smallStep bounds the constants that atMost adds up, so that they cannot overflow.
const smallStep = math.MaxInt32

// exactStep takes apart an addition of a small constant that does not wrap.
func (r *prover) exactStep(v *ssa.Value, at *guard) (base *ssa.Value, step int64, ok bool) {
	if v.Op != ssa.Add || v.Args[1].Op != ssa.Const || v.Args[1].Int < -smallStep || v.Args[1].Int > smallStep {
		return nil, 0, false
	}
	_, ok = r.arithmetic(v, at)
	return v.Args[0], v.Args[1].Int, ok
}

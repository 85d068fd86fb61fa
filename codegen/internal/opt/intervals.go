package opt

import (
	"math"

	"pentaglot/codegen/internal/ssa"
)

// interval is the signed numbers from lo to hi, both included.
type interval struct{ lo, hi int64 }

func wholeType(t ssa.Type) interval {
	if t.IsUnsigned() {
		return interval{0, t.Wrap(-1)}
	}
	hi := int64(math.MaxInt64) >> (64 - width(t))
	return interval{^hi, hi}
}

// combine returns the results of an Add, Sub or Mul, clamped to a type, and whether all fit.
func combine(op ssa.Op, x, y interval, t ssa.Type) (result interval, fits bool) {
	whole := wholeType(t)
	result, fits = interval{whole.hi, whole.lo}, true
	for _, a := range [...]int64{x.lo, x.hi} {
		for _, b := range [...]int64{y.lo, y.hi} {
			n := foldInts(op, ssa.I64, a, b)
			if testInts(op-ssa.Add+ssa.AddOverflows, a, b) {
				n, fits = math.MaxInt64, false
				if isNegative := a < 0 != (op == ssa.Mul && b < 0); isNegative {
					n = math.MinInt64
				}
			}
			fits = fits && whole.lo <= n && n <= whole.hi
			result = interval{max(min(result.lo, n), whole.lo), min(max(result.hi, n), whole.hi)}
		}
	}
	return result, fits
}

func (r *prover) bounds(v *ssa.Value, in *ssa.Block) interval { return r.within(v, r.guards[in.ID]) }

// within bounds an int by how it is made and by the guards that mention it.
func (r *prover) within(v *ssa.Value, at *guard) interval {
	if v.Op == ssa.Const {
		return interval{v.Int, v.Int}
	}
	if found, ok := r.known[guardedValue{v, at}]; ok {
		return found
	}
	if r.fuel--; r.fuel < 0 {
		return wholeType(v.Type)
	}
	found := r.guarded(v, at, r.byOperation(v, at))
	if r.fuel >= 0 { // else more fuel might do better
		r.known[guardedValue{v, at}] = found
	}
	return found
}

// guarded narrows an interval by the guards alone.
func (r *prover) guarded(v *ssa.Value, at *guard, found interval) interval {
	for g := range at.nearest {
		if g.x != v && g.y != v || !r.orders(g) {
			continue
		}
		if g.x == v {
			found.hi = min(found.hi, max(r.within(g.y, g.outer).hi, math.MinInt64+1)-gap(g.op))
		} else {
			found.lo = max(found.lo, min(r.within(g.x, g.outer).lo, math.MaxInt64-1)+gap(g.op))
		}
		if g.op == ssa.ULt || g.op == ssa.ULe {
			found.lo = max(found.lo, 0)
		}
	}
	return found
}

func (r *prover) byOperation(v *ssa.Value, at *guard) interval {
	whole := wholeType(v.Type)
	switch v.Op {
	case ssa.Load, ssa.Extend:
		if v.Class != nil && v.Class.Max > 0 {
			return interval{0, v.Class.Max}
		}
		if v.As.Size() < v.Type.Size() {
			return wholeType(v.As)
		}
	case ssa.Add, ssa.Sub, ssa.Mul:
		if result, ok := r.arithmetic(v, at); ok {
			return result
		}
	case ssa.Shl:
		if y := v.Args[1]; y.Op == ssa.Const && 0 <= y.Int && y.Int < width(v.Type)-1 {
			if result, fits := combine(ssa.Mul, r.within(v.Args[0], at), interval{1 << y.Int, 1 << y.Int}, v.Type); fits {
				return result
			}
		}
	case ssa.Or:
		if v.Args[1].IsConst(1) {
			x := r.within(v.Args[0], at)
			return interval{x.lo | 1, x.hi | 1}
		}
	case ssa.Phi:
		if start, direction := r.counter(v); direction > 0 {
			whole.lo = r.bounds(start, r.dom.Parent(v.Block)).lo
		} else if direction < 0 {
			whole.hi = r.bounds(start, r.dom.Parent(v.Block)).hi
		}
	case ssa.And, ssa.Rem, ssa.URem, ssa.Div, ssa.UDiv, ssa.Shr, ssa.UShr:
		if y := v.Args[1]; y.Op == ssa.Const && y.Int > 0 {
			return r.byConstant(v, y.Int, at)
		}
	}
	return whole
}

// byConstant bounds an operation whose right operand is the positive constant c.
func (r *prover) byConstant(v *ssa.Value, c int64, at *guard) interval {
	switch v.Op {
	case ssa.And:
		return interval{0, c}
	case ssa.URem:
		return interval{0, c - 1}
	}
	x := r.within(v.Args[0], at)
	switch {
	case v.Op == ssa.Rem && x.lo >= 0:
		return interval{0, c - 1}
	case v.Op == ssa.Rem:
		return interval{1 - c, c - 1}
	case v.Op == ssa.Div || v.Op == ssa.Shr || x.lo >= 0:
		return interval{foldInts(v.Op, v.Type, x.lo, c), foldInts(v.Op, v.Type, x.hi, c)}
	}
	if hi := v.Type.Wrap(foldInts(v.Op, v.Type, -1, c)); hi >= 0 {
		return interval{0, hi}
	}
	return wholeType(v.Type)
}

// arithmetic bounds an Add, Sub or Mul, if it is known not to wrap.
func (r *prover) arithmetic(v *ssa.Value, at *guard) (result interval, ok bool) {
	result, fits := combine(v.Op, r.within(v.Args[0], at), r.within(v.Args[1], at), v.Type)
	return result, fits || isChecked(v, at)
}

func isChecked(v *ssa.Value, at *guard) bool {
	for g := range at.nearest {
		if g.op == v.Op-ssa.Add+ssa.AddOverflows && g.x == v.Args[0] && g.y == v.Args[1] {
			return true
		}
	}
	return false
}

// counter returns the first value of a loop's phi that only rises, or only falls, and
// the sign of its steps. For any other value the sign is 0.
func (r *prover) counter(phi *ssa.Value) (start *ssa.Value, direction int64) {
	const mostWays = 6
	if phi.Op != ssa.Phi || len(phi.Args) > mostWays {
		return nil, 0
	}
	for i, next := range phi.Args {
		pred := phi.Block.Preds[i]
		switch {
		case !r.dom.Dominates(phi.Block, pred) && (start == nil || start == next):
			start = next
		case next == phi:
		case next.Op != ssa.Add || next.Args[0] != phi || next.Args[1].Op != ssa.Const:
			return nil, 0
		default:
			step, at := next.Args[1].Int, r.guardsOnEdge(pred, phi.Block)
			_, fits := combine(ssa.Add, r.guarded(phi, at, wholeType(phi.Type)), interval{step, step}, phi.Type)
			if !fits && !isChecked(next, at) || direction != 0 && step < 0 != (direction < 0) {
				return nil, 0
			}
			direction = step
		}
	}
	return start, direction
}

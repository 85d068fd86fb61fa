package arm64

import (
	"slices"

	"pentaglot/codegen/internal/regalloc"
	"pentaglot/codegen/internal/ssa"
)

func (s *selector) selectEnd(into *block, end *ssa.Value) {
	b := end.Block
	switch end.Op {
	case ssa.Jump:
		if isBareReturn(b.Succs[0]) {
			s.selectReturn(s.returnedBy(b, 0))
			return
		}
		into.edges = []edge{s.edgeTo(b, 0)}
		s.emitAs(marker, "")
	case ssa.Branch:
		into.edges = []edge{s.edgeTo(b, 0), s.edgeTo(b, 1)}
		if s.selectBranch(end.Args[0]) {
			slices.Reverse(into.edges)
		}
	case ssa.Switch:
		s.selectSwitch(into, end)
	case ssa.Return:
		s.selectReturn(end.Args)
	case ssa.TailCall:
		s.selectTailCall(end)
	case ssa.Unreachable:
		s.emit("brk", imm(1))
	}
}

// isBareReturn reports whether b is a join that only returns. Each way into it
// gets its own copy, which saves a jump and lets an early return go without a frame.
func isBareReturn(b *ssa.Block) bool {
	const mostCopies = 8
	return b.End.Op == ssa.Return && len(b.Values) == 0 && 1 < len(b.Preds) && len(b.Preds) <= mostCopies
}

// returnedBy returns what the bare return b.Succs[succ] gives when b leads to it.
func (s *selector) returnedBy(b *ssa.Block, succ int) []*ssa.Value {
	to := b.Succs[succ]
	values := slices.Clone(to.End.Args)
	for i, v := range values {
		if v.Op == ssa.Phi && v.Block == to {
			values[i] = v.Args[s.edges[b.ID][succ]]
		}
	}
	return values
}

func (s *selector) edgeTo(b *ssa.Block, succ int) edge {
	to := b.Succs[succ]
	if isBareReturn(to) {
		return edge{to: s.extraBlock(to, func(*block) { s.selectReturn(s.returnedBy(b, succ)) })}
	}
	args := make([]regalloc.Value, len(to.Phis))
	for i, phi := range to.Phis {
		args[i] = s.use(phi.Args[s.edges[b.ID][succ]]).value
	}
	return edge{s.groups[to.ID][0], args}
}

// extraBlock adds a machine block to those of owner, with the code that fill emits.
func (s *selector) extraBlock(owner *ssa.Block, fill func(*block)) *block {
	b, interrupted := &block{cold: owner.Cold || s.origin.Block.Cold}, s.pending
	s.groups[owner.ID], s.pending = append(s.groups[owner.ID], b), nil
	fill(b)
	b.code, s.pending = s.pending, interrupted
	return b
}

// selectBranch emits a branch that is taken if v holds or, if it reports so, if v does not.
func (s *selector) selectBranch(v *ssa.Value) (negated bool) {
	v, negated = stripNot(v)
	switch {
	case !s.isTestHere(v):
		s.emitAs(conditional, "cbnz", s.use(v))
	case v.Op.IsOverflowTest():
		s.branchIf(s.testOverflow(v, s.guarded[s.origin.Block.ID]))
	case !s.branchWithoutFlags(v):
		s.branchIf(s.setFlags(v))
	}
	return negated
}

func (s *selector) branchIf(c condition) { s.emitAs(conditional, "b."+c.String()) }

// branchWithoutFlags handles the comparisons that test for zero or test one bit.
func (s *selector) branchWithoutFlags(v *ssa.Value) bool {
	x, y := s.operands(v)
	sign := imm(viewOf(x.Type).bits() - 1)
	switch {
	case x.Type.IsFloat():
		return false
	case v.Op == ssa.Eq || v.Op == ssa.Ne:
		return s.branchOnEquality(x, y, v.Op == ssa.Eq)
	case v.Op == ssa.ULe && y.IsConst(0), v.Op == ssa.ULt && x.IsConst(0):
		return s.branchOnEquality(x, y, v.Op == ssa.ULe)
	case v.Op == ssa.Lt && y.IsConst(0), v.Op == ssa.Le && y.IsConst(-1):
		s.emitAs(conditional, "tbnz", s.use(x), sign)
	case v.Op == ssa.Le && x.IsConst(0), v.Op == ssa.Lt && x.IsConst(-1):
		s.emitAs(conditional, "tbz", s.use(y), sign)
	default:
		return false
	}
	return true
}

func (s *selector) branchOnEquality(x, y *ssa.Value, equal bool) (handled bool) {
	if x.IsConst(0) {
		x, y = y, x
	}
	if x.Op == ssa.And && y.Op == ssa.Const && s.isNear(x) {
		tested, mask := s.operands(x)
		bit, ok := log2(lowBits(mask.Int, viewOf(x.Type)))
		if ok && mask.Op == ssa.Const && (y.Int == 0 || y.Int == mask.Int) {
			s.branchOnZero("tbz", equal == (y.Int == 0), s.use(tested), imm(bit))
			return true
		}
	}
	if y.IsConst(0) {
		s.branchOnZero("cbz", equal, s.use(x))
	}
	return y.IsConst(0)
}

func (s *selector) branchOnZero(op string, ifZero bool, args ...arg) {
	if !ifZero {
		op = oppositeBranch(op)
	}
	s.emitAs(conditional, op, args...)
}

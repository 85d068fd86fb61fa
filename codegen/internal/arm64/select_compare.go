package arm64

import (
	"slices"

	"pentaglot/codegen/internal/ssa"
)

// The flags are always set just before the instruction that reads them. Only
// moves can come between, and those leave the flags alone.

// isTestHere reports whether the Bool v is best tested where it is used.
func (s *selector) isTestHere(v *ssa.Value) bool {
	if !v.Op.IsComparison() && !v.Op.IsOverflowTest() {
		return false
	}
	keepsOneValue := v.Args[0].Op == ssa.Const || v.Args[1].Op == ssa.Const
	return v.Block == s.origin.Block || s.folds(v, v.Op) || keepsOneValue && s.isNear(v)
}

// stripNot looks through negations of a Bool.
func stripNot(v *ssa.Value) (bare *ssa.Value, negated bool) {
	for v.Op == ssa.Not {
		v, negated = v.Args[0], !negated
	}
	return v, negated
}

// test sets the flags from any Bool, and returns the condition under which it holds.
func (s *selector) test(v *ssa.Value) condition {
	v, negated := stripNot(v)
	c := ne
	if s.isTestHere(v) {
		c = s.setFlags(v)
	} else {
		s.emit("cmp", s.use(v), imm(0))
	}
	if negated {
		return c.opposite()
	}
	return c
}

// setFlags is test, for a comparison or overflow test.
func (s *selector) setFlags(v *ssa.Value) condition {
	switch {
	case v.Op.IsOverflowTest():
		return s.testOverflow(v, nil)
	case v.Args[0].Type.IsFloat():
		return s.compareFloats(v)
	}
	x, y := v.Args[0], v.Args[1]
	c := [...]condition{ssa.Eq: eq, ssa.Ne: ne, ssa.Lt: lt, ssa.Le: le, ssa.ULt: lo, ssa.ULe: ls}[v.Op]
	if s.foldRank(x) > s.foldRank(y) {
		x, y, c = y, x, c.swapped()
	}
	if (c == eq || c == ne) && y.IsConst(0) && s.folds(x, ssa.And) {
		tested, mask := s.operands(x)
		s.emit("tst", append([]arg{s.use(tested)}, s.logicalOperand(mask)...)...)
		return c
	}
	op, last := s.addend(y, "cmp", "cmn")
	s.emit(op, append([]arg{s.use(x)}, last...)...)
	return c
}

// compareFloats uses the conditions that are false for a NaN.
func (s *selector) compareFloats(v *ssa.Value) condition {
	switch x, y := v.Args[0], v.Args[1]; {
	case y.IsConst(0):
		s.emit("fcmp", s.use(x), word("#0.0"))
	case x.IsConst(0):
		s.emit("fcmp", s.use(y), word("#0.0"))
		return [...]condition{ssa.Eq: eq, ssa.Ne: ne, ssa.Lt: gt, ssa.Le: ge}[v.Op]
	default:
		s.emit("fcmp", s.use(x), s.use(y))
	}
	return [...]condition{ssa.Eq: eq, ssa.Ne: ne, ssa.Lt: mi, ssa.Le: ls}[v.Op]
}

// testOverflow also computes result, the wrapped value, unless that is nil.
func (s *selector) testOverflow(v, result *ssa.Value) condition {
	into := s.temporary(ssa.I64)
	if result != nil {
		into = s.use(result)
	}
	x, y := s.operands(v)
	if v.Op == ssa.MulOverflows {
		high := s.compute(ssa.I64, "smulh", s.use(x), s.use(y))
		s.emit("mul", into.defined(), s.use(x), s.use(y))
		s.emit("cmp", high, into, modifier("asr", 63))
		return ne
	}
	op, opposite := "adds", "subs"
	if v.Op == ssa.SubOverflows {
		op, opposite = opposite, op
	}
	op, last := s.addend(y, op, opposite)
	s.emit(op, append([]arg{into.defined(), s.use(x)}, last...)...)
	return vs
}

// pairOverflowTests finds, for each block that branches on an overflow test, the
// arithmetic that the test is about, so that one instruction can do both. That
// must be first needed after the branch: in the block itself or in a successor.
func (s *selector) pairOverflowTests() {
	s.guarded = make([]*ssa.Value, s.source.NumBlocks())
	for _, b := range s.source.Blocks {
		if b.End.Op != ssa.Branch {
			continue
		}
		test, _ := stripNot(b.End.Args[0])
		if !test.Op.IsOverflowTest() || test.Block != b {
			continue
		}
		for _, in := range [...]*ssa.Block{b, b.Succs[0], b.Succs[1]} {
			if in != b && len(in.Preds) > 1 {
				continue
			}
			v := findArithmetic(test, in)
			if v != nil && !s.done[v.ID] && (in != b || !isReadIn(b, v)) {
				s.guarded[b.ID], s.done[v.ID] = v, true
				break
			}
		}
	}
}

func findArithmetic(test *ssa.Value, in *ssa.Block) *ssa.Value {
	op, x, y := ssa.Add+(test.Op-ssa.AddOverflows), test.Args[0], test.Args[1]
	for _, v := range in.Values {
		if v.Op == op && (v.Args[0] == x && v.Args[1] == y || op.IsCommutative() && v.Args[0] == y && v.Args[1] == x) {
			return v
		}
	}
	return nil
}

func isReadIn(b *ssa.Block, v *ssa.Value) bool {
	return slices.ContainsFunc(b.Values, func(user *ssa.Value) bool { return slices.Contains(user.Args, v) })
}

func (s *selector) selectChoice(v *ssa.Value) {
	c, then, otherwise := s.test(v.Args[0]), v.Args[1], v.Args[2]
	if v.Type.IsFloat() {
		s.emit("fcsel", s.def(v), s.use(then), s.use(otherwise), word(c.String()))
		return
	}
	if op, _ := s.choiceOperand(then); op != "csel" {
		c, then, otherwise = c.opposite(), otherwise, then
	}
	op, changed := s.choiceOperand(otherwise)
	last := reg(zero, viewOf(v.Type))
	if changed != nil {
		last = s.useOrZero(changed)
	}
	s.emit(op, s.def(v), s.useOrZero(then), last, word(c.String()))
}

// choiceOperand finds the variant of csel that makes v from its last operand. Nil is zero.
func (s *selector) choiceOperand(v *ssa.Value) (op string, from *ssa.Value) {
	switch {
	case v.IsConst(1):
		return "csinc", nil
	case v.IsConst(-1):
		return "csinv", nil
	case s.folds(v, ssa.Add) && v.Args[1].IsConst(1):
		return "csinc", v.Args[0]
	case s.folds(v, ssa.Neg):
		return "csneg", v.Args[0]
	}
	return "csel", v
}

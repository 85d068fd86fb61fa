package opt

import (
	"math"

	"pentaglot/codegen/internal/ssa"
)

// rewrite returns something simpler than a pure value, or nil. It leaves a constant
// operand on the right.
func (s *simplifier) rewrite(v *ssa.Value) *ssa.Value {
	if constant := fold(s.f, v, v.Args...); constant != nil {
		return constant
	}
	if v.Op.IsCommutative() && v.Args[0].Op.IsConstant() && !v.Args[1].Op.IsConstant() {
		v.Args[0], v.Args[1] = v.Args[1], v.Args[0]
	}
	x, y := v.Args[0], v.Args[len(v.Args)-1]
	switch {
	case v.Op == ssa.Select:
		return s.rewriteSelect(x, v.Args[1], y)
	case v.Op == ssa.Advance && (y.IsConst(0) || v.Int == 0):
		return x
	case v.Op == ssa.Advance:
		return nil
	case len(v.Args) == 1:
		return s.rewriteUnary(v, x)
	case x.Type.IsFloat():
		return s.rewriteFloats(v, x, y)
	case v.Op.IsComparison():
		return s.rewriteComparison(v, x, y)
	case y.Op == ssa.Const:
		return s.rewriteWithConst(v, x, y.Int)
	}
	return s.rewriteInts(v, x, y)
}

func (s *simplifier) rewriteSelect(cond, then, otherwise *ssa.Value) *ssa.Value {
	switch t := then.Type; {
	case cond.IsConst(1) || then == otherwise:
		return then
	case cond.IsConst(0):
		return otherwise
	case cond.Op == ssa.Not:
		return s.make(ssa.Select, t, cond.Args[0], otherwise, then)
	case t == ssa.Bool && then.IsConst(1):
		return s.make(ssa.Or, t, cond, otherwise)
	case t == ssa.Bool && otherwise.IsConst(0):
		return s.make(ssa.And, t, cond, then)
	case t == ssa.Bool && then.IsConst(0) && otherwise.IsConst(1):
		return s.make(ssa.Not, t, cond)
	}
	return nil
}

func (s *simplifier) rewriteUnary(v, x *ssa.Value) *ssa.Value {
	switch {
	case (v.Op == ssa.Neg || v.Op == ssa.Not) && x.Op == v.Op:
		return x.Args[0]
	case v.Op == ssa.Not:
		if op, a, b, ok := opposite(x); ok {
			return s.make(op, ssa.Bool, a, b)
		}
	case v.Op == ssa.Bitcast && x.Type == v.Type:
		return x
	case v.Op == ssa.Bitcast && x.Op == ssa.Bitcast:
		return s.make(ssa.Bitcast, v.Type, x.Args[0])
	case v.Op == ssa.Truncate && x.Op == ssa.Extend && x.As.Size() == 4 && x.Args[0].Type == ssa.I32:
		return x.Args[0]
	case v.Op == ssa.Extend && x.Op == ssa.Truncate:
		return s.extend(x.Args[0], v.As, v.Type)
	case v.Op == ssa.Extend && (x.Op == ssa.Extend || x.Op == ssa.Load) && holdsAll(v.As, x.As):
		if x.Type == v.Type {
			return x
		}
		if x.Op == ssa.Extend {
			return s.extend(x.Args[0], x.As, v.Type)
		}
	}
	return nil
}

func (s *simplifier) extend(x *ssa.Value, from, to ssa.Type) *ssa.Value {
	v := s.f.NewValue(ssa.Extend, to, x)
	v.As = from
	return s.add(v)
}

// holdsAll reports whether every number of one int type is a number of another.
func holdsAll(wide, narrow ssa.Type) bool {
	return wide == narrow || wide.Size() > narrow.Size() && (narrow.IsUnsigned() || !wide.IsUnsigned())
}

// opposite returns the comparison that holds just when v does not.
func opposite(v *ssa.Value) (op ssa.Op, x, y *ssa.Value, ok bool) {
	if !v.Op.IsComparison() || v.Op > ssa.Ne && v.Args[0].Type.IsFloat() {
		return 0, nil, nil, false
	}
	opposites := [...]ssa.Op{
		ssa.Eq: ssa.Ne, ssa.Ne: ssa.Eq, ssa.Lt: ssa.Le, ssa.Le: ssa.Lt, ssa.ULt: ssa.ULe, ssa.ULe: ssa.ULt,
	}
	return opposites[v.Op], v.Args[1], v.Args[0], true
}

// rewriteFloats makes only changes that keep every result exactly.
func (s *simplifier) rewriteFloats(v, x, y *ssa.Value) *ssa.Value {
	if v.Op == ssa.Div && y.Op == ssa.Const {
		const safeExponent = 100 // for an F32 too
		fraction, exponent := math.Frexp(y.Float())
		if fraction == 0.5 && -safeExponent < exponent && exponent < safeExponent {
			return s.make(ssa.Mul, v.Type, x, s.f.Float(v.Type, 1/y.Float()))
		}
	}
	return nil
}

func (s *simplifier) rewriteComparison(v, x, y *ssa.Value) *ssa.Value {
	isEq := v.Op == ssa.Eq
	switch {
	case x == y:
		return s.f.Bool(isEq || v.Op == ssa.Le || v.Op == ssa.ULe)
	case v.Op == ssa.ULt && y.IsConst(0), v.Op == ssa.ULe && x.IsConst(0):
		return s.f.Bool(v.Op == ssa.ULe)
	case v.Op > ssa.Ne:
		return nil
	case areDistinct(x, y):
		return s.f.Bool(!isEq)
	case x.Op == ssa.Bitcast && y.Op == ssa.Bitcast && x.Args[0].Type == y.Args[0].Type && !x.Args[0].Type.IsFloat():
		return s.make(v.Op, ssa.Bool, x.Args[0], y.Args[0])
	case y.Op != ssa.Const:
		return nil
	case x.Type == ssa.Bool && isEq == (y.Int == 1):
		return x
	case x.Type == ssa.Bool:
		return s.make(ssa.Not, ssa.Bool, x)
	case x.Op == ssa.Extend && x.As == ssa.Bool && y.Int&^1 == 0:
		return s.make(v.Op, ssa.Bool, x.Args[0], s.f.Const(ssa.Bool, y.Int))
	case x.Op == ssa.Bitcast && !x.Args[0].Type.IsFloat():
		return s.make(v.Op, ssa.Bool, x.Args[0], s.f.Const(x.Args[0].Type, y.Int))
	case x.Op == ssa.Select && x.Args[1].Op.IsConstant() && x.Args[2].Op.IsConstant():
		return s.make(ssa.Select, ssa.Bool, x.Args[0], s.make(v.Op, ssa.Bool, x.Args[1], y),
			s.make(v.Op, ssa.Bool, x.Args[2], y))
	case x.Op == ssa.Rem && y.Int == 0 && isPowerOfTwo(x.Args[1]):
		return s.make(v.Op, ssa.Bool, s.make(ssa.And, x.Type, x.Args[0], s.f.Const(x.Type, x.Args[1].Int-1)), y)
	}
	return nil
}

func isPowerOfTwo(v *ssa.Value) bool { return v.Op == ssa.Const && v.Int > 0 && v.Int&(v.Int-1) == 0 }

// areDistinct reports whether two different values of one type are sure to be unequal.
func areDistinct(x, y *ssa.Value) bool {
	if isObject(x) && (isObject(y) || y.IsConst(0)) {
		return true
	}
	a, b := knownBits(x), knownBits(y)
	return a.ones&b.zeros|a.zeros&b.ones != 0
}

func (s *simplifier) rewriteWithConst(v, x *ssa.Value, c int64) *ssa.Value {
	t, op := v.Type, v.Op
	with := func(op ssa.Op, x *ssa.Value, c int64) *ssa.Value { return s.make(op, t, x, s.f.Const(x.Type, c)) }
	isShift := op == ssa.Shl || op == ssa.Shr || op == ssa.UShr
	allOnes := t.Wrap(-1)
	switch {
	case c == 0 && (op == ssa.Add || op == ssa.Or || op == ssa.Xor || isShift),
		c == 1 && (op == ssa.Mul || op == ssa.Div || op == ssa.UDiv):
		return x
	case c == 0 && (op == ssa.Mul || op.IsOverflowTest()),
		c == 1 && (op == ssa.Rem || op == ssa.URem || op == ssa.MulOverflows):
		return s.f.Const(t, 0)
	case c == allOnes && op == ssa.Xor:
		return s.make(ssa.Not, t, x)
	case op == ssa.Sub:
		return with(ssa.Add, x, -c)
	case op == ssa.SubOverflows && c != math.MinInt64:
		return with(ssa.AddOverflows, x, -c)
	case op == ssa.Add && x.Op == ssa.Or && x.Args[1].IsConst(-c) && -c&^knownBits(x.Args[0]).zeros == 0:
		return x.Args[0] // takes off the tag that was just put on
	case op == ssa.And || op == ssa.Or:
		if simpler := s.rewriteMask(v, x, c); simpler != nil {
			return simpler
		}
	}
	if x.Op == op && op.IsCommutative() && op != ssa.MulHigh && op != ssa.UMulHigh &&
		x.Args[1].Op == ssa.Const && !s.isTested(v) {
		return with(op, x.Args[0], foldInts(op, t, x.Args[1].Int, c))
	}
	return nil
}

// isTested reports whether v's overflow is known to be tested, which gives v for free.
func (s *simplifier) isTested(v *ssa.Value) bool {
	return v.Op <= ssa.Mul && s.recall(expressionOf(ssa.AddOverflows+v.Op-ssa.Add, ssa.Bool, v.Args...)) != nil
}

// rewriteMask simplifies an And or Or with a constant, by the bits that are known.
func (s *simplifier) rewriteMask(v, x *ssa.Value, mask int64) *ssa.Value {
	known := knownBits(x)
	switch all := v.Type.Wrap(-1); {
	case v.Op == ssa.And && (mask|known.zeros)&all == all, v.Op == ssa.Or && mask&^known.ones == 0:
		return x
	case v.Op == ssa.And && mask&^(known.zeros|known.ones) == 0:
		return s.f.Const(v.Type, mask&known.ones)
	case v.Op == ssa.Or && mask == all:
		return v.Args[1]
	case v.Op == ssa.And && x.Op == ssa.And:
		// Testing the tags of two values, of which one is known.
		for i, operand := range x.Args {
			if mask&^knownBits(operand).ones == 0 {
				return s.make(ssa.And, v.Type, x.Args[1-i], v.Args[1])
			}
		}
	}
	return nil
}

func (s *simplifier) rewriteInts(v, x, y *ssa.Value) *ssa.Value {
	switch op := v.Op; {
	case x == y && (op == ssa.And || op == ssa.Or):
		return x
	case x == y && (op == ssa.Sub || op == ssa.Xor):
		return s.f.Const(v.Type, 0)
	case op == ssa.Sub && x.IsConst(0):
		return s.make(ssa.Neg, v.Type, y)
	case op == ssa.Sub && x.Op == ssa.Add && x.Args[1] == y:
		return x.Args[0]
	case op == ssa.Sub && x.Op == ssa.Add && x.Args[0] == y:
		return x.Args[1]
	}
	return nil
}

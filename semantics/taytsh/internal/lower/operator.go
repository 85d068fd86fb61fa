package lower

import (
	"math"
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/taytsh/internal/typed"
)

func (b *body) unary(e *typed.Unary) core.Expr {
	if e.Op == "-" {
		return b.operation(e.At).negate(b.expr(e.X))
	}
	return core.Prefix(core.Not, b.expr(e.X))
}

// binary does not recurse down a run, which may be of any length.
func (b *body) binary(last *typed.Binary) core.Expr {
	var run []*typed.Binary
	for e, ok := last, true; ok; e, ok = e.X.(*typed.Binary) {
		run = append(run, e)
	}
	slices.Reverse(run)
	return b.fn.Fold(b.expr(run[0].X), len(run), func(x core.Expr, i int) core.Expr {
		e := run[i]
		s, y := b.operation(e.At), b.expr(e.Y)
		if e.Op == "<<" || e.Op == ">>" || e.Op == ">>>" {
			return s.Then(s.shift(e.Op, x, y))
		}
		op, _ := core.InfixOp(e.Op)
		return s.Then(s.arithmetic(op, x, y))
	})
}

func (b *body) logical(e *typed.Logical) core.Expr {
	combine := core.Both
	if e.Op == "||" {
		combine = core.Either
	}
	return b.fn.Fold(b.expr(e.Operands[0]), len(e.Operands)-1, func(x core.Expr, i int) core.Expr {
		return combine(x, b.expr(e.Operands[i+1]))
	})
}

func (b *body) compare(e *typed.Compare) core.Expr {
	s, x, y := b.operation(e.At), b.expr(e.X), b.expr(e.Y)
	switch op, _ := core.InfixOp(e.Op); {
	case op == core.Eq:
		return s.Then(s.equal(x, y))
	case op == core.Ne:
		return build.Not(s.Then(s.equal(x, y)))
	case e.X.Type().IsSequence() || e.X.Type() == typed.Bool:
		return isOrder(op, b.order(side{x, e.X.Type()}, side{y, e.Y.Type()}, e.At))
	default:
		return core.Calc(op, x, y)
	}
}

// isOrder tests what core.Order gives. That is 2 for a NaN, for which no comparison holds.
func isOrder(op core.Op, order core.Expr) core.Expr {
	switch op {
	case core.Gt:
		return core.Calc(core.Eq, order, core.Int(1))
	case core.Ge:
		return build.Below(order, 2)
	}
	return core.Calc(op, order, core.Int(0))
}

// checked reports whether overflow in the type of e is an error (TY47).
func (s *operation) checked(e core.Expr) bool { return s.StrictMath && e.Type() == core.I64 }

// arithmetic applies an arithmetic or bitwise operation to two numbers of one type.
func (s *operation) arithmetic(op core.Op, x, y core.Expr) core.Expr {
	divisor, isConstant := intConstant(y)
	switch {
	case s.checked(x) && op <= core.Mul:
		op += core.AddChecked - core.Add
	case s.checked(x) && op == core.Div && (!isConstant || divisor == -1):
		x, y = s.Alias(x), s.Alias(y)
		overflows := core.Both(core.Calc(core.Eq, y, core.Int(-1)), core.Calc(core.Eq, x, core.Int(math.MinInt64)))
		s.failIf(overflows, core.ValueFault, core.IntegerOverflow)
	case s.StrictMath && op == core.Rem && x.Type() == core.F64:
		x, y = s.Alias(x), s.Alias(y)
		s.failIf(core.Calc(core.Eq, y, float(0)), core.ValueFault, "float modulo by zero")
	}
	return core.Apply(op, x, y, s.at)
}

func (s *operation) negate(x core.Expr) core.Expr {
	switch constant, isConstant := x.(*core.Const); {
	case isConstant && x.Type() == core.F64:
		return float(-constant.Float)
	case isConstant && constant.Int != math.MinInt64:
		return core.IntOf(x.Type(), -constant.Int)
	case s.checked(x):
		return core.Apply(core.SubChecked, core.Int(0), x, s.at)
	}
	return core.Prefix(core.Neg, x)
}

// shift applies `<<`, `>>` or `>>>` to an int or a byte (TY29).
func (s *operation) shift(operator string, x, count core.Expr) core.Expr {
	t := x.Type()
	if n, isConstant := intConstant(count); isConstant && 0 <= n && n < int64(t.Bits) {
		return s.shiftWithin(operator, x, count)
	}
	x, count = s.Alias(x), s.Alias(count)
	var beyond core.Expr = core.IntOf(t, 0)
	if s.checked(x) {
		beyond = s.fail(core.ValueFault, "shift amount >= 64")
	} else if operator == ">>" && t.Signed {
		beyond = core.Calc(core.Shr, x, core.Int(63))
	}
	within := s.operation(s.at)
	return core.Choose(build.Below(count, int64(t.Bits)), within.Then(within.shiftWithin(operator, x, count)),
		core.Choose(isNegative(count), s.fail(core.ValueFault, "shift amount must be non-negative"), beyond))
}

// shiftWithin shifts by a held count that is less than the width.
func (s *operation) shiftWithin(operator string, x, count core.Expr) core.Expr {
	switch t := x.Type(); {
	case operator == "<<" && s.checked(x):
		x = s.Alias(x)
		shifted := s.Alias(core.Calc(core.Shl, x, count))
		s.failIf(core.Calc(core.Ne, core.Calc(core.Shr, shifted, count), x), core.ValueFault, core.IntegerOverflow)
		return shifted
	case operator == "<<":
		return core.Calc(core.Shl, x, core.As(t, count))
	case operator == ">>>" && t.Signed:
		return core.As(t, core.Calc(core.Shr, core.As(core.U64, x), core.As(core.U64, count)))
	default:
		return core.Calc(core.Shr, x, core.As(t, count))
	}
}

// equal compares two values of one type, and goes deep only where it must (TY33).
func (s *operation) equal(x, y core.Expr) core.Expr {
	isPlain := func(e core.Expr) bool { return e.Type().IsScalar() || e.Type().IsText() }
	holds := func(dynamic, plain core.Expr) core.Expr {
		return core.Both(&core.Is{X: dynamic, Target: plain.Type()},
			core.Calc(core.Eq, core.Unboxed(plain.Type(), dynamic), plain))
	}
	switch {
	case isPlain(x):
		return core.Calc(core.Eq, x, y)
	case y == core.Nil:
		return build.IsNil(x)
	case x == core.Nil:
		return build.IsNil(y)
	}
	if box, isBoxed := y.(*core.Box); isBoxed && isPlain(box.X) {
		return holds(s.Alias(x), s.Alias(box.X))
	}
	return core.Equal.Call(s.at, core.Boxed(x), core.Boxed(y))
}

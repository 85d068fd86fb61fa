package lower

import (
	"slices"
	"strings"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
)

// operatorOf returns the operation of an arithmetic or comparing primitive.
func operatorOf(name string) (op core.Op, ok bool) {
	names := []string{"add", "sub", "mul", "div", "lt", "le", "gt", "ge", "eq", "ne", "and", "or"}
	ops := []core.Op{
		core.Add, core.Sub, core.Mul, core.Div, core.Lt, core.Le, core.Gt, core.Ge, core.Eq, core.Ne, core.And, core.Or,
	}
	if i := slices.Index(names, strings.TrimPrefix(name, "f")); i >= 0 {
		return ops[i], true
	}
	return 0, false
}

func (b *body) operation(s *build.Steps, op core.Op, x, y core.Expr, at source.Loc) core.Expr {
	divisor, isConstant := y.(*core.Const)
	switch {
	case op == core.Eq:
		return b.equal(s, x, y, at)
	case op == core.Ne:
		return build.Not(b.equal(s, x, y, at))
	case op.IsComparison():
		return b.compare(s, op, x, y, at)
	case op == core.Div && (x.Type() == core.F64 || y.Type() == core.F64) && (!isConstant || divisor.Float == 0):
		x, y = b.convert(pathFor(s, x), core.F64, at), b.convert(pathFor(s, y), core.F64, at)
		s.Add(core.When(core.Calc(core.Eq, clone(y), core.FloatOf(core.F64, 0)),
			core.Fail(core.DivisionFault, core.DivisionByZero, at)))
	}
	return arithmetic(op, x, y, at)
}

// arithmetic folds `0 - 5`, which is how a negative number is written.
func arithmetic(op core.Op, x, y core.Expr, at source.Loc) core.Expr {
	left, _ := x.(*core.Const)
	right, _ := y.(*core.Const)
	if op == core.Sub && left != nil && right != nil && left.Of == core.I64 {
		return core.Int(left.Int - right.Int)
	}
	if x.Type() == core.Never {
		return x
	}
	return core.Apply(op, x, y, at)
}

// unwrapped takes any box off a value.
func unwrapped(e core.Expr) core.Expr {
	if box, ok := e.(*core.Box); ok && (box.X.Type().IsScalar() || box.X.Type() == core.String) {
		return box.X
	}
	return e
}

func (b *body) equal(s *build.Steps, x, y core.Expr, at source.Loc) core.Expr {
	x, y = unwrapped(x), unwrapped(y)
	t := x.Type()
	if t == core.Dyn {
		t = y.Type()
	}
	switch _, isConstant := y.(*core.Const); {
	case y == core.Expr(core.Nil):
		return is(pathFor(s, x), core.Void)
	case isConstant && y.Type().Kind == core.KindEnum:
		return is(pathFor(s, x), y.Type())
	case t == core.Dyn || t.Kind == core.KindEnum:
		return core.Equal.Call(at, core.Boxed(x), core.Boxed(y))
	case b.fits(x, t) && b.fits(y, t):
		return core.Calc(core.Eq, b.convert(x, t, at), b.convert(y, t, at))
	}
	x, y = pathFor(s, x), pathFor(s, y)
	other := y
	if x.Type() != t {
		other = x
	}
	return core.Both(is(other, t), core.Calc(core.Eq, knownAs(t, x), knownAs(t, y)))
}

func (b *body) compare(s *build.Steps, op core.Op, x, y core.Expr, at source.Loc) core.Expr {
	x, y = unwrapped(x), unwrapped(y)
	as := func(t *core.Type, x, y core.Expr) core.Expr {
		return core.Calc(op, b.convert(x, t, at), b.convert(y, t, at))
	}
	for _, t := range []*core.Type{core.I64, core.F64} {
		if x.Type() == t || y.Type() == t && (b.Sound || isPath(y)) {
			return as(t, x, y)
		}
	}
	x, y = pathFor(s, x), pathFor(s, y)
	floats := as(core.F64, knownAs(core.F64, x), clone(y))
	if !b.Sound {
		floats = choose(core.Bool, is(x, core.F64), floats, b.wrongKind("an Int or a Float", x, at))
	}
	return choose(core.Bool, is(x, core.I64), as(core.I64, knownAs(core.I64, x), clone(y)), floats)
}

package taytsh

import (
	"pentaglot/ast"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
)

// site lowers one operation to a run of steps and a last expression. It is
// expanded in place, so that a fault has the position of the operation itself.
type site struct {
	*checker
	at    source.Loc
	steps []core.Expr
}

func (c *checker) site(n ast.Node) *site { return &site{checker: c, at: c.at(n)} }

func (s *site) do(steps ...core.Expr) { s.steps = append(s.steps, steps...) }

// then returns the steps so far followed by last.
func (s *site) then(last core.Expr) core.Expr {
	if s.steps == nil {
		return last
	}
	return core.Seq(append(s.steps, last)...)
}

// hold evaluates e now, and returns what may be used any number of times. A
// variable serves as it is, because no expression can assign one.
func (s *site) hold(e core.Expr) core.Expr {
	switch e.(type) {
	case *core.Local, *core.Global:
		return e
	}
	return s.snapshot(e)
}

// snapshot is hold for a value that must outlast assignments.
func (s *site) snapshot(e core.Expr) core.Expr {
	if _, isConstant := e.(*core.Const); isConstant {
		return e
	}
	return s.temporary(e)
}

// temporary makes a variable with a first value.
func (s *site) temporary(value core.Expr) *core.Local {
	local := s.fn.code.NewLocal("", value.Type())
	s.do(core.Set(local, value))
	return local
}

// times runs body for each number from 0 below count.
func (s *site) times(count core.Expr, body func(i core.Expr) core.Expr) {
	count = s.hold(count)
	i := s.temporary(core.Int(0))
	s.do(core.Count(nil, i, core.Lt, count, core.Int(1), body(i)))
}

// each runs body for each element of a list, which it must evaluate at most once and not change.
func (s *site) each(list core.Expr, body func(element core.Expr) core.Expr) {
	list = s.hold(list)
	s.times(length(list), func(i core.Expr) core.Expr { return body(core.ElementOf(list, i, s.at)) })
}

func (s *site) fail(kind core.FaultKind, message string) core.Expr {
	return core.Fail(kind, message, s.at)
}

// failIf raises a built-in error if cond holds.
func (s *site) failIf(cond core.Expr, kind core.FaultKind, message string) {
	s.do(core.When(cond, s.fail(kind, message)))
}

// throw throws one of the built-in error structs for which core has no fault.
func (s *site) throw(errorType string, message core.Expr) core.Expr {
	return &core.Throw{Value: core.Boxed(&core.New{Of: s.library[errorType].typ.core, Args: []core.Expr{message}}), At: s.at}
}

func (c *checker) listOf(element *typ) *core.Type { return c.types.compose(listKind, element).core }

func float(x float64) core.Expr { return core.FloatOf(core.F64, x) }

func length(e core.Expr) core.Expr { return core.Prefix(core.Len, e) }

func isEmpty(e core.Expr) core.Expr { return core.Calc(core.Eq, length(e), core.Int(0)) }

func isNil(e core.Expr) core.Expr { return &core.Is{X: e, Target: core.Void} }

func isNaN(held core.Expr) core.Expr { return core.Calc(core.Ne, held, held) }

func isNegative(e core.Expr) core.Expr { return core.Calc(core.Lt, e, &core.Const{Of: e.Type()}) }

// below tests that an int is at least 0 and less than limit.
func below(e core.Expr, limit int64) core.Expr {
	return core.Calc(core.Lt, core.As(core.U64, e), core.IntOf(core.U64, limit))
}

func negation(cond core.Expr) core.Expr {
	if comparison, ok := cond.(*core.Binary); ok && comparison.Op == core.Eq {
		return core.Calc(core.Ne, comparison.X, comparison.Y)
	}
	return core.Prefix(core.Not, cond)
}

func intConstant(e core.Expr) (n int64, isConstant bool) {
	constant, isConstant := e.(*core.Const)
	if !isConstant {
		return 0, false
	}
	return constant.Int, true
}

package interp

import "pentaglot/internal/base/core"

// template is a function's body as one expression, without a Return.
type template struct {
	body        core.Expr
	assignments []int // how many each local has
}

// newTemplate returns nil unless fn is small, on scalars, and fails only as blamed allows.
func newTemplate(fn *core.Func) *template {
	unsuited := func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Fault, *core.CallBuiltin:
			return true
		case *core.Call:
			return e.Tail
		case *core.Binary:
			return e.Op.IsChecked() || e.MayDivideByZero()
		case *core.Loop:
			return e.Of == core.Never
		}
		return e.Type().IsCollected()
	}
	if fn.FrameBytes > 0 || isLargeOrHas(fn.Body, unsuited) {
		return nil
	}
	t := &template{body: withoutReturns(statements(nil, fn.Body)), assignments: make([]int, len(fn.Locals))}
	returns := false
	core.Walk(t.body, func(e core.Expr) {
		switch e := e.(type) {
		case *core.Return:
			returns = true
		case *core.Assign:
			if local, ok := e.Target.(*core.Local); ok {
				t.assignments[local.Index]++
			}
		case *core.Unpack:
			for _, target := range e.Targets {
				t.assignments[target.Index]++
			}
		}
	})
	if returns {
		return nil
	}
	return t
}

// withoutReturns replaces the returns that end a body, or a guard in it, by their values.
func withoutReturns(list []core.Expr) core.Expr {
	for i, e := range list {
		var rest core.Expr
		switch e := e.(type) {
		case *core.Return:
			rest = withoutReturns(statements(nil, e.Value))
		case *core.If:
			if i == len(list)-1 || e.Then.Type() == core.Never {
				rest = core.Choose(e.Cond, withoutReturns(statements(nil, e.Then)),
					withoutReturns(append(statements(nil, e.Else), list[i+1:]...)))
			}
		}
		if rest != nil {
			return core.Seq(append(list[:i:i], rest)...)
		}
	}
	return core.Seq(list...)
}

// isLargeOrHas looks at no more of e than may be inlined.
func isLargeOrHas(e core.Expr, wanted func(core.Expr) bool) bool {
	room := 80
	var visit func(*core.Expr)
	visit = func(e *core.Expr) {
		if room--; room >= 0 && wanted(*e) {
			room = -1
		} else if room >= 0 {
			core.Children(*e, visit)
		}
	}
	visit(&e)
	return room < 0
}

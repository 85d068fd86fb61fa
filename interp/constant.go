package interp

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/value"
)

// deepestConstant keeps the test of each level of a deep literal from taking quadratic time.
const deepestConstant = 16

// isInvariant reports whether e always gives an equal value, which nothing ever changes.
func (c *compiler) isInvariant(e core.Expr, depth int) bool {
	switch e := e.(type) {
	case *core.Const:
		return true
	case *core.Closure:
		return len(e.Captures) == 0
	case *core.Box:
		return c.isInvariant(e.X, depth)
	case *core.New:
		return depth > 0 && (e.Of.Kind == core.KindRecord || e.Of.Kind == core.KindList) &&
			!slices.ContainsFunc(e.Args, func(part core.Expr) bool { return !c.isInvariant(part, depth-1) }) &&
			(e.Of.Immutable || !c.m.options.REPL && !c.m.program.mutation().Any[e.Of.Static()])
	}
	return false
}

// once makes an object when it is first needed, and then gives that one.
//
//go:noinline
func once(object code) code {
	var made value.Value
	return func(f frame) result {
		if made.P == nil {
			made = object(f).Value
		}
		return give(made)
	}
}

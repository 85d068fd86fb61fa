package interp

import (
	"math"
	"slices"

	"pentaglot/internal/base/core"
)

// hoist returns a copy of fn in which no operand can signal: one that holds a
// jump, or a call that may throw to a Try, is first assigned to a temporary.
// Signals then pass only through the nodes that listen for them, and arithmetic
// pays nothing. The original is shared between runs, and stays as it is.
func hoist(fn *core.Func, unwinding *core.Unwinding) *core.Func {
	own := *fn
	own.Locals = slices.Clip(own.Locals)
	h := hoister{fn: &own, unwinding: unwinding, labels: map[*core.Label]int{}}
	own.Body = h.rewrite(fn.Body).expr
	return &own
}

type hoister struct {
	fn        *core.Func
	unwinding *core.Unwinding
	labels    map[*core.Label]int // the depth of each label in scope
	depth     int
	children  []rewritten // a stack, shared by all levels
}

type rewritten struct {
	expr core.Expr
	// reach is the depth of the outermost node that a signal from expr goes to.
	reach int
}

const (
	leavesFunction = 0
	silent         = math.MaxInt
)

func (h *hoister) rewrite(e core.Expr) rewritten {
	h.depth++
	if label := core.LabelOf(e); label != nil {
		h.labels[label] = h.depth
	}
	start, reach := len(h.children), h.ownReach(e)
	changed, lastLoud := false, -1
	core.Children(e, func(child *core.Expr) {
		r := h.rewrite(*child)
		if i := len(h.children) - start; (r.reach != silent || r.expr.Type() == core.Never) && !listens(e, i) {
			lastLoud = i
		}
		changed, reach = changed || r.expr != *child, min(reach, r.reach)
		h.children = append(h.children, r)
	})
	if loop, ok := e.(*core.Loop); ok && lastLoud == 0 {
		e = h.testInBody(loop, h.children[start:])
	} else if changed || lastLoud >= 0 {
		e = h.rebuild(e, h.children[start:], lastLoud)
	}
	if reach >= h.depth {
		reach = silent
	}
	h.children = h.children[:start]
	h.depth--
	return rewritten{e, reach}
}

func (h *hoister) ownReach(e core.Expr) int {
	switch e := e.(type) {
	case *core.Break:
		return h.labels[e.Label]
	case *core.Continue:
		return h.labels[e.Label]
	case *core.Return:
		return leavesFunction
	case *core.Call, *core.CallValue, *core.Throw:
		if e.Type() == core.Never || h.unwinding.At(e) {
			return leavesFunction
		}
	}
	return silent
}

// listens reports whether a node passes on a signal from its i-th child.
func listens(e core.Expr, i int) bool {
	switch e := e.(type) {
	case *core.Block, *core.Try, *core.Return, *core.Unpack:
		return true
	case *core.Loop:
		return i > 0 || e.Cond == nil
	case *core.Assign:
		_, toLocal := e.Target.(*core.Local)
		return toLocal
	case *core.If, *core.Switch, *core.TypeSwitch:
		return i > 0
	}
	return false
}

// rebuild gives a copy of e new children, of which those up to lastLoud are evaluated beforehand.
func (h *hoister) rebuild(e core.Expr, children []rewritten, lastLoud int) core.Expr {
	var before []core.Expr
	for i, child := range children[:lastLoud+1] {
		if child.expr.Type() == core.Never {
			return core.Seq(append(before, child.expr)...)
		}
		if _, isConstant := child.expr.(*core.Const); !isConstant {
			children[i].expr, before = h.hold(child.expr, before)
		}
	}
	e = core.Copy(e)
	core.Children(e, func(child *core.Expr) { *child, children = children[0].expr, children[1:] })
	return core.Seq(append(before, e)...)
}

// testInBody rewrites a loop whose condition may signal, which must be evaluated on each turn.
func (h *hoister) testInBody(e *core.Loop, children []rewritten) core.Expr {
	loop := h.rebuild(e, children, -1).(*core.Loop)
	if loop.Label == nil {
		loop.Label = &core.Label{}
	}
	holds := h.fn.NewLocal("", core.Bool)
	test := core.Choose(holds, core.Nothing, &core.Break{Label: loop.Label})
	loop.Cond, loop.Body = nil, core.Do(core.Set(holds, loop.Cond), test, loop.Body)
	return loop
}

// hold appends the statements that evaluate e, and returns what stands for its value.
func (h *hoister) hold(e core.Expr, before []core.Expr) (core.Expr, []core.Expr) {
	if aggregate, ok := e.(*core.New); ok && aggregate.Of.Kind == core.KindAggregate {
		held := &core.New{Of: aggregate.Of, Args: make([]core.Expr, len(aggregate.Args))}
		for i, field := range aggregate.Args {
			held.Args[i], before = h.hold(field, before)
		}
		return held, before
	}
	temporary := h.fn.NewLocal("", e.Type())
	return temporary, append(before, core.Set(temporary, e))
}

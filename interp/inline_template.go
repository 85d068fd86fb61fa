package interp

import "pentaglot/internal/base/core"

// template is a function's body as one expression, without a Return.
type template struct {
	body        core.Expr
	assignments []int // how many each local has
	// isLeaf says that it cannot fail, and calls only other leaves, so no call stack would show it.
	isLeaf bool
	// size counts its nodes, and those of the leaves that it calls.
	size int
}

// mostInlined is how many nodes a template may have.
const mostInlined = 80

// templateOf returns nil for a function that is not inlined.
func (in *inliner) templateOf(fn *core.Func) *template {
	t, known := in.templates[fn]
	// Each function of a chain adds to the size, so a longer one need not be followed.
	if !known && in.pending < mostInlined {
		in.templates[fn] = nil // it may be recursive
		in.pending++
		t = in.newTemplate(fn)
		in.pending--
		in.templates[fn] = t
	}
	return t
}

// isUnsuited reports whether a node can fail in a way that blamed does not cover, or is one that copy does not.
func isUnsuited(e core.Expr) bool {
	switch e := e.(type) {
	case *core.Fault, *core.CallBuiltin, *core.CallValue, *core.Index, *core.SetIndex,
		*core.Throw, *core.Try, *core.TypeSwitch:
		return true
	case *core.Binary:
		return e.Op.IsChecked() || e.MayDivideByZero()
	case *core.Loop:
		return e.Of == core.Never
	}
	return false
}

// newTemplate returns nil unless fn is small, and a leaf or else marked Inline.
func (in *inliner) newTemplate(fn *core.Func) *template {
	if fn.FrameBytes > 0 || len(fn.Captures) > 0 || fn.Self != nil || in.onlyMarked && !fn.Inline ||
		isLargeOrHas(fn.Body, isUnsuited) {
		return nil
	}
	t := &template{isLeaf: true, assignments: make([]int, len(fn.Locals))}
	needsFrame := false // for a tail call, or to hold objects no longer than the call
	core.Walk(fn.Body, func(e core.Expr) {
		t.size++
		call, isCall := e.(*core.Call)
		if isCall {
			if callee := in.templateOf(call.Func); callee != nil && callee.isLeaf {
				t.size += callee.size
				return
			}
		}
		_, isLoop := e.(*core.Loop) // where a run can be stopped
		t.isLeaf = t.isLeaf && !isLoop && blamed(e) == nil
		needsFrame = needsFrame || isCall && call.Tail || e.Type().IsCollected()
	})
	t.isLeaf = t.isLeaf && t.size <= mostInlined && !(in.onlyMarked && needsFrame)
	if !t.isLeaf && (!fn.Inline || needsFrame) {
		return nil
	}
	t.body = withoutReturns(statements(nil, fn.Body))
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
	room := mostInlined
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

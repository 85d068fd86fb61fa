package borrow

import (
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/nurl/internal/typed"
)

// closure walks the making of a closure, which copies or shares what it captures.
func (w *walker) closure(f *typed.Func) (held holding) {
	for _, input := range w.summarise(f, w.audits).inputs {
		outer := w.variable(input.Outer)
		switch {
		case outer == nil:
			continue
		case outer.Shared:
			held.add(holding{shared: outer})
			if input.isAssigned() { // so any call may give it a new value
				w.store(&typed.Var{Binding: outer.Binding})
				outer.untracked = true
			}
		case len(input.whole.uses) > 0 && !input.isAssigned():
			w.read(w.resolve(outer), &typed.Var{Binding: outer.Binding, At: input.whole.uses[0].at})
		}
		held.add(outer.holding)
	}
	return held
}

func (w *walker) callClosure(e *typed.CallClosure) holding {
	w.expr(e.Callee)
	mention, _ := e.Callee.(*typed.Var)
	f := w.closureIn(mention)
	if f == nil {
		w.all(e.Args...)
		return holding{}
	}
	name := mention.Binding.Name
	held := w.callAs(name, &typed.Call{Func: f, Args: e.Args, At: e.At})
	w.eachCapture(mention, f, func(input *variable, p *place) { w.applyReads(input, p, e.At) })
	w.eachCapture(mention, f, func(input *variable, p *place) { w.applyConsumes(input, p, e.At, name) })
	return held
}

// closureIn returns the closure that a variable is sure to hold, or nil.
func (w *walker) closureIn(mention *typed.Var) *typed.Func {
	if mention == nil {
		return nil
	}
	if v := w.variable(mention.Binding); v != nil && !v.isAssigned() && !(v.Mutable && v.stores[0] < w.loopStart) {
		return v.closure
	}
	return nil
}

// eachCapture pairs the captures of the closure in a variable with the places that still have their values.
func (w *walker) eachCapture(holder *typed.Var, f *typed.Func, visit func(input *variable, p *place)) {
	for _, input := range w.summaryOf(f).inputs {
		if outer := w.variable(input.Outer); outer != nil && outer.isUnchangedSince(w.variable(holder.Binding)) {
			visit(input, w.resolve(outer))
		}
	}
}

// checkNotCopy warns of the first assignment to a closure's copy of a variable.
func (w *walker) checkNotCopy(name *typed.Var) {
	if b := name.Binding; b.Role == typed.Captured && !b.Shared && !w.assignedCopies[b] {
		w.assignedCopies[b] = true
		w.warn(warning(name.At, "this assigns to the closure's own copy of %s, for this call only", diag.Quote(b.Name)).
			Notef(b.At, "the variable declared here does not change").
			Helpf("keep shared state behind a pointer, or in a `: ~` struct of two or more fields"))
	}
}

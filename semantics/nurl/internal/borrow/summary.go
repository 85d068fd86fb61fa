package borrow

import (
	"cmp"
	"slices"

	"pentaglot/semantics/nurl/internal/typed"
)

// summary is what a call of a function is sure to do.
type summary struct {
	// inputs holds the parameters and captures, with what is done to them.
	inputs  []*variable
	returns bool
	// keeps holds the parameters whose closures it stores, and gives those whose closures it returns.
	keeps, gives paramSet
}

// effect is an event in a callee, on a place of one of its inputs.
type effect struct {
	place *place
	event *event
}

// maxWaiting bounds the stack in a long chain of calls.
const maxWaiting = 100

// unknown stands for a function that is being walked, or is too far down a chain.
var unknown = &summary{returns: true}

func (c *checker) summaryOf(f *typed.Func) *summary {
	if s := c.summaries[f]; s != nil {
		return s
	}
	if c.waiting == maxWaiting {
		return unknown
	}
	c.waiting++
	defer func() { c.waiting-- }()
	return c.summarise(f, c.audited[f])
}

func (c *checker) summarise(f *typed.Func, audits bool) *summary {
	c.summaries[f] = unknown
	w := c.newWalker(f, audits)
	for position, param := range f.Params {
		if v := w.variable(param); v != nil && w.holdsClosure(v.Of) {
			v.holding.params = only(position)
		}
	}
	w.markResults(f.Body)
	w.walk(f.Body)
	c.summaries[f] = new(w.summary)
	return c.summaries[f]
}

// walk goes over the body of a function or of a defer.
func (w *walker) walk(body *typed.Block) {
	w.expr(body)
	w.exit()
	w.reportFindings()
	for _, e := range w.released {
		// Once it is assigned, what is consumed may not be what the caller gave.
		if v := e.place.variable; !v.isAssigned() && !v.untracked {
			v.consumes = append(v.consumes, e)
		}
	}
}

// exit notes that the function may end here.
func (w *walker) exit() {
	if w.unreachable {
		return
	}
	w.runDefers()
	if w.returns {
		w.released = slices.DeleteFunc(w.released, func(e effect) bool { return e.place.release() == nil })
		return
	}
	w.returns = true
	for _, v := range w.inputs {
		v.whole.each(func(p *place) {
			if e := p.release(); e != nil {
				w.released = append(w.released, effect{p, e})
			}
		})
	}
}

// release returns what will have consumed p once the defers have run, or nil.
func (p *place) release() *event { return cmp.Or(p.consumed.event, p.deferredFree.event) }

// input returns nil if nothing is known of a parameter.
func (s *summary) input(param *typed.Binding) *variable {
	if i := slices.IndexFunc(s.inputs, func(v *variable) bool { return v.Binding == param }); i >= 0 {
		return s.inputs[i]
	}
	return nil
}

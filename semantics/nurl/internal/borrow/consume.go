package borrow

import (
	"cmp"
	"maps"
	"slices"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/nurl/internal/typed"
)

// finding is a use after an event. It waits for the end of the walk, as a loop may yet excuse it.
type finding struct {
	after    *event
	variable *variable
	branches int
	warning  *diag.Diagnostic
}

func (w *walker) find(v *variable, after *event, d *diag.Diagnostic) {
	if !v.untracked {
		w.findings = append(w.findings, finding{after, v, w.branches, d})
	}
}

// reportFindings warns of the first use after each event.
func (w *walker) reportFindings() {
	reported := map[*event]bool{}
	for _, f := range w.findings {
		if !reported[f.after] {
			reported[f.after] = true
			w.warn(f.warning)
		}
	}
}

func noteConsumer(d *diag.Diagnostic, e *event) *diag.Diagnostic {
	return d.Notef(e.at, "%s consumes it here", diag.Quote(e.by))
}

// read uses a place that the program names.
func (w *walker) read(p *place, name *typed.Var) holding {
	v := w.variable(name.Binding)
	if move := v.moved.event; move != nil {
		w.find(p.variable, move, warning(name.At, "%s is used after it was moved", diag.Quote(v.Name)).
			Notef(move.at, "%s takes it over here", diag.Quote(move.by)).
			Helpf("use %s instead, or declare that with `: ~`, which only borrows", diag.Quote(move.by)))
		p.variable.untracked = true // or freeing both would be a second mistake
	}
	found := len(w.findings)
	w.use(p, name.At)
	if v != p.variable && len(w.findings) > found {
		w.findings[found].warning.Notef(v.At, "%s is declared here, as a copy of it", diag.Quote(v.Name))
	}
	return v.holding
}

func (w *walker) use(p *place, at source.Loc) {
	v, now := p.variable, w.tick()
	if v.depth == 0 && !p.isRead && !v.isAssigned() && w.branches == 0 && !w.returns {
		p.isRead, v.reads = true, append(v.reads, effect{p, &event{at: at}})
	}
	for ; p != nil; p = p.parent {
		p.uses = append(p.uses, use{at, now})
		if e := p.consumed.event; e != nil {
			w.find(v, e, noteConsumer(warning(at, "%s is used after it was consumed", p), e))
		}
	}
}

func (w *walker) consume(p *place, at source.Loc, by string) {
	w.use(p, at)
	if p.consumed.event == nil {
		w.set(&p.consumed, &event{at, by, w.tick()})
	}
}

// store gives a new value to an lvalue that is a place.
func (w *walker) store(target typed.Expr) {
	name, isLocal := typed.Root(target).(*typed.Var)
	if !isLocal || !isTracked(target.Type()) {
		return
	}
	v := w.variable(name.Binding)
	if v == nil {
		return
	}
	v.stores = append(v.stores, w.tick())
	w.set(&v.moved, nil)
	if p, _ := w.placeOf(target); p != nil {
		p.each(func(part *place) { w.set(&part.consumed, nil) })
		for ; p != nil; p = p.parent {
			w.set(&p.consumed, nil)
		}
	}
}

// copy notes that v is declared as a copy of a place. An immutable copy takes a handle over from its owner.
func (w *walker) copy(v *variable, value typed.Expr) {
	original, name := w.placeOf(value)
	if original == nil || !holds(v.Of, w.isHandle, w.holdsHandles) {
		return
	}
	v.original = original
	owner := w.variable(name.Binding)
	if v.isOwner = value == name && owner.isOwner && !v.Mutable && w.isHandle(v.Of); v.isOwner {
		w.set(&owner.moved, &event{name.At, v.Name, w.tick()})
	}
}

// loop walks a loop whose test comes before each pass.
func (w *walker) loop(test, body func()) {
	around, start, mark, found := w.loopStart, w.tick(), len(w.trail), len(w.findings)
	w.loopStart = start
	test()
	var j join
	w.branch(&j, func() {
		if body(); !w.unreachable {
			w.checkNextPass(w.trail[mark:])
		}
	})
	w.branch(&j, func() {})
	w.merge(&j)
	w.loopStart = around

	// A branch in the body may be taken only after an earlier pass has assigned the variable.
	kept := slices.DeleteFunc(w.findings[found:], func(f finding) bool {
		stores := f.variable.stores
		return f.after.time < start && f.branches > w.branches+1 && stores[len(stores)-1] > start
	})
	w.findings = w.findings[:found+len(kept)]
}

// checkNextPass finds what a loop's body leaves consumed, and uses before it assigns it.
func (w *walker) checkNextPass(changes []change) {
	for _, c := range changes {
		p, e := c.fact.place, c.fact.event
		if c.fact != &p.consumed || e == nil {
			continue
		}
		v := p.variable
		next, _ := slices.BinarySearchFunc(p.uses, w.loopStart, func(u use, t int) int { return cmp.Compare(u.time, t) })
		store, _ := slices.BinarySearch(v.stores, w.loopStart)
		if next == len(p.uses) || store < len(v.stores) && v.stores[store] < p.uses[next].time {
			continue
		}
		d := warning(e.at, "%s is consumed in a loop, whose next pass uses it again", p).
			Helpf("give it a new value in the loop, or free it after the loop")
		if at := p.uses[next].at; at != e.at {
			d.Notef(at, "the next pass uses it here")
		} else {
			d.Notef(v.At, "it is declared outside the loop, here")
		}
		w.find(v, e, d)
	}
}

// arm notes what a defer is sure to do when the function ends.
func (w *walker) arm(e *typed.Defer) {
	inner := w.newWalker(w.fn, w.audits)
	inner.walk(e.Body)
	for _, input := range inner.inputs {
		outer := w.variable(input.Binding)
		whole := w.resolve(outer)
		if input.isAssigned() { // the defers before it will see another value
			whole.each(func(p *place) {
				w.set(&p.deferredUse, nil)
				w.set(&p.deferredFree, nil)
			})
		}
		for _, free := range input.consumes {
			p := whole.follow(free.place)
			if later := p.deferredUse.event; later != nil {
				w.findDeferredUse(p, later, free.event)
			}
			w.set(&p.deferredFree, free.event)
		}
		for _, used := range slices.Concat(input.consumes, input.reads) {
			for p := whole.follow(used.place); p != whole.parent; p = p.parent {
				w.set(&p.deferredUse, used.event)
			}
		}
	}
}

func (w *walker) findDeferredUse(p *place, used, consumed *event) {
	d := warning(used.at, "%s is already consumed when this defer runs", p)
	w.find(p.variable, consumed, noteConsumer(d, consumed))
}

// checkDoomed is for where a place can no longer get a new value before the defers run.
func (w *walker) checkDoomed(p *place) {
	if w.doomed[p] && !w.unreachable {
		w.findDeferredUse(p, p.deferredUse.event, p.consumed.event)
		delete(w.doomed, p)
	}
}

// runDefers checks the armed defers at an exit.
func (w *walker) runDefers() {
	byTime := func(a, b *place) int { return cmp.Compare(a.consumed.event.time, b.consumed.event.time) }
	for _, p := range slices.SortedFunc(maps.Keys(w.doomed), byTime) {
		w.checkDoomed(p)
	}
}

// checkResult finds a result that a defer frees before the caller has it.
func (w *walker) checkResult(e typed.Expr) {
	if p, name := w.placeOf(e); p != nil && p.deferredFree.event != nil {
		free := p.deferredFree.event
		w.find(p.variable, free, noteConsumer(warning(name.At, "%s is returned, but a defer consumes it", p), free))
	}
}

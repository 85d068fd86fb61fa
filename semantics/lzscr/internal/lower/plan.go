package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/semantics/lzscr/internal/typed"
)

// planner goes over what a program reaches, in order of evaluation, and settles
// the storage of each local binding that classify has left open.
//
// At its first use a binding is taken to be evaluated inPlace, and its value is
// walked there. That stands if every later use is sure to come after the first:
// if the branch that holds the first is still open. A closure uses what it captures
// where it is made, and cannot be a first use. A small value may have a first use,
// and so a copy of its code, in each of several branches that exclude one another.
//
// Otherwise the binding is postponed to a thunk. That is made as the group is
// entered, so whatever the thunk captures and is not evaluated by then is postponed
// in turn.
type planner struct {
	*lowerer
	frame    *region // the core function being walked
	region   *region
	clock    int
	depth    int
	steps    int // how many terms have been walked
	pending  []func()
	escaping []*function
	required map[*typed.Module]bool
}

// region is code that runs from its start, but perhaps not at all or not to its end.
type region struct {
	closed bool
	around *region
	// isArm marks one of the branches of a choice, which is the region around it.
	isArm bool
}

// excludesPresent reports whether r and the code being walked can never both run,
// because r lies in an earlier arm of a choice that is still open.
func (r *region) excludesPresent() bool {
	for r.closed && r.around.closed {
		r = r.around
	}
	return r.closed && r.isArm
}

// progress is what the planner knows of a binding.
type progress struct {
	walked  bool
	frame   *region
	entered int // when its group was entered
	// copyable says that its value is small, and evaluates no other binding in place.
	copyable bool
	// region and evaluated are where and when its latest first use ended.
	region    *region
	evaluated int
}

// deepestInPlace keeps a long chain of bindings from becoming one deep tree.
const deepestInPlace = 500

// mostCopied is how many terms a copyable value may have.
const mostCopied = 32

func (l *lowerer) plan(main typed.Term) {
	p := &planner{lowerer: l, required: map[*typed.Module]bool{}}
	p.later(main, nil)
	for len(p.pending) > 0 {
		next := p.pending[0]
		p.pending = p.pending[1:]
		p.inFrame(next)
	}
	// A closure gives a Dyn. So must whatever ends in calling one, or that would be no tail call.
	for len(p.escaping) > 0 {
		f := p.escaping[len(p.escaping)-1]
		p.escaping = append(p.escaping[:len(p.escaping)-1], f.tailCallers...)
		f.result, f.tailCallers = core.Dyn, nil
	}
}

func (p *planner) later(t typed.Term, tailOf *function) {
	p.pending = append(p.pending, func() { p.walk(t, tailOf) })
}

func (p *planner) inFrame(walk func()) {
	frame, around := p.frame, p.region
	p.frame = &region{}
	p.region = p.frame
	walk()
	p.frame, p.region = frame, around
}

func (p *planner) branch(t typed.Term, tailOf *function) {
	p.open(false)
	p.walk(t, tailOf)
	p.close()
}

// choice walks arms of which at most one runs.
func (p *planner) choice(tailOf *function, arms ...typed.Term) {
	p.open(false)
	for _, arm := range arms {
		p.open(true)
		p.walk(arm, tailOf)
		p.close()
	}
	p.close()
}

func (p *planner) open(isArm bool) { p.region = &region{around: p.region, isArm: isArm} }

func (p *planner) close() { p.region.closed, p.region = true, p.region.around }

func (p *planner) walkAll(terms []typed.Term) {
	for _, t := range terms {
		p.walk(t, nil)
	}
}

func (p *planner) clauses(lambda *typed.Lambda, tailOf *function) {
	bodies := make([]typed.Term, len(lambda.Clauses))
	for i, clause := range lambda.Clauses {
		bodies[i] = clause.Body
	}
	p.choice(tailOf, bodies...)
}

// walk plans t, which may be nil. If t ends a known function, that is tailOf.
func (p *planner) walk(t typed.Term, tailOf *function) {
	p.steps++
	p.depth++
	defer func() { p.depth-- }()
	switch t := typed.Bare(t).(type) {
	case *typed.Ref:
		p.use(t)
	case *typed.Apply:
		p.apply(t, tailOf)
	case *typed.Construct:
		p.walkAll(t.Payloads)
	case *typed.Tuple:
		p.walkAll(t.Elements)
	case *typed.List:
		p.walkAll(t.Elements)
		p.walk(t.Tail, nil)
	case *typed.Record:
		p.layoutOf(t)
		for _, f := range t.Fields {
			p.walk(f.Value, nil)
		}
		p.walk(t.Default, nil)
	case *typed.Lambda:
		p.capture(p.captures(t.Free))
		p.inFrame(func() { p.parameters(t, p.arityOf(t), nil) })
	case *typed.Alt:
		p.probes = true
		p.walkAll(t.Branches)
	case *typed.Require:
		if !p.required[t.Module] {
			p.required[t.Module] = true
			p.later(t.Module.Body, nil)
		}
	default:
		p.control(t, tailOf)
	}
}

// parameters walks the bodies that are reached after so many arguments.
func (p *planner) parameters(lambda *typed.Lambda, count int, tailOf *function) {
	if count == 1 {
		p.clauses(lambda, tailOf)
		return
	}
	for _, clause := range lambda.Clauses {
		p.parameters(typed.Bare(clause.Body).(*typed.Lambda), count-1, tailOf)
	}
}

func (p *planner) control(t typed.Term, tailOf *function) {
	switch t := t.(type) {
	case *typed.Match:
		p.walk(t.Subject, nil)
		p.clauses(t.Lambda, tailOf)
	case *typed.If:
		p.walk(t.Cond, nil)
		p.choice(tailOf, t.Then, t.Else)
	case *typed.Let:
		p.enter(t.Components)
		p.walk(t.Body, tailOf)
	case *typed.Do:
		for _, stmt := range t.Stmts {
			p.walk(stmt.Value, nil)
		}
		p.walk(t.Result, tailOf)
	case *typed.Raise:
		p.walk(t.Payload, nil)
	case *typed.Catch:
		p.branch(t.Body, nil)
		p.clauses(t.Handler, tailOf)
	case *typed.OrElse:
		if p.mayRaise(t.Left) {
			p.branch(t.Left, nil)
		} else {
			p.walk(t.Left, nil)
		}
		p.branch(t.Right, tailOf)
	}
}

func (p *planner) apply(t *typed.Apply, tailOf *function) {
	head, args := p.callee(t)
	f, direct := p.functionOf(head), 0
	if f != nil { // what it takes from around it is passed after its arguments
		direct = min(f.arity(), len(args))
		p.walkAll(args[:direct])
	}
	p.walk(head, nil)
	p.walkAll(args[direct:])
	switch {
	case tailOf == nil:
	case direct < len(args) && !isSelection(args[len(args)-1]), f != nil && f.primitive == allowingEffects:
		p.escaping = append(p.escaping, tailOf)
	case f != nil && len(args) == f.arity():
		f.tailCallers = append(f.tailCallers, tailOf)
		f.loops = f.loops || f == tailOf
	}
}

func isSelection(arg typed.Term) bool {
	symbol, ok := arg.(*typed.Symbol)
	return ok && symbol.Selects != nil
}

func (p *planner) enter(components []typed.Component) {
	p.clock++
	for _, component := range components {
		p.classify(component, "")
		for _, written := range component {
			b := p.bindings[written]
			b.frame, b.entered = p.frame, p.clock
			if b.storage == eager {
				b.walked = true
				p.walk(b.Value, nil)
			}
		}
	}
}

func (p *planner) use(ref *typed.Ref) {
	b := p.bindings[ref.Var.Binding]
	switch {
	case b == nil:
	case b.storage == alias:
		p.walk(b.constant, nil)
	case b.storage == known:
		p.capture(b.function.lifted)
		if f := b.function; !b.walked && f.lambda != nil {
			b.walked = true
			p.pending = append(p.pending, func() { p.parameters(f.lambda, f.arity(), f) })
		}
	case b.Static:
		if b.storage == unreached {
			b.storage = lazy
		}
		p.walkOnce(b)
	case b.storage == unreached && b.frame == p.frame && !b.Recursive && p.depth < deepestInPlace:
		clock, steps := p.clock, p.steps
		b.storage, b.walked = inPlace, true
		p.walk(b.Value, nil)
		b.copyable = p.clock == clock && p.steps-steps <= mostCopied
		p.evaluate(b, ref)
	case b.storage == inPlace && b.frame == p.frame && b.copyable && b.region.excludesPresent():
		p.capture(p.captures(b.Free))
		p.evaluate(b, ref)
	default:
		p.capture([]*typed.Var{ref.Var})
	}
}

func (p *planner) evaluate(b *binding, ref *typed.Ref) {
	p.clock++
	p.firstUses[ref], b.region, b.evaluated = true, p.region, p.clock
}

func (p *planner) walkOnce(b *binding) {
	if !b.walked {
		b.walked = true
		p.later(b.Value, nil)
	}
}

// capture needs variables here and now. Those of other frames were needed where
// this frame's closure was made.
func (p *planner) capture(variables []*typed.Var) {
	for _, v := range variables {
		if b := p.bindings[v.Binding]; b != nil && b.frame == p.frame && !b.readyAt(p.clock+1) {
			p.postpone(b)
		}
	}
}

// readyAt reports whether code from a time on can have b without evaluating it.
func (b *binding) readyAt(time int) bool {
	if b.storage == inPlace {
		return b.region != nil && !b.region.closed && b.evaluated < time
	}
	return b.storage != unreached
}

func (p *planner) postpone(first *binding) {
	first.storage = lazy
	for thunks := []*binding{first}; len(thunks) > 0; {
		thunk := thunks[len(thunks)-1]
		thunks = thunks[:len(thunks)-1]
		p.walkOnce(thunk)
		for _, v := range p.captures(thunk.Free) {
			if b := p.bindings[v.Binding]; b != nil && b.frame == thunk.frame && !b.readyAt(thunk.entered) {
				b.storage = lazy
				thunks = append(thunks, b)
			}
		}
	}
}

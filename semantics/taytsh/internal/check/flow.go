package check

import (
	"pentaglot/ast"
	"pentaglot/semantics/internal/assume"
)

// flow is what is known at a point of a function (TY25, TY26).
type flow struct {
	known *facts
	// ended says that no path arrives here.
	ended bool
}

// join merges one path or more. Neighbours differ least, so they meet first.
func join(paths ...flow) flow {
	if len(paths) == 1 {
		return paths[0]
	}
	switch a, b := join(paths[:len(paths)/2]...), join(paths[len(paths)/2:]...); {
	case b.ended:
		return a
	case a.ended:
		return b
	default:
		return flow{known: meet(a.known, b.known)}
	}
}

// flowState is a function's state of flow analysis.
type flowState struct {
	flow        flow
	stores      []store
	assignments assignments

	// lost holds the facts that do not survive a turn of their loop. It is
	// complete for a loop that isSolved, and for the loops inside it.
	lost     map[loopFact]bool
	isSolved bool
	// assumed is set during an iteration, and holds what that takes for granted.
	assumed map[loopFact]*assume.Fact
}

// isSpeculating reports whether what is being checked will be checked again.
func (n *flowState) isSpeculating() bool { return n.assumed != nil }

// store is a change that an assignment made to a slot.
type store struct {
	slot  *slot
	known fact
}

// learn sets a fact for the code that follows.
func (n *flowState) learn(s *slot, known fact) { n.flow.known = n.flow.known.with(s, known) }

// record is learn for what an assignment does, of which a `try` must know.
func (n *flowState) record(s *slot, known fact) {
	if s != nil {
		n.learn(s, known)
		n.stores = append(n.stores, store{s, known})
	}
}

// despite returns what still holds of f if any of some stores may have happened.
func (f flow) despite(stores []store) flow {
	for _, s := range stores {
		f.known = f.known.with(s.slot, both(f.known.about(s.slot), s.known))
	}
	return f
}

type loopFact struct {
	loop int // its offset
	slot string
}

// loop is a loop whose body is being checked.
type loop struct {
	finally *finally // the innermost around it
	// exit is the path on which the loop's own test ends it.
	exit flow
	jumps
}

// jumps is the paths that leave the body of a loop early.
type jumps struct {
	breaks, continues []flow
}

// repeat checks a loop, of which turn checks the test and the body.
//
// A fact holds at the head of a loop if it holds on entry and on every way back,
// but the way back is known only once the body is checked. So a loop that assigns a
// variable of which something is known is first solved by fixed-point iteration: checked in
// silence, assuming that all such facts hold, for it and the loops inside it alike.
// Each fact remembers the assumptions it rests on, so one iteration refutes all that
// fail, however they are chained or nested, and one more confirms the rest.
func (c *checker) repeat(at ast.Span, turn func(*loop)) {
	f := c.fn
	atRisk := c.factsAtRisk(at)
	if len(atRisk) > 0 && !f.isSolved {
		f.isSolved = true
		defer func() { f.isSolved = false }()
		for c.iterate(func() { c.checkTurn(at, atRisk, turn) }) {
		}
	}
	before := f.flow.known
	c.checkTurn(at, atRisk, turn)
	c.dialect.afterLoop(at, before)
}

func (c *checker) factsAtRisk(loop ast.Span) (atRisk []*slot) {
	f := c.fn
	if f.flow.known == nil {
		return nil
	}
	unseen := f.flow.known
	for _, target := range f.assignments.in(loop) {
		for _, v := range c.variablesAt(target) {
			v.eachSlot(func(s *slot) {
				if unseen.about(s).holds() {
					atRisk, unseen = append(atRisk, s), unseen.with(s, fact{})
				}
			})
		}
	}
	return atRisk
}

func (c *checker) checkTurn(at ast.Span, atRisk []*slot, turn func(*loop)) {
	f := c.fn
	for _, s := range atRisk {
		if key, entering := (loopFact{at.Start, s.name}), f.flow.known.about(s); f.lost[key] {
			f.learn(s, fact{})
		} else if f.assumed != nil {
			f.assumed[key] = &assume.Fact{}
			f.assumed[key].DependOn(entering.basis)
			f.learn(s, fact{f.assumed[key], entering.among})
		}
	}
	head, outer := f.flow, f.loop
	l := &loop{finally: f.finally, exit: head}
	f.loop = l
	turn(l)
	f.loop = outer

	back := join(append(l.continues, f.flow)...)
	for _, s := range atRisk {
		assumed, returning := head.known.about(s), back.known.about(s)
		switch {
		case !f.isSpeculating() || back.ended || !assumed.holds():
		case returning.holds() && returning.implies(assumed):
			assumed.basis.DependOn(returning.basis)
		default:
			assumed.basis.Refute()
		}
	}
	f.flow = join(append(l.breaks, l.exit)...)
	if l.breaks != nil {
		f.flow.ended = head.ended
	}
}

// iterate runs check without keeping its effects, and reports whether it refuted an assumption.
func (c *checker) iterate(check func()) (refuted bool) {
	f := c.fn
	if f.lost == nil {
		f.lost = map[loopFact]bool{}
	}
	saved, context := *f, c.Context
	c.Silent, c.Index = true, nil
	f.loop, f.finally, f.assumed = nil, nil, map[loopFact]*assume.Fact{}
	check()
	for key, assumed := range f.assumed {
		if !assumed.Holds() {
			f.lost[key], refuted = true, true
		}
	}
	*f, c.Context = saved, context
	return refuted
}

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
	narrowable  int // how many variables have a number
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

// store is an assignment to a variable that can be narrowed, and the fact it left.
type store struct {
	variable *variable
	known    *assume.Fact
}

// recordStore applies an assignment to the flow.
func (n *flowState) recordStore(v *variable, known *assume.Fact) {
	if v != nil && v.number != 0 {
		n.flow.known = n.flow.known.with(v, known)
		n.stores = append(n.stores, store{v, known})
	}
}

// despite returns what still holds of f if any of some stores may have happened.
func (f flow) despite(stores []store) flow {
	for _, s := range stores {
		f.known = f.known.with(s.variable, assume.Both(f.known.about(s.variable), s.known))
	}
	return f
}

type loopFact struct {
	loop     int // its offset
	variable string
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
// variable known not to be nil is first solved by fixed-point iteration: checked in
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
	c.checkTurn(at, atRisk, turn)
}

func (c *checker) factsAtRisk(loop ast.Span) (atRisk []*variable) {
	f := c.fn
	if f.flow.known == nil {
		return nil
	}
	unseen := f.flow.known
	for _, target := range f.assignments.in(loop) {
		if v, found := f.variables.Lookup(target.Name); found && unseen.about(v) != nil {
			atRisk, unseen = append(atRisk, v), unseen.with(v, nil)
		}
	}
	return atRisk
}

func (c *checker) checkTurn(at ast.Span, atRisk []*variable, turn func(*loop)) {
	f := c.fn
	for _, v := range atRisk {
		if key := (loopFact{at.Start, v.Name}); f.lost[key] {
			f.flow.known = f.flow.known.with(v, nil)
		} else if f.assumed != nil {
			f.assumed[key] = &assume.Fact{}
			f.assumed[key].DependOn(f.flow.known.about(v))
			f.flow.known = f.flow.known.with(v, f.assumed[key])
		}
	}
	head, outer := f.flow, f.loop
	l := &loop{finally: f.finally, exit: head}
	f.loop = l
	turn(l)
	f.loop = outer

	back := join(append(l.continues, f.flow)...)
	for _, v := range atRisk {
		if assumed := f.assumed[loopFact{at.Start, v.Name}]; assumed != nil && !back.ended {
			assumed.DependOn(back.known.about(v))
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

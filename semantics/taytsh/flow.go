package taytsh

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/core"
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

// narrowing is a function's state of flow analysis.
type narrowing struct {
	flow        flow
	narrowable  int // how many variables have a number
	stores      []store
	assignments assignments

	// lost holds the facts that do not survive a turn of their loop. It is
	// complete for a loop that is rehearsed, and for the loops inside it.
	lost      map[loopFact]bool
	rehearsed bool
	// rehearsal is set while one is on, and holds what it has assumed.
	rehearsal map[loopFact]*assume.Fact
}

// store is an assignment to a variable that can be narrowed, and the fact it left.
type store struct {
	variable *variable
	known    *assume.Fact
}

// recordStore applies an assignment to the flow.
func (n *narrowing) recordStore(v *variable, known *assume.Fact) {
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
	label   *core.Label
	finally *finally // the innermost around it
	// exit is the path on which the loop's own test ends it.
	exit              flow
	breaks, continues []flow
}

// repeat checks a loop, of which turn checks the test and the body.
//
// A fact holds at the head of a loop if it holds on entry and on every way back,
// but the way back is known only once the body is checked. So a loop that assigns a
// variable known not to be nil is first rehearsed: checked in silence, assuming
// that all such facts hold, for it and the loops inside it alike. Each fact
// remembers the assumptions it rests on, so one rehearsal refutes all that fail,
// however they are chained or nested, and one more confirms the rest.
func (c *checker) repeat(at ast.Span, turn func(*loop)) {
	f := c.fn
	atRisk := c.factsAtRisk(at)
	if len(atRisk) > 0 && !f.rehearsed {
		f.rehearsed = true
		defer func() { f.rehearsed = false }()
		for c.rehearse(func() { c.checkTurn(at, atRisk, turn) }) {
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
		} else if f.rehearsal != nil {
			f.rehearsal[key] = &assume.Fact{}
			f.rehearsal[key].DependOn(f.flow.known.about(v))
			f.flow.known = f.flow.known.with(v, f.rehearsal[key])
		}
	}
	head, outer := f.flow, f.loop
	l := &loop{label: &core.Label{Name: "loop"}, finally: f.finally, exit: head}
	f.loop = l
	turn(l)
	f.loop = outer

	back := join(append(l.continues, f.flow)...)
	for _, v := range atRisk {
		if assumed := f.rehearsal[loopFact{at.Start, v.Name}]; assumed != nil && !back.ended {
			assumed.DependOn(back.known.about(v))
		}
	}
	f.flow = join(append(l.breaks, l.exit)...)
	if l.breaks != nil {
		f.flow.ended = head.ended
	}
}

// rehearse runs check without keeping its effects, and reports whether it refuted an assumption.
func (c *checker) rehearse(check func()) (refuted bool) {
	f := c.fn
	if f.lost == nil {
		f.lost = map[loopFact]bool{}
	}
	saved, context := *f, c.Context
	c.Silent, c.Index = true, nil
	f.code, f.loop, f.finally, f.rehearsal = &core.Func{Result: f.code.Result}, nil, nil, map[loopFact]*assume.Fact{}
	check()
	for key, assumed := range f.rehearsal {
		if !assumed.Holds() {
			f.lost[key], refuted = true, true
		}
	}
	*f, c.Context = saved, context
	return refuted
}

// assignments tells, ahead of the check, where a body assigns its variables.
// No name is shadowed, so within a variable's scope its name identifies it.
type assignments struct {
	within  []taytsh.Stmt // until they are scanned, at the first question
	targets []ast.Ident   // in order
	byName  map[string][]ast.Ident
}

// in returns the variables assigned within a span, with repeats.
func (a *assignments) in(span ast.Span) []ast.Ident {
	a.prepare()
	return namesWithin(a.targets, span)
}

// has reports whether a variable is assigned within a node.
func (a *assignments) has(name string, n ast.Node) bool {
	a.prepare()
	return len(namesWithin(a.byName[name], n.Bounds())) > 0
}

func namesWithin(names []ast.Ident, span ast.Span) []ast.Ident {
	byOffset := func(name ast.Ident, offset int) int { return name.Start - offset }
	first, _ := slices.BinarySearchFunc(names, span.Start, byOffset)
	end, _ := slices.BinarySearchFunc(names, span.End, byOffset)
	return names[first:end]
}

func (a *assignments) prepare() {
	if a.byName == nil {
		a.byName = map[string][]ast.Ident{}
		a.scanBlock(&taytsh.Block{Stmts: a.within})
	}
}

func (a *assignments) scanBlock(b *taytsh.Block) {
	if b != nil {
		for _, s := range b.Stmts {
			a.scan(s)
		}
	}
}

func (a *assignments) scan(s taytsh.Stmt) {
	switch s := s.(type) {
	case *taytsh.Assign:
		for _, target := range s.Targets {
			if name, ok := bare(target).(*taytsh.Name); ok {
				a.targets, a.byName[name.Name] = append(a.targets, name.Ident), append(a.byName[name.Name], name.Ident)
			}
		}
	case *taytsh.AnnotatedStmt:
		a.scan(s.Stmt)
	case *taytsh.While:
		a.scanBlock(s.Body)
	case *taytsh.For:
		a.scanBlock(s.Body)
	case *taytsh.If:
		for _, arm := range s.Arms {
			a.scanBlock(arm.Body)
		}
		a.scanBlock(s.Else)
	case *taytsh.Match:
		for _, arm := range s.Cases {
			a.scanBlock(arm.Body)
		}
		if s.Default != nil {
			a.scanBlock(s.Default.Body)
		}
	case *taytsh.Try:
		a.scanBlock(s.Body)
		for _, arm := range s.Catches {
			a.scanBlock(arm.Body)
		}
		a.scanBlock(s.Finally)
	}
}

// Package unify infers types by unification, for Greyalien and lzscr.
//
// Types are graphs of Type nodes made by a Solver. Solver.Unify merges two
// graphs by union-find, or changes nothing and returns a Mismatch. Records and
// unions have no row variables: an open one is itself the unknown, and gains
// fields in place. Polymorphism is by levels (Enter, Leave, Generalize and
// Instantiate), which a language without it can ignore. No operation recurses,
// so types may be as deep as programs are long. How types are named and
// printed is left to each language.
//
// Beyond that it has extensions, each inert unless a language asks for it: the
// fields of Solver, a record's Default, a variable's Bound, and Solver.SoftField.
//
// type.go has the graph, unify.go and rows.go unification, and levels.go polymorphism.
package unify

import (
	"cmp"
	"slices"
)

// Solver makes and unifies the types of one program. The zero value allows
// every cycle.
type Solver struct {
	// GuardCycles refuses a cycle unless it passes through a record or a union.
	GuardCycles bool
	// TrackTaint links even types without parts, such as two Ints, so that Taint
	// reaches all that values can flow to. Otherwise each keeps its own Origin.
	TrackTaint bool
	// Apply, if set, lets other types than functions be called. It returns what t
	// gives for a parameter, or nil if t cannot be called. If it can, and it meets a
	// function, then it becomes that function.
	Apply func(t, param *Type) (result *Type)

	level  Level
	visit  uint32
	copied int
	goals  []goal
	trail  []saved
	stack  []*Type
}

// Reason says why two types do not unify.
type Reason uint8

const (
	Clash    Reason = iota // different forms, names or numbers of arguments
	Missing                // Got is closed and lacks Field
	Extra                  // Want is closed and lacks Field
	Defaults               // only one of two closed records has a default
	Cycle                  // one would have to contain itself
)

// Mismatch is the innermost pair of types that failed to unify. Want.Origin
// says where the expectation came from.
type Mismatch struct {
	Reason    Reason
	Want, Got *Type
	Field     string
	// Within is the innermost field of a record that holds the pair, or "".
	Within string
}

// goal is a pair of types to unify or, once their parts agree, to link.
type goal struct {
	want, got   *Type
	partsAgreed bool
	within      string // as in Mismatch
}

// saved is a node as it was before a change.
type saved struct {
	node *Type
	was  Type
}

// Unify makes want and got one type. If it cannot, it leaves both as they
// were, so that a message can show them.
func (s *Solver) Unify(want, got *Type) *Mismatch {
	s.goals = append(s.goals[:0], goal{want: want, got: got})
	s.trail = s.trail[:0]
	for len(s.goals) > 0 {
		next := s.goals[len(s.goals)-1]
		s.goals = s.goals[:len(s.goals)-1]
		want, got := s.find(next.want), s.find(next.got)
		pending := len(s.goals)
		switch {
		case want == got:
		case next.partsAgreed:
			s.link(got, want)
		default:
			if mismatch := s.step(want, got); mismatch != nil {
				s.undo()
				mismatch.Within = next.within
				return mismatch
			}
		}
		for i := pending; i < len(s.goals); i++ {
			s.goals[i].within = cmp.Or(s.goals[i].within, next.within)
		}
		slices.Reverse(s.goals[pending:]) // so that parts are met left to right
	}
	for _, change := range s.trail {
		change.node.tentative = false
	}
	return nil
}

func (s *Solver) require(want, got *Type) { s.goals = append(s.goals, goal{want: want, got: got}) }

func (s *Solver) save(t *Type) { s.trail = append(s.trail, saved{t, *t}) }

func (s *Solver) undo() {
	for _, change := range slices.Backward(s.trail) {
		*change.node = change.was
	}
}

// find is Resolve, and shortens the tentative part of the path too.
func (s *Solver) find(t *Type) *Type {
	root := t.Resolve()
	for t != root && t.link != root {
		s.save(t)
		next := t.link
		t.link, t.tentative = root, true
		t = next
	}
	return root
}

// link makes to stand for from.
func (s *Solver) link(from, to *Type) {
	s.lower(to, from.level)
	if from.Tainted {
		s.Taint(to)
	}
	s.save(from)
	from.link, from.tentative = to, true
}

// Taint marks t and its parts as places where the language's rules may be wrong
// about a value. The mark passes to whatever they unify with, and to instances.
func (s *Solver) Taint(t *Type) {
	s.walk(t, func(part *Type) bool {
		if part.Tainted {
			return false
		}
		s.save(part)
		part.Tainted = true
		return true
	})
}

// step unifies the tops of two distinct nodes, and leaves goals for their parts.
func (s *Solver) step(want, got *Type) *Mismatch {
	switch {
	case want.Kind == Var && got.Kind == Var:
		s.mergeVars(want, got)
		return nil
	case want.Kind == Var:
		return s.fill(want, got, Mismatch{Want: want, Got: got})
	case got.Kind == Var:
		return s.fill(got, want, Mismatch{Want: want, Got: got})
	case want.Kind == Invalid || got.Kind == Invalid:
		return nil
	case want.Kind == Func && got.Kind != Func:
		return s.apply(got, want, Mismatch{Want: want, Got: got})
	case got.Kind == Func && want.Kind != Func:
		return s.apply(want, got, Mismatch{Want: want, Got: got})
	case want.Kind != got.Kind || want.Name != got.Name || len(want.Args) != len(got.Args):
		return &Mismatch{Want: want, Got: got}
	case want.Kind == Record || want.Kind == Union:
		return s.mergeRows(want, got)
	}
	for i := range want.Args {
		s.require(want.Args[i], got.Args[i])
	}
	switch {
	case len(want.Args) == 0 && !s.TrackTaint:
	case s.GuardCycles: // linking now would hide got's parts from occurs
		s.goals = append(s.goals, goal{want: want, got: got, partsAgreed: true})
	default:
		s.link(got, want)
	}
	return nil
}

func (s *Solver) mergeVars(want, got *Type) {
	from, to := got, want
	if len(from.Fields) > len(to.Fields) {
		from, to = to, from
	}
	if from.Bound != nil {
		s.save(to)
		to.Bound, to.Origin = from.Bound, from.Origin
	}
	s.absorb(from, to, to == want)
}

// fill binds the variable v to t, or returns the given mismatch.
func (s *Solver) fill(v, t *Type, mismatch Mismatch) *Mismatch {
	if v.Bound != nil && t.Kind != Invalid && !slices.ContainsFunc(v.Bound.Names, t.Is) {
		return new(mismatch)
	}
	if s.occurs(v, t) {
		mismatch.Reason = Cycle
		return new(mismatch)
	}
	if t.Kind == Record {
		for _, soft := range v.Fields {
			if field := t.Field(soft.Name); field != nil {
				s.require(soft.Type, field)
			}
		}
	}
	s.link(v, t)
	return nil
}

// apply turns t into the function fn if Solver.Apply allows, or returns the given mismatch.
func (s *Solver) apply(t, fn *Type, mismatch Mismatch) *Mismatch {
	var result *Type
	if s.Apply != nil {
		result = s.Apply(t, fn.Args[0])
	}
	if result == nil {
		return new(mismatch)
	}
	if s.occurs(t, fn) {
		mismatch.Reason = Cycle
		return new(mismatch)
	}
	s.link(t, fn)
	if fn == mismatch.Want {
		s.require(fn.Args[1], result)
	} else {
		s.require(result, fn.Args[1])
	}
	return nil
}

// occurs reports whether putting t for node would make a forbidden cycle.
func (s *Solver) occurs(node, t *Type) (found bool) {
	if s.GuardCycles {
		s.walk(t, func(part *Type) bool {
			found = found || part == node
			return !found && part.level >= node.level && part.Kind != Record && part.Kind != Union
		})
	}
	return found
}

// walk visits each node under root once, passing over the parts of those for
// which enter returns false.
func (s *Solver) walk(root *Type, enter func(*Type) bool) {
	s.visit++
	s.stack = append(s.stack[:0], root.Resolve())
	for len(s.stack) > 0 {
		t := s.stack[len(s.stack)-1]
		s.stack = s.stack[:len(s.stack)-1]
		if t.visit == s.visit {
			continue
		}
		t.visit = s.visit
		if enter(t) {
			for part := range t.Parts() {
				s.stack = append(s.stack, part)
			}
		}
	}
}

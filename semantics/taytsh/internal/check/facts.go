package check

import (
	"slices"

	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/assume"
	"pentaglot/semantics/taytsh/internal/typed"
)

// slot is a question that flow analysis follows, such as whether some variable is not nil.
type slot struct {
	// number is its place among the facts.
	number int
	// name identifies it within a loop, however often that is checked.
	name string
	// owner is set if the question is what that variable holds.
	owner *variable
}

func (c *checker) newSlot(name string) *slot {
	c.slots = append(c.slots, &slot{number: len(c.slots) + 1, name: name})
	return c.slots[len(c.slots)-1]
}

// fact is the answer yes to a slot's question. The zero fact says nothing.
type fact struct {
	// basis is what it rests on. While a loop is being solved, that may be assumptions.
	basis *assume.Fact
	// among is set if the question is what type a variable holds.
	among *[]*typed.Type
}

var certain = fact{basis: assume.Certain}

func (f fact) holds() bool { return f.basis != nil }

// implies reports whether f leaves no type open that g rules out.
func (f fact) implies(g fact) bool {
	return f.among == g.among || each.Is(*f.among, func(t *typed.Type) bool { return slices.Contains(*g.among, t) })
}

// both returns what holds at the meeting of a path with a and a path with b.
func both(a, b fact) fact {
	basis := assume.Both(a.basis, b.basis)
	switch {
	case basis == nil:
		return fact{}
	case b.implies(a):
		return fact{basis, a.among}
	case a.implies(b):
		return fact{basis, b.among}
	}
	further := slices.DeleteFunc(slices.Clone(*b.among), func(t *typed.Type) bool { return slices.Contains(*a.among, t) })
	return fact{basis, new(slices.Concat(*a.among, further))}
}

// either returns what holds where a does and b does too, if they hold at all. Where it
// errs toward holding, the next iteration corrects it.
func either(a, b fact) fact {
	switch {
	case !a.holds() || a == b:
		return b
	case !b.holds():
		return a
	case a.implies(b):
		return fact{assume.Certain, a.among}
	}
	return fact{assume.Certain, b.among}
}

// facts maps slots to their facts. It is an immutable trie over the bits of a slot's
// number, so a branch keeps its facts for nothing, and a join costs only as much as
// the branches differ. The nil *facts is empty.
type facts struct {
	here  fact
	below [2]*facts
}

// about returns the fact in a slot, which may be nil.
func (f *facts) about(s *slot) fact {
	if s == nil {
		return fact{}
	}
	for n := s.number; f != nil && n > 1; n /= 2 {
		f = f.below[n%2]
	}
	return f.root().here
}

func (f *facts) root() facts {
	if f == nil {
		return facts{}
	}
	return *f
}

// with sets or clears the fact in a slot, which may be nil.
func (f *facts) with(s *slot, known fact) *facts {
	if s == nil || f.about(s) == known {
		return f
	}
	return f.put(s.number, known)
}

func (f *facts) put(n int, known fact) *facts {
	node := f.root()
	if n == 1 {
		node.here = known
	} else {
		node.below[n%2] = node.below[n%2].put(n/2, known)
	}
	return node.pruned()
}

func (f facts) pruned() *facts {
	if f == (facts{}) {
		return nil
	}
	return &f
}

// addedTo calls visit with each fact that f has and base lacks, and with the number of its slot.
func (f *facts) addedTo(base *facts, visit func(number int, known fact)) {
	// A number's bits, from the lowest, are the way down to its node. Its highest bit marks the end.
	var descend func(f, base *facts, way, end int)
	descend = func(f, base *facts, way, end int) {
		if f == nil || f == base {
			return
		}
		if f.here.holds() && f.here != base.root().here {
			visit(way|end, f.here)
		}
		descend(f.below[0], base.root().below[0], way, 2*end)
		descend(f.below[1], base.root().below[1], way|end, 2*end)
	}
	descend(f, base, 0, 1)
}

// meet keeps the facts that hold in both a and b.
func meet(a, b *facts) *facts {
	if a == nil || b == nil {
		return nil
	}
	return combine(a, b, both, meet)
}

// gather keeps the facts that hold in a or in b.
func gather(a, b *facts) *facts {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	return combine(a, b, either, gather)
}

func combine(a, b *facts, here func(a, b fact) fact, below func(a, b *facts) *facts) *facts {
	if a == b {
		return a
	}
	node := facts{here(a.here, b.here), [2]*facts{below(a.below[0], b.below[0]), below(a.below[1], b.below[1])}}
	switch node {
	case *a:
		return a
	case *b:
		return b
	}
	return node.pruned()
}

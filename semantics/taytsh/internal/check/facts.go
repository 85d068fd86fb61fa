package check

import "pentaglot/semantics/internal/assume"

// The fact about a variable is that it is not nil. While a loop is being solved, it
// may depend on assumptions.

// either returns the fact that holds if a or b does. Where it errs toward holding,
// the next iteration corrects it.
func either(a, b *assume.Fact) *assume.Fact {
	switch {
	case a == nil || a == b:
		return b
	case b == nil:
		return a
	}
	return assume.Certain
}

// facts maps variables to their facts. It is an immutable trie over the bits of a
// variable's number, so a branch keeps its facts for nothing, and a join costs
// only as much as the branches differ. The nil *facts is empty.
type facts struct {
	here  *assume.Fact
	below [2]*facts
}

func (f *facts) about(v *variable) *assume.Fact {
	n := v.number
	for ; f != nil && n > 1; n /= 2 {
		f = f.below[n%2]
	}
	if f == nil || n == 0 {
		return nil
	}
	return f.here
}

// with sets or, given nil, clears the fact about v.
func (f *facts) with(v *variable, known *assume.Fact) *facts {
	if v == nil || v.number == 0 || f.about(v) == known {
		return f
	}
	return f.put(v.number, known)
}

func (f *facts) put(n int, known *assume.Fact) *facts {
	var node facts
	if f != nil {
		node = *f
	}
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

// meet keeps the facts that hold in both a and b.
func meet(a, b *facts) *facts {
	if a == nil || b == nil {
		return nil
	}
	return combine(a, b, assume.Both, meet)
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

func combine(a, b *facts, here func(a, b *assume.Fact) *assume.Fact, below func(a, b *facts) *facts) *facts {
	if a == b {
		return a
	}
	switch node := (facts{here(a.here, b.here), [2]*facts{
		below(a.below[0], b.below[0]), below(a.below[1], b.below[1]),
	}}); node {
	case *a:
		return a
	case *b:
		return b
	default:
		return node.pruned()
	}
}

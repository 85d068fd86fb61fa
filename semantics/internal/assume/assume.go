// Package assume finds greatest fixed points without iterating. A Fact is assumed
// to hold until it is refuted, and a refutation passes at once to all the facts
// that depend on it. Facts may depend on each other in cycles, which is how a loop
// or a recursive function gets the benefit of the doubt.
package assume

// Fact is an assumption. The zero Fact holds so far, and the nil *Fact never does.
type Fact struct {
	refuted    bool
	dependents []*Fact
}

// Certain is the fact that nothing refutes. All programs share it, so it is never written.
var Certain = &Fact{}

// Holds reports whether f still stands.
func (f *Fact) Holds() bool { return f != nil && !f.refuted }

// DependOn makes f hold only as long as premise does. The order of calls does not matter.
func (f *Fact) DependOn(premise *Fact) {
	switch {
	case !f.Holds() || f == Certain || premise == Certain:
	case premise.Holds():
		premise.dependents = append(premise.dependents, f)
	default:
		f.Refute()
	}
}

// Refute withdraws f and all that depends on it. It does not recurse, since a chain
// of facts may be as long as the program.
func (f *Fact) Refute() {
	if !f.Holds() || f == Certain {
		return
	}
	for pending := []*Fact{f}; len(pending) > 0; {
		last := len(pending) - 1
		next := pending[last]
		pending = append(pending[:last], next.dependents...)
		next.refuted, next.dependents = true, nil
	}
}

// Both returns a fact that holds as long as a and b do. It is nil if either is.
func Both(a, b *Fact) *Fact {
	switch {
	case a == nil || b == nil:
		return nil
	case a == b || b == Certain:
		return a
	case a == Certain:
		return b
	}
	joint := &Fact{}
	joint.DependOn(a)
	joint.DependOn(b)
	return joint
}

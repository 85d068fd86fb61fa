package own

// fact is something that is taken to hold until it is shown not to. Facts rest
// on others, in cycles too, so a recursive function gets the benefit of the
// doubt. The nil fact does not hold.
type fact struct {
	broken     bool
	dependents []*fact
}

// always is a fact that nothing breaks.
var always = &fact{}

func (f *fact) holds() bool { return f != nil && !f.broken }

// needs makes f hold only if other does. The order of calls does not matter.
func (f *fact) needs(other *fact) {
	switch {
	case !f.holds() || other == always:
	case other.holds():
		other.dependents = append(other.dependents, f)
	default:
		f.deny()
	}
}

// deny breaks f and all that rests on it.
func (f *fact) deny() {
	if !f.holds() {
		return
	}
	for pending := []*fact{f}; len(pending) > 0; {
		f, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if !f.broken {
			pending = append(pending, f.dependents...)
			f.broken, f.dependents = true, nil
		}
	}
}

// freshness says in what ways a value is the only one of its kind. Its zero says in none.
type freshness struct {
	// owning holds if whoever binds the value is to drop it (NU31).
	owning *fact
	// payload is the same for what an option or a result holds under `T` (NU33).
	payload *fact
	// heap holds, for each of the type's heap paths, if the block there is nobody else's.
	heap []*fact
}

func (f freshness) heapAt(i int) *fact {
	if i < len(f.heap) {
		return f.heap[i]
	}
	return nil
}

// needs makes f fresh only where other is.
func (f freshness) needs(other freshness) {
	f.owning.needs(other.owning)
	f.payload.needs(other.payload)
	for i, block := range f.heap {
		block.needs(other.heapAt(i))
	}
}

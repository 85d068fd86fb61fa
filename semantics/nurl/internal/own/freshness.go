package own

import "pentaglot/semantics/internal/assume"

// freshness says which parts of a value nothing else refers to, so that whoever receives
// the value may release them. The zero freshness allows nothing to be released.
type freshness struct {
	// owning holds if whoever binds the value is to drop it (NU31).
	owning *assume.Fact
	// payload is the same for what an option or a result holds under `T` (NU33).
	payload *assume.Fact
	// heap has a fact for each of the type's heapPaths: that the block there is unshared.
	heap []*assume.Fact
}

func (f freshness) heapAt(i int) *assume.Fact {
	if i < len(f.heap) {
		return f.heap[i]
	}
	return nil
}

// dependOn makes f fresh only where other is.
func (f freshness) dependOn(other freshness) {
	f.owning.DependOn(other.owning)
	f.payload.DependOn(other.payload)
	for i, block := range f.heap {
		block.DependOn(other.heapAt(i))
	}
}

package value

import (
	"slices"
	"unsafe"

	"pentaglot/interp/internal/quota"
)

// Heap makes the objects of one run, and charges each to its meter first. So whatever
// takes a Heap may panic with quota.Exhausted.
type Heap struct{ quota.Meter }

// Uncounted returns a Heap that refuses nothing, for what is no larger than the source.
func Uncounted() *Heap { return &Heap{quota.Unlimited()} }

// Make is make([]E, length), for an object or for working space.
func Make[E any](h *Heap, length int) []E {
	Reserve[E](h, length)
	return make([]E, length)
}

// Reserve charges for so many Es, which the caller or Go's library is about to allocate.
func Reserve[E any](h *Heap, count int) {
	var element E
	h.Charge(count * int(unsafe.Sizeof(element)))
}

// Grow is slices.Grow, but at least doubles the capacity, where Go would add only a quarter.
func Grow[E any](h *Heap, items []E, more int) []E {
	if more <= cap(items)-len(items) {
		return items
	}
	const least = 4
	more = max(more, len(items), least)
	Reserve[E](h, len(items)+more)
	return slices.Grow(items, more)
}

// Clone is slices.Clone.
func Clone[E any](h *Heap, items []E) []E {
	Reserve[E](h, len(items))
	return slices.Clone(items)
}

// mapEntrySize is about what a Go map takes for a small entry.
const mapEntrySize = 48

package memory

import (
	"maps"
	"slices"
)

// Handles gives addresses to objects that a program may only pass around, such
// as files and mutexes, and checks their use. Set Memory and Noun first.
type Handles[T any] struct {
	Memory *Memory
	Noun   string // such as "mutex"
	open   map[Addr]T
}

// New returns a handle for object.
func (h *Handles[T]) New(object T, at Site) Addr {
	if h.open == nil {
		h.open = map[Addr]T{}
	}
	addr := h.Memory.create(handle, 0, at).base
	h.open[addr] = object
	return addr
}

// Get returns the object behind a handle.
func (h *Handles[T]) Get(addr Addr) T {
	object, ok := h.open[addr]
	if ok {
		return object
	}
	if addr == 0 {
		panic(Faultf("null pointer where a %s is needed", h.Noun))
	}
	if g, buried := h.Memory.graveAt(addr); buried {
		panic(h.Memory.noteGrave(Faultf("use after free of a %s", h.Noun), g))
	}
	panic(Faultf("the address %#x is not a %s", addr, h.Noun))
}

// Free ends a handle, and returns its object.
func (h *Handles[T]) Free(addr Addr, at Site) T {
	object, b := h.Get(addr), h.Memory.slotOf(addr)
	delete(h.open, addr)
	h.Memory.bury(b, at)
	h.Memory.release(b)
	return object
}

// All returns the objects that have handles, always in the same order.
func (h *Handles[T]) All() (objects []T) {
	for _, addr := range slices.Sorted(maps.Keys(h.open)) {
		objects = append(objects, h.open[addr])
	}
	return objects
}

package memory

import (
	"cmp"
	"fmt"
	"slices"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
)

// Fault is a misuse of memory. Whoever made the access knows its place.
type Fault struct {
	Message string
	Notes   []diag.Note
	// AfterRefusal marks an access through null, when an allocation has given null.
	AfterRefusal bool
}

// Faultf returns a fault without notes.
func Faultf(format string, args ...any) *Fault { return &Fault{Message: fmt.Sprintf(format, args...)} }

// Access is Reading or Writing.
type Access string

const (
	Reading Access = "read"
	Writing Access = "write"
)

// nullReach is how far from 0 an address is taken for a field or element of null.
const nullReach = 1 << 24

// Explain says why an access is refused.
func (m *Memory) Explain(access Access, addr Addr, size uint64) *Fault {
	what := fmt.Sprintf("%s of %s", access, byteCount(size))
	b := m.slotOf(addr)
	switch g, buried := m.graveAt(addr); {
	case m.refused && addr < maxBlock:
		return &Fault{Message: "an allocation gave null, and here is a " + what + " through null", AfterRefusal: true}
	case addr == 0:
		return Faultf("null pointer: %s", what)
	case addr+nullReach < 2*nullReach:
		return Faultf("null pointer: %s at offset %d from null", what, int64(addr))
	case buried:
		fault := Faultf("use after free: %s at offset %d of a freed block of %s", what, int64(addr-g.base), byteCount(g.size))
		return m.noteGrave(fault, g)
	case b != nil && b.isStale(addr) && b.kind == frame:
		return Faultf("use after free: %s in a variable of a call that has returned", what)
	case b != nil && b.isStale(addr):
		return Faultf("use after free: %s in a block that was freed long ago", what)
	case b == nil || !b.live:
		return Faultf("out of bounds: %s at address %#x, which is in no block", what, addr)
	case access == Writing && b.kind == Literal && addr-b.base < uint64(b.readable):
		return m.noteBlock(Faultf("write to a string literal, which is read-only"), b)
	}
	return m.noteBlock(Faultf("out of bounds: %s at offset %d of %s", what, int64(addr-b.base), b), b)
}

// Overrun is the fault of a search from addr that meets the end of its block.
func (m *Memory) Overrun(addr Addr) *Fault {
	b := m.slotOf(addr)
	return m.noteBlock(Faultf("out of bounds: read past the end of %s without finding the end of the text", b), b)
}

func (m *Memory) explainFree(addr Addr) *Fault {
	b := m.slotOf(addr)
	switch g, buried := m.graveAt(addr); {
	case buried && g.base == addr:
		return m.noteGrave(Faultf("double free of a block of %s", byteCount(g.size)), g)
	case buried:
		fault := Faultf("invalid free: the address is at offset %d of a freed block of %s",
			int64(addr-g.base), byteCount(g.size))
		return m.noteGrave(fault, g)
	case b != nil && b.isStale(addr) && b.kind != frame:
		return Faultf("double free of a block that was freed long ago")
	case b == nil || !b.live || b.isStale(addr):
		return Faultf("invalid free: no allocation gave the address %#x", addr)
	case b.kind != heap:
		return m.noteBlock(Faultf("invalid free of %s, which is not on the heap", b), b)
	}
	return m.noteBlock(Faultf("invalid free: the address is at offset %d of %s", int64(addr-b.base), b), b)
}

// isStale reports whether addr lies where the slot's earlier blocks were.
func (b *block) isStale(addr Addr) bool {
	const places = 1 << placeBits
	return addr%places >= firstPlace && addr < b.base-gap/2
}

// graveAt finds the latest freed block that addr lies in or near.
func (m *Memory) graveAt(addr Addr) (grave, bool) {
	near := func(base Addr, size uint32) bool { return addr-(base-gap/2) < uint64(size)+gap }
	if b := m.slotOf(addr); b != nil && b.live && near(b.base, b.readable) {
		return grave{}, false
	}
	for age := range uint(len(m.graves)) {
		if g := m.graves[(m.frees-1-age)%maxGraves]; near(g.base, g.size) {
			return g, true
		}
	}
	return grave{}, false
}

func (b *block) String() string {
	if b.kind == handle {
		return "a handle"
	}
	noun := [...]string{
		heap: "a block", frame: "a call's variables", Literal: "a string literal", Variable: "static data",
	}[b.kind]
	return noun + " of " + byteCount(b.readable)
}

func (m *Memory) noteBlock(f *Fault, b *block) *Fault {
	switch b.kind {
	case heap, handle:
		return m.note(f, b.site, "allocated here")
	case frame:
		return m.note(f, b.site, "the variables belong to this function")
	}
	return m.note(f, b.site, "defined here")
}

func (m *Memory) noteGrave(f *Fault, g grave) *Fault {
	return m.note(m.note(f, g.allocated, "allocated here"), g.freed, "freed here")
}

func (m *Memory) note(f *Fault, site Site, message string) *Fault {
	if at := m.Place(site); at.File != nil {
		f.Notes = append(f.Notes, diag.Note{At: at, Message: message})
	}
	return f
}

func byteCount[N uint32 | uint64](n N) string {
	if n == 1 {
		return "1 byte"
	}
	return fmt.Sprintf("%d bytes", int64(n)) // a negative size shows as the program wrote it
}

// Leak is what one place allocated and nothing freed.
type Leak struct {
	At     source.Loc
	Blocks int
	Bytes  uint64
}

func (l Leak) String() string {
	return fmt.Sprintf("%s in %s", byteCount(l.Bytes), diag.Count(l.Blocks, "block"))
}

// Leaks lists the live blocks of the heap by allocation site, most bytes first.
func (m *Memory) Leaks() []Leak {
	var leaks []Leak
	index := map[source.Loc]int{} // generic code gives one place many sites
	for i := range m.blocks {
		b := &m.blocks[i]
		if !b.live || b.kind != heap {
			continue
		}
		at := m.Place(b.site)
		if _, met := index[at]; !met {
			index[at], leaks = len(leaks), append(leaks, Leak{At: at})
		}
		leaks[index[at]].Blocks++
		leaks[index[at]].Bytes += uint64(b.readable)
	}
	slices.SortStableFunc(leaks, func(a, b Leak) int {
		return cmp.Or(cmp.Compare(b.Bytes, a.Bytes), cmp.Compare(a.At.Start, b.At.Start))
	})
	return leaks
}

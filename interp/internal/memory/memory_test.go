package memory

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"pentaglot/ast"
	"pentaglot/internal/base/source"
	"pentaglot/interp/internal/quota"
)

var file = &source.File{Name: "f", Text: "0123456789"}

// newMemory returns a memory whose sites are columns.
func newMemory() *Memory {
	return &Memory{Meter: new(quota.Meter), Place: func(column Site) source.Loc { return file.At(ast.Span{Start: int(column) - 1}) }}
}

func faultOf(misuse func()) (text string) {
	defer func() {
		if f, ok := recover().(*Fault); ok {
			text = f.Message
			for _, note := range f.Notes {
				text += fmt.Sprintf("; %s %s", note.Message, note.At)
			}
		}
	}()
	misuse()
	return "no fault"
}

func TestFaults(t *testing.T) {
	m := newMemory()
	freed := m.Allocate(24, 1)
	m.Free(freed, 2)
	live := m.Allocate(24, 3) // takes the same slot
	copy(m.Target(live, 24), bytes.Repeat([]byte("x"), 24))
	literal := m.Static(Literal, "hi\x00", 4)
	dead := m.Enter(8, 5)
	m.Leave(dead)
	m.Enter(8, 5)
	moved := m.Allocate(8, 6)
	m.Reallocate(moved, 9, 7)
	mutexes := Handles[int]{Memory: m, Noun: "mutex"}
	mutex := mutexes.New(1, 8)
	mutexes.Free(mutex, 9)

	for want, misuse := range map[string]func(){
		"no fault":                      func() { m.Source(live+16, 8); m.Source(0, 0); m.Free(0, 0); m.Until(live, 0, 24) },
		"null pointer: read of 8 bytes": func() { m.Source(0, 8) },
		"null pointer: write of 1 byte at offset 16 from null":                                                              func() { m.Target(16, 1) },
		"out of bounds: read of 8 bytes at offset 17 of a block of 24 bytes; allocated here f:1:3":                          func() { m.Source(live+17, 8) },
		"out of bounds: write of 8 bytes at offset -1 of a block of 24 bytes; allocated here f:1:3":                         func() { m.Target(live-1, 8) },
		"out of bounds: read of -1 bytes at offset 1 of a block of 24 bytes; allocated here f:1:3":                          func() { m.Source(live+1, math.MaxUint64) },
		"out of bounds: read of 1 byte at address 0xffff000000000000, which is in no block":                                 func() { m.Source(0xffff<<48, 1) },
		"out of bounds: read past the end of a block of 24 bytes without finding the end of the text; allocated here f:1:3": func() { m.String(live) },
		"use after free: read of 8 bytes at offset 8 of a freed block of 24 bytes; allocated here f:1:1; freed here f:1:2":  func() { m.Source(freed+8, 8) },
		"use after free: read of 1 byte at offset 0 of a freed block of 8 bytes; allocated here f:1:6; freed here f:1:7":    func() { m.Source(moved, 1) },
		"use after free: write of 8 bytes in a variable of a call that has returned":                                        func() { m.Target(dead, 8) },
		"use after free of a mutex; allocated here f:1:8; freed here f:1:9":                                                 func() { mutexes.Get(mutex) },
		"write to a string literal, which is read-only; defined here f:1:4":                                                 func() { m.Target(literal, 1) },
		"double free of a block of 24 bytes; allocated here f:1:1; freed here f:1:2":                                        func() { m.Free(freed, 0) },
		"invalid free: the address is at offset 8 of a block of 24 bytes; allocated here f:1:3":                             func() { m.Free(live+8, 0) },
		"invalid free of a string literal of 3 bytes, which is not on the heap; defined here f:1:4":                         func() { m.Reallocate(literal, 9, 0) },
		"invalid free: no allocation gave the address 0x2a":                                                                 func() { m.Free(42, 0) },
	} {
		if got := faultOf(misuse); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestChurnStaysFlat(t *testing.T) {
	m := newMemory()
	first := m.Allocate(40, 0)
	m.Free(first, 0)
	for i := range 1_000_000 {
		size := uint64(40)
		if i%1000 == 0 {
			size = 100_000
		}
		m.Free(m.Allocate(size, 0), 0)
		if i == 100_000 {
			if got := faultOf(func() { m.Source(first, 1) }); got != "use after free: read of 1 byte in a block that was freed long ago" {
				t.Error(got)
			}
		}
	}
	if len(m.blocks) > 3 || len(m.graves) > maxGraves || len(m.Leaks()) > 0 {
		t.Errorf("%d slots, %d graves, and the leaks %v", len(m.blocks), len(m.graves), m.Leaks())
	}
}

func TestAbsurdSizesGiveNull(t *testing.T) {
	m := newMemory()
	kept := m.Allocate(8, 0)
	for _, size := range []uint64{1 << 32, 1 << 40, 1 << 63, math.MaxUint64} {
		if m.Allocate(size, 0) != 0 || m.Reallocate(kept, size, 0) != 0 {
			t.Errorf("%d bytes were given", size)
		}
	}
	m.Free(kept, 0)
}

func TestClassesFitAndAreContiguous(t *testing.T) {
	var last class
	var lastCapacity uint64
	for size := range uint64(1 << 17) {
		c, capacity := classOf(size)
		if capacity < size || c != last && (c != last+1 || size != lastCapacity+1) || c == last && capacity != lastCapacity || (c < keptClasses) != (size <= largestKept) {
			t.Fatalf("size %d has class %d and capacity %d", size, c, capacity)
		}
		last, lastCapacity = c, capacity
	}
}

func TestBlocksKeepTheirContents(t *testing.T) {
	m, random := newMemory(), rand.New(rand.NewPCG(1, 2))
	var addrs [50]Addr
	var model [50][]byte
	for range 20_000 {
		i, size := random.IntN(len(addrs)), random.Uint64N(1<<random.IntN(17))
		addrs[i] = m.Reallocate(addrs[i], size, 0)
		model[i] = append(model[i], make([]byte, size)...)[:size]
		if !bytes.Equal(m.Source(addrs[i], size), model[i]) {
			t.Fatalf("a block of %d bytes changed", size)
		}
		for range min(size, 20) {
			at := random.Uint64N(size)
			model[i][at] = byte(random.Int())
			m.Target(addrs[i]+at, 1)[0] = model[i][at]
		}
	}
}

func TestLeaks(t *testing.T) {
	m := newMemory()
	m.Allocate(1, 1)
	m.Allocate(10, 2)
	m.Allocate(20, 2)
	m.Free(m.Allocate(99, 3), 0)
	m.Static(Literal, "text", 4)
	leaks := m.Leaks()
	if got := fmt.Sprint(leaks, leaks[0].At); got != "[30 bytes in 2 blocks 1 byte in 1 block] f:1:2" {
		t.Error(got)
	}
}

func BenchmarkAllocateAndFree(b *testing.B) {
	m := newMemory()
	for b.Loop() {
		m.Free(m.Allocate(24, 0), 0)
	}
}

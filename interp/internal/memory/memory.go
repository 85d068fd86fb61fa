// Package memory simulates a C program's address space, and checks every access.
//
// An address is a plain 64-bit integer, so it survives arithmetic and storage.
// Its upper bits number a slot, which holds one block at a time, and its lower
// 35 bits are a place in that slot's own range:
//
//	| 0 | slot: 28 bits | place: 35 bits |
//
// Each new block of a slot starts a little beyond the last one. So a slot and its
// storage can be reused at once, while one subtraction and a comparison refuse
// both a stray address and a stale one. A stale address could come to life again
// only once its slot has gone all round its range: some 250,000 small blocks later.
//
// This file has the accesses, heap.go makes and ends blocks, explain.go words the
// faults, and handle.go gives addresses to things that are not bytes. Read and
// Write report failure; everything else panics with a *Fault.
package memory

import (
	"bytes"
	"unsafe"

	"pentaglot/internal/base/source"
	"pentaglot/interp/internal/quota"
)

// Addr is an address. Slot 0 holds no block, so small numbers are never valid.
type Addr = uint64

const (
	placeBits = 35
	maxSlots  = 1 << 28
	// firstPlace leaves room below a slot's first block for negative indices.
	firstPlace = 1 << 30
	// gap is the least distance between one block of a slot and the next.
	gap = 1 << 16
)

// Kind says what a block is for.
type Kind uint8

const (
	heap     Kind = iota
	frame         // the addressed variables of a call
	handle        // has no bytes
	Literal       // lasts for the whole run, and is read-only
	Variable      // lasts for the whole run
)

// Site stands for a place in the source, by the caller's own numbering.
type Site uint32

// block is what a slot holds, in 32 bytes.
type block struct {
	data unsafe.Pointer
	base Addr
	// readable and writable count the bytes that may be so used: none in a dead block.
	readable, writable uint32
	site               Site
	kind               Kind
	class              class
	live               bool
}

// Memory is an address space. It starts empty, and needs only its Place and Meter set.
type Memory struct {
	// Place says where a site is.
	Place  func(Site) source.Loc
	Meter  *quota.Meter
	blocks []block
	allocator
}

// Read returns where the size bytes at addr are kept, if they may be read. The
// size is at least 1. Read and Write are the fast path, and must stay inlinable.
//
// Every block of a slot lies in the slot's range, so an address below the base gives an
// offset that has wrapped to just under 2^64. Adding size could wrap it back to a small
// number. Clearing its top bit first, by the two shifts, leaves it huge and safe to add to.
func (m *Memory) Read(addr Addr, size uint64) (p unsafe.Pointer, ok bool) {
	if slot := addr >> placeBits; slot < uint64(len(m.blocks)) {
		b := &m.blocks[slot]
		if offset := addr - b.base; offset<<1>>1+size <= uint64(b.readable) {
			return unsafe.Add(b.data, offset), true
		}
	}
	return nil, false
}

// Write is Read for bytes that are to be written.
func (m *Memory) Write(addr Addr, size uint64) (p unsafe.Pointer, ok bool) {
	if slot := addr >> placeBits; slot < uint64(len(m.blocks)) {
		b := &m.blocks[slot]
		if offset := addr - b.base; offset<<1>>1+size <= uint64(b.writable) {
			return unsafe.Add(b.data, offset), true
		}
	}
	return nil, false
}

// Source returns size bytes to read. No address is wrong for none.
func (m *Memory) Source(addr Addr, size uint64) []byte {
	if size == 0 {
		return nil
	}
	p, ok := m.Read(addr, min(size, maxBlock+1))
	if !ok {
		panic(m.Explain(Reading, addr, size))
	}
	return unsafe.Slice((*byte)(p), size)
}

// Target returns size bytes to write. No address is wrong for none.
func (m *Memory) Target(addr Addr, size uint64) []byte {
	if size == 0 {
		return nil
	}
	p, ok := m.Write(addr, min(size, maxBlock+1))
	if !ok {
		panic(m.Explain(Writing, addr, size))
	}
	return unsafe.Slice((*byte)(p), size)
}

// Until returns the bytes from addr to just before the first stop, or else limit
// bytes. It reads no further than it must.
func (m *Memory) Until(addr Addr, stop byte, limit uint64) []byte {
	if limit == 0 {
		return nil
	}
	rest := m.Rest(addr)
	rest = rest[:min(uint64(len(rest)), limit)]
	if end := bytes.IndexByte(rest, stop); end >= 0 {
		return rest[:end]
	}
	if uint64(len(rest)) < limit {
		panic(m.Overrun(addr))
	}
	return rest
}

// Rest returns the bytes from addr to the end of its block: at least one.
func (m *Memory) Rest(addr Addr) []byte {
	p, ok := m.Read(addr, 1)
	if !ok {
		panic(m.Explain(Reading, addr, 1))
	}
	b := &m.blocks[addr>>placeBits]
	return unsafe.Slice((*byte)(p), b.base+uint64(b.readable)-addr)
}

// String returns the NUL-terminated text at addr, without the NUL and uncopied.
func (m *Memory) String(addr Addr) []byte { return m.Until(addr, 0, maxBlock+1) }

// slotOf returns the block whose slot addr lies in, or nil.
func (m *Memory) slotOf(addr Addr) *block {
	if slot := addr >> placeBits; slot > 0 && slot < uint64(len(m.blocks)) {
		return &m.blocks[slot]
	}
	return nil
}

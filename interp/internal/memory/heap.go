package memory

import (
	"math/bits"
	"unsafe"
)

const (
	maxBlock = 1<<32 - 1
	// maxFrames is the most bytes that the calls in progress may have.
	maxFrames = 2 << 30

	slabSize    = 32 << 10
	largestCut  = 512      // blocks up to this size are cut from slabs
	largestKept = 32 << 10 // and up to this size, their storage outlives them
	maxGraves   = 1 << 16
)

// class numbers a capacity: 16 bytes apart up to 128, and then four to each doubling.
type class uint8

const keptClasses = 41 // those up to largestKept

func classOf(size uint64) (c class, capacity uint64) {
	if size <= 128 {
		return class((size + 15) / 16), (size + 15) &^ 15
	}
	shift := bits.Len64(size-1) - 3
	steps := (size-1)>>shift + 1
	return class(4*(shift-4) + int(steps)), steps << shift
}

func capacityFor(size uint64) uint64 {
	_, capacity := classOf(size)
	return capacity
}

type allocator struct {
	// idle lists, by class, the slots whose blocks are dead. Those of class 0 have no
	// storage. Frames keep to slots of their own, so a stale address tells what it was.
	idle       [frame + 1][keptClasses][]uint32
	slab       []byte
	frameBytes uint64
	// refused says that an allocation has given null.
	refused bool
	// graves is a ring of the latest frees.
	graves []grave
	frees  uint
}

// grave is what is remembered of a freed block.
type grave struct {
	base             Addr
	size             uint32
	allocated, freed Site
}

const overhead = uint64(unsafe.Sizeof(block{}))

// Allocate returns a zeroed block of the heap, or null if there is no room.
func (m *Memory) Allocate(size uint64, at Site) Addr {
	if size > maxBlock || len(m.blocks) >= maxSlots || !m.Meter.Try(int(capacityFor(size)+overhead)) {
		m.refused = true
		return 0
	}
	return m.create(heap, size, at).base
}

// Static returns a block that lasts for the whole run.
func (m *Memory) Static(kind Kind, contents string, at Site) Addr {
	b := m.create(kind, uint64(len(contents)), at)
	copy(b.bytes(), contents)
	if kind == Literal {
		b.writable = 0
	}
	return b.base
}

// Enter returns the memory of a call, which lasts until Leave, or null if the stack is full.
func (m *Memory) Enter(size uint64, function Site) Addr {
	if m.frameBytes+size > maxFrames {
		return 0
	}
	base := m.create(frame, size, function).base
	m.frameBytes += size
	return base
}

// Leave ends what Enter began.
func (m *Memory) Leave(addr Addr) {
	b := &m.blocks[addr>>placeBits]
	m.frameBytes -= uint64(b.readable)
	m.release(b)
}

// ForgetCalls follows a run that may have ended with calls in progress.
func (m *Memory) ForgetCalls() { m.frameBytes = 0 }

// Free ends a block of the heap. Null is ignored.
func (m *Memory) Free(addr Addr, at Site) {
	if addr != 0 {
		b := m.owned(addr)
		m.bury(b, at)
		m.release(b)
	}
}

// Reallocate is C's realloc. The block always moves, so that a stale address is caught.
func (m *Memory) Reallocate(addr Addr, size uint64, at Site) Addr {
	if addr == 0 {
		return m.Allocate(size, at)
	}
	b := m.owned(addr)
	old := b.bytes()
	if size == 0 {
		m.Free(addr, at)
		return 0
	}
	if c, _ := classOf(size); size <= maxBlock && c == b.class {
		m.bury(b, at)
		b.advance()
		b.open(size, at)
		clear(b.bytes()[min(uint64(len(old)), size):])
		return b.base
	}
	moved := m.Allocate(size, at)
	if moved != 0 {
		copy(m.blocks[moved>>placeBits].bytes(), old)
		m.Free(addr, at)
	}
	return moved
}

// owned returns the block that addr may free.
func (m *Memory) owned(addr Addr) *block {
	b := m.slotOf(addr)
	if b == nil || b.base != addr || !b.live || b.kind != heap {
		panic(m.explainFree(addr))
	}
	return b
}

func (m *Memory) idleSlots(kind Kind, c class) *[]uint32 {
	if kind != frame {
		kind = heap
	}
	if c >= keptClasses {
		c = 0
	}
	return &m.idle[kind][c]
}

func (m *Memory) create(kind Kind, size uint64, at Site) (b *block) {
	c, capacity := classOf(size)
	idle := m.idleSlots(kind, c)
	if last := len(*idle) - 1; last >= 0 {
		b, *idle = &m.blocks[(*idle)[last]], (*idle)[:last]
	} else {
		b = m.newSlot()
	}
	if b.data == nil {
		if kind != heap { // which was charged when it could still be refused
			m.Meter.Charge(int(capacity + overhead))
		}
		b.data = m.storage(capacity)
	} else {
		clear(unsafe.Slice((*byte)(b.data), size))
	}
	b.kind, b.class = kind, c
	b.open(size, at)
	return b
}

func (m *Memory) newSlot() *block {
	slot := max(len(m.blocks), 1)
	if slot >= cap(m.blocks) {
		// Doubling leaves less garbage behind than append's cautious growth.
		m.Meter.Charge(2 * slot * int(overhead))
		m.blocks = append(make([]block, 0, max(2*slot, 64)), m.blocks...)
	}
	m.blocks = m.blocks[:slot+1]
	m.blocks[slot].base = Addr(slot)<<placeBits + firstPlace
	return &m.blocks[slot]
}

func (m *Memory) storage(capacity uint64) unsafe.Pointer {
	if capacity == 0 {
		return nil
	}
	if capacity > largestCut {
		return unsafe.Pointer(unsafe.SliceData(make([]byte, capacity)))
	}
	if uint64(len(m.slab)) < capacity {
		m.slab = make([]byte, slabSize)
	}
	p := unsafe.Pointer(unsafe.SliceData(m.slab))
	m.slab = m.slab[capacity:]
	return p
}

func (m *Memory) release(b *block) {
	b.advance()
	b.readable, b.writable, b.live = 0, 0, false
	if b.class >= keptClasses {
		b.data = nil
	}
	idle := m.idleSlots(b.kind, b.class)
	*idle = append(*idle, uint32(b.base>>placeBits))
}

func (m *Memory) bury(b *block, at Site) {
	g := grave{b.base, b.readable, b.site, at}
	if len(m.graves) < maxGraves {
		m.graves = append(m.graves, g)
	} else {
		m.graves[m.frees%maxGraves] = g
	}
	m.frees++
}

func (b *block) open(size uint64, at Site) {
	b.readable, b.writable, b.site, b.live = uint32(size), uint32(size), at, true
}

// advance moves the slot's base past its block, or back to the start when the
// largest block might no longer fit.
func (b *block) advance() {
	const places = 1 << placeBits
	place := b.base%places + (uint64(b.readable)+2*gap-1)&^(gap-1)
	if place > places-maxBlock-firstPlace {
		place = firstPlace
	}
	b.base = b.base&^(places-1) + place
}

func (b *block) bytes() []byte { return unsafe.Slice((*byte)(b.data), b.readable) }

package opt

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"pentaglot/codegen/internal/ssa"
)

// version names the contents of a class of memory between two writes. Two loads of one
// address and version give the same. Version 0 is that of the function's entry.
type version int32

// write made a version. If it was a store, the version before differs only there.
type write struct {
	store  *ssa.Value
	before version
}

// state has the version of each bit of a classSet.
type state [numClassBits]version

// memory follows the versions through a walk that visits a block after all that
// lead to it, but for the ends of loops.
type memory struct {
	effects *effects
	loops   *ssa.Loops
	inLoop  map[*ssa.Loop]classSet
	writes  []write  // by version
	atEnd   []*state // by block ID
	now     *state
	shared  bool // now is also in atEnd
}

func newMemory(e *effects, f *ssa.Func, dom *ssa.Dominators) *memory {
	loops := f.Loops(dom)
	return &memory{
		effects: e, loops: loops, inLoop: e.ofLoops(loops), writes: []write{{}},
		atEnd: make([]*state, f.NumBlocks()), now: &state{},
	}
}

func (m *memory) enter(b *ssa.Block, ways []*ssa.Block) {
	if len(ways) == 0 {
		return
	}
	m.now, m.shared = m.atEnd[ways[0].ID], true
	var unknown classSet
	for _, pred := range ways[1:] {
		if other := m.atEnd[pred.ID]; other != m.now {
			for bit := range other {
				if other[bit] != m.now[bit] {
					unknown |= 1 << bit
				}
			}
		}
	}
	if m.loops.IsHeader(b) {
		unknown |= m.inLoop[m.loops.Of(b)]
	}
	m.change(unknown, nil)
}

func (m *memory) leave(b *ssa.Block) { m.atEnd[b.ID] = m.now }

func (m *memory) call(v *ssa.Value) { m.change(m.effects.of(v), nil) }

// change starts a new version of some classes.
func (m *memory) change(set classSet, store *ssa.Value) {
	if set != 0 && m.shared {
		m.now, m.shared = new(*m.now), false
	}
	var last write
	for first := true; set != 0; set, first = set&(set-1), false {
		bit := bits.TrailingZeros64(uint64(set))
		var w write
		if store != nil {
			w = write{store, m.now[bit]}
		}
		if first || w != last {
			m.writes, last = append(m.writes, w), w
		}
		m.now[bit] = version(len(m.writes) - 1)
	}
}

// mostStoresSkipped bounds how far back a load looks past stores to other places.
const mostStoresSkipped = 12

func placeOf(access *ssa.Value, of ssa.Type, at version) expression {
	e := expressionOf(ssa.Load, of, access.Args[0])
	e.as, e.int, e.version = access.As, access.Int, at
	return e
}

// frozenVersion is that of every frozen class.
const frozenVersion version = -1

// load returns the value that a load is known to give, or else remembers it.
func (s *simplifier) load(v *ssa.Value) *ssa.Value {
	s.foldOffset(v)
	if constant := loadConstant(s.f, v); constant != nil {
		return constant
	}
	now := frozenVersion
	if !isFrozen(v) {
		now = s.memory.now[s.memory.effects.bit(v.Class)]
	}
	at := now
	for range mostStoresSkipped {
		if earlier := s.recall(placeOf(v, v.Type, at)); earlier != nil {
			return earlier
		}
		if at == frozenVersion {
			break
		}
		w := s.memory.writes[at]
		if w.store != nil && w.store.Args[0] == v.Args[0] && w.store.Int == v.Int {
			if stored := s.asLoaded(w.store, v); stored != nil {
				return stored
			}
		}
		if w.store == nil || mayOverlap(w.store, v) {
			break
		}
		at = w.before
	}
	s.remember(placeOf(v, v.Type, now), v)
	return nil
}

// asLoaded returns what a load gives after a store to its address, or nil.
func (s *simplifier) asLoaded(store, load *ssa.Value) *ssa.Value {
	x := store.Args[1]
	switch size := load.As.Size(); {
	case size != store.As.Size() || (load.As == ssa.Bool) != (store.As == ssa.Bool):
		return nil
	case size == x.Type.Size() && size == load.Type.Size():
		return s.make(ssa.Bitcast, load.Type, x)
	case x.Type.IsInt() && size < load.Type.Size():
		return s.extend(x, load.As, load.Type)
	}
	return nil
}

func (s *simplifier) store(v *ssa.Value) {
	s.foldOffset(v)
	if x := v.Args[1]; isFrozen(v) && x.Type == v.As {
		s.remember(placeOf(v, x.Type, frozenVersion), x)
	}
	s.memory.change(s.memory.effects.of(v), v)
}

// foldOffset moves a constant step in an address into the access itself.
func (s *simplifier) foldOffset(access *ssa.Value) {
	if address := access.Args[0]; address.Op == ssa.Advance && address.Args[1].Op == ssa.Const {
		if offset := access.Int + address.Args[1].Int*address.Int; offset == int64(int16(offset)) {
			access.Args[0], access.Int, s.changed = address.Args[0], offset, true
		}
	}
}

func mayOverlap(a, b *ssa.Value) bool {
	p, q := a.Args[0], b.Args[0]
	switch {
	case a.Class != nil && b.Class != nil && a.Class != b.Class:
		return false
	case p == q:
		return a.Int < b.Int+int64(b.As.Size()) && b.Int < a.Int+int64(a.As.Size())
	case isOwnMemory(p) && q.Op == ssa.Param, isOwnMemory(q) && p.Op == ssa.Param:
		return false
	}
	return !isObject(p) || !isObject(q)
}

// loadConstant returns what a load finds in read-only data, or nil.
func loadConstant(f *ssa.Func, load *ssa.Value) *ssa.Value {
	d, ok := load.Args[0].Symbol.(*ssa.Data)
	start, end := int(load.Int), int(load.Int)+load.As.Size()
	if !ok || d.Writable || start < 0 || end > len(d.Bytes) {
		return nil
	}
	i, _ := slices.BinarySearchFunc(d.Relocs, start-7, func(r ssa.Reloc, offset int) int { return r.Offset - offset })
	if i < len(d.Relocs) && d.Relocs[i].Offset < end {
		if r := d.Relocs[i]; r.Offset == start && r.Addend == 0 && load.As == ssa.Ptr {
			return f.Addr(r.Symbol)
		}
		return nil
	}
	var word [8]byte
	copy(word[:], d.Bytes[start:end])
	return f.Const(load.Type, load.As.Wrap(int64(binary.LittleEndian.Uint64(word[:]))))
}

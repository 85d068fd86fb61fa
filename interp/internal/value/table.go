package value

import (
	"iter"
	"math/bits"

	"pentaglot/internal/base/core"
)

// Table is a map or a set. Its entries are numbered in order of insertion, and
// stored by column so that scalars are dense. A removed entry stays as a hole
// until the table is next rebuilt, except at the end.
type Table struct {
	typ          *Type
	heap         *Heap
	keys, values column
	hashes       []uint32 // hole for a removed entry
	// slots is an open-addressed index, at most half full. The low bits of a slot
	// are 1 + an entry's number, and the rest are those of its hash, so that a
	// probe seldom touches an entry in vain.
	slots []uint32
	// count is of the entries, and used of those added since the last rebuild.
	count, used int
	// first is the number of holes at the front.
	first uint32
	kind  keyKind
}

const (
	hole = 0 // no hash is 0

	emptySlot   = 0
	vacatedSlot = 1 << 31
	// probeStep leaves the run of 16 slots that hashWord keeps together.
	probeStep = 17
)

// Missing is the number of an entry that is not there.
const Missing = -1

type keyKind uint8

const (
	wordKeys keyKind = iota // equal when their bits are
	textKeys
	deepKeys
)

// column holds bare words if it is scalar, and else Values.
type column struct {
	scalar bool
	words  []uint64
	values []Value
}

func (c *column) get(i int) Value {
	if c.scalar {
		return Value{N: c.words[i]}
	}
	return c.values[i]
}

func (c *column) set(i int, v Value) {
	if c.scalar {
		c.words[i] = v.N
	} else {
		c.values[i] = v
	}
}

// resized returns an empty column like c, with room for so many.
func (c *column) resized(h *Heap, room int) column {
	if c.scalar {
		return column{scalar: true, words: Make[uint64](h, room)}
	}
	return column{values: Make[Value](h, room)}
}

// Table reads a map or a set.
func (v Value) Table() *Table { return (*Table)(v.P) }

// NewTable makes an empty map or set.
func (h *Heap) NewTable(t *Type) *Table {
	Reserve[Table](h, 1)
	key := t.Parts[0]
	table := &Table{typ: t, heap: h, kind: deepKeys}
	table.keys.scalar, table.values.scalar = key.Scalar, t.Parts[len(t.Parts)-1].Scalar
	if key.Core.IsText() {
		table.kind = textKeys
	} else if key.Scalar && key.Core.Kind != core.KindFloat {
		table.kind = wordKeys
	}
	return table
}

func (t *Table) isMap() bool { return len(t.typ.Parts) == 2 }

// Len counts the entries.
func (t *Table) Len() int { return t.count }

// Key returns an entry's key.
func (t *Table) Key(entry int) Value { return t.keys.get(entry) }

// Value returns the value of a map's entry.
func (t *Table) Value(entry int) Value { return t.values.get(entry) }

// Last returns the newest entry of a table that has one.
func (t *Table) Last() int { return len(t.hashes) - 1 }

// Find returns the entry of a key, or Missing.
func (t *Table) Find(key Value) int {
	entry, _ := t.lookup(key)
	return entry
}

func (t *Table) lookup(key Value) (entry int, hash uint32) {
	switch t.kind {
	case wordKeys:
		hash = hashWord(key.N)
	case textKeys:
		hash = key.Text().hash()
	default:
		hash = hashDeep(key, t.typ.Parts[0])
	}
	hash = max(hash, hole+1)
	if t.count == 0 {
		return Missing, hash
	}
	mask := uint32(len(t.slots) - 1)
	for i := hash; ; i += probeStep {
		slot := t.slots[i&mask]
		if slot == emptySlot {
			return Missing, hash
		}
		entry = int(slot&mask) - 1
		if (slot^hash)&^mask != 0 || entry < 0 {
			continue
		}
		switch t.kind {
		case wordKeys:
			if t.keys.words[entry] == key.N {
				return entry, hash
			}
		case textKeys:
			if found := t.keys.values[entry]; found.P == key.P || found.String() == key.String() {
				return entry, hash
			}
		default:
			if sameKey(t.Key(entry), key, t.typ.Parts[0]) {
				return entry, hash
			}
		}
	}
}

// Put adds an entry, or updates the value of the one that has the key.
func (t *Table) Put(key, v Value) {
	entry, hash := t.lookup(key)
	if entry == Missing {
		if 2*t.used >= len(t.slots) {
			t.rebuild(t.count + 1)
		}
		entry = t.add(key, hash)
	}
	if t.isMap() {
		t.values.set(entry, v)
	}
}

func (t *Table) add(key Value, hash uint32) (entry int) {
	mask, i := uint32(len(t.slots)-1), hash
	for t.slots[i&mask] != emptySlot && t.slots[i&mask] != vacatedSlot {
		i += probeStep
	}
	entry = len(t.hashes)
	t.slots[i&mask] = hash&^mask | uint32(entry+1)
	t.hashes = append(t.hashes, hash)
	t.keys.set(entry, key)
	t.count++
	t.used++
	return entry
}

// rebuild drops the holes, and leaves room for half as many again as needed.
func (t *Table) rebuild(needed int) {
	old, isMap := *t, t.isMap()
	room := 1 << bits.Len(uint(max(3, needed+needed/2-1)))
	// All is allocated before anything changes, so that running out leaves the table whole.
	slots, hashes := Make[uint32](t.heap, CheckLength(int64(room), 2)), Make[uint32](t.heap, room)
	keys := old.keys.resized(t.heap, room)
	if isMap {
		t.values = old.values.resized(t.heap, room)
	}
	t.slots, t.keys, t.hashes, t.count, t.used, t.first = slots, keys, hashes[:0], 0, 0, 0
	for entry := range old.All() {
		if moved := t.add(old.Key(entry), old.hashes[entry]); isMap {
			t.values.set(moved, old.Value(entry))
		}
	}
}

// Remove removes one of the table's entries.
func (t *Table) Remove(entry int) {
	mask, i := uint32(len(t.slots)-1), t.hashes[entry]
	for t.slots[i&mask]&mask != uint32(entry+1) {
		i += probeStep
	}
	t.slots[i&mask], t.hashes[entry] = vacatedSlot, hole
	t.keys.set(entry, Value{})
	if t.isMap() {
		t.values.set(entry, Value{})
	}
	t.count--
	for len(t.hashes) > 0 && t.hashes[t.Last()] == hole {
		t.hashes = t.hashes[:t.Last()]
	}
	if t.count == 0 {
		t.first = 0
	}
	for t.count > 0 && t.hashes[t.first] == hole {
		t.first++
	}
	if len(t.hashes) > 4*t.count+16 {
		t.rebuild(t.count)
	}
}

// Next returns the entry after another, or Missing. The first comes after Missing.
func (t *Table) Next(entry int) int {
	for entry = max(entry+1, int(t.first)); entry < len(t.hashes); entry++ {
		if t.hashes[entry] != hole {
			return entry
		}
	}
	return Missing
}

// All yields the entries in order of insertion.
func (t *Table) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for entry, hash := range t.hashes {
			if hash != hole && !yield(entry) {
				return
			}
		}
	}
}

// PutAll puts in the entries of a table of the same type.
func (t *Table) PutAll(other *Table) {
	for entry := range other.All() {
		var v Value
		if t.isMap() {
			v = other.Value(entry)
		}
		t.Put(other.Key(entry), v)
	}
}

// Clone copies one level.
func (t *Table) Clone() *Table {
	Reserve[Table](t.heap, 1)
	clone := *t
	clone.hashes, clone.slots = Clone(t.heap, t.hashes), Clone(t.heap, t.slots)
	for _, c := range []*column{&clone.keys, &clone.values} {
		c.words, c.values = Clone(t.heap, c.words), Clone(t.heap, c.values)
	}
	return &clone
}

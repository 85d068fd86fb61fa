package value

import (
	"hash/maphash"
	"iter"
	"math/bits"
	"slices"

	"pentaglot/internal/core"
)

// Table is a map or a set. Entries lie in order of insertion, and are chained
// from buckets by their hashes. A removed entry stays as a hole until the table
// is next rebuilt, except at the end.
type Table struct {
	typ     *Type
	entries []Entry
	buckets []int32 // 1 + the index of each chain's first entry
	count   int
	keys    keyKind
}

// Entry is a key and its value.
type Entry struct {
	Key, Value Value
	hash       uint32
	next       int32
}

const hole = -1

type keyKind uint8

const (
	wordKeys keyKind = iota // equal when their bits are
	textKeys
	deepKeys
)

// Table reads a map or a set.
func (v Value) Table() *Table { return (*Table)(v.P) }

// NewTable makes an empty map or set.
func NewTable(t *Type) *Table {
	table := &Table{typ: t, keys: deepKeys}
	if key := t.Parts[0]; key.Core.IsText() {
		table.keys = textKeys
	} else if key.Scalar && key.Core.Kind != core.KindFloat {
		table.keys = wordKeys
	}
	return table
}

// Len counts the entries.
func (t *Table) Len() int { return t.count }

// Find returns the entry of a key, or nil.
func (t *Table) Find(key Value) *Entry {
	entry, _ := t.lookup(key)
	return entry
}

func (t *Table) lookup(key Value) (*Entry, uint32) {
	var hash uint32
	switch t.keys {
	case wordKeys:
		hash = hashWord(key.N)
	case textKeys:
		hash = hashText(key)
	default:
		hash = hashDeep(key, t.typ.Parts[0])
	}
	if t.count == 0 {
		return nil, hash
	}
	for link := t.buckets[hash&uint32(len(t.buckets)-1)]; link != 0; {
		e := &t.entries[link-1]
		if e.hash == hash {
			if t.keys == wordKeys && e.Key.N == key.N || t.keys != wordKeys && sameKey(e.Key, key, t.typ.Parts[0]) {
				return e, hash
			}
		}
		link = e.next
	}
	return nil, hash
}

// Put adds an entry, or updates the value of the one that has the key.
func (t *Table) Put(key, v Value) {
	if t.typ.Parts[len(t.typ.Parts)-1].Scalar {
		v.P = nil // it would keep garbage alive
	}
	entry, hash := t.lookup(key)
	if entry != nil {
		entry.Value = v
		return
	}
	if t.typ.Parts[0].Scalar {
		key.P = nil
	}
	if len(t.entries) == cap(t.entries) {
		t.rebuild()
	}
	t.count++
	t.link(Entry{Key: key, Value: v, hash: hash})
}

func (t *Table) link(e Entry) {
	bucket := &t.buckets[e.hash&uint32(len(t.buckets)-1)]
	e.next = *bucket
	t.entries = append(t.entries, e)
	*bucket = int32(len(t.entries))
}

func (t *Table) rebuild() {
	old := t.entries
	room := CheckLength(int64(max(4, 2*t.count)), 1)
	t.entries = make([]Entry, 0, room)
	t.buckets = make([]int32, 1<<bits.Len(uint(room-1)))
	for _, e := range old {
		if e.next != hole {
			t.link(e)
		}
	}
}

// Remove removes one of the table's entries.
func (t *Table) Remove(e *Entry) {
	link := &t.buckets[e.hash&uint32(len(t.buckets)-1)]
	for &t.entries[*link-1] != e {
		link = &t.entries[*link-1].next
	}
	*link = e.next
	*e = Entry{next: hole}
	t.count--
	for len(t.entries) > 0 && t.Last().next == hole {
		t.entries = t.entries[:len(t.entries)-1]
	}
	if len(t.entries) > 4*t.count+16 {
		t.rebuild()
	}
}

// Last returns the newest entry of a table that has one.
func (t *Table) Last() *Entry { return &t.entries[len(t.entries)-1] }

// All yields the entries in order of insertion.
func (t *Table) All() iter.Seq[*Entry] {
	return func(yield func(*Entry) bool) {
		for i := range t.entries {
			if e := &t.entries[i]; e.next != hole && !yield(e) {
				return
			}
		}
	}
}

// Clone copies one level.
func (t *Table) Clone() *Table {
	clone := *t
	clone.entries, clone.buckets = slices.Clone(t.entries), slices.Clone(t.buckets)
	return &clone
}

// hashWord keeps each run of 16 keys in neighbouring buckets, which the cache
// likes, and scatters the runs.
func hashWord(n uint64) uint32 {
	high, low := bits.Mul64(n>>4, 0x9e3779b97f4a7c15)
	return uint32(n) + uint32(high^low>>32)
}

var textSeed = maphash.MakeSeed()

func hashText(v Value) uint32 { return uint32(maphash.String(textSeed, v.String())) }

func hashDeep(v Value, t *Type) uint32 {
	switch {
	case t.Core.Kind == core.KindFloat && v.Float() == 0:
		return 0
	case t.Scalar:
		return hashWord(v.N)
	case t.Core.IsText():
		return hashText(v)
	}
	var hash uint32
	for i, part := range t.Parts {
		hash = bits.RotateLeft32(hash*0x85ebca6b, 15) + hashDeep(*v.Slot(1 + i), part)
	}
	return hash
}

func sameKey(a, b Value, t *Type) bool {
	if t.Core.Kind != core.KindRecord {
		return equalLeaves(a, b, t)
	}
	for i, part := range t.Parts {
		if !sameKey(*a.Slot(1 + i), *b.Slot(1 + i), part) {
			return false
		}
	}
	return true
}

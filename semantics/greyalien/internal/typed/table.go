package typed

// Table is a map that is cheap to fill. Checking writes to it for every node and
// hardly reads, so entries wait in a list until a read needs them hashed.
type Table[Key comparable, Value any] struct {
	hashed map[Key]Value
	// waiting is in chunks, so that growing it copies nothing.
	waiting [][]entry[Key, Value]
}

type entry[Key comparable, Value any] struct {
	key   Key
	value Value
}

// Set gives a key its value, in place of any earlier one.
func (t *Table[Key, Value]) Set(key Key, value Value) {
	const chunkSize = 128
	if n := len(t.waiting); n == 0 || len(t.waiting[n-1]) == chunkSize {
		t.waiting = append(t.waiting, make([]entry[Key, Value], 0, chunkSize))
	}
	last := &t.waiting[len(t.waiting)-1]
	*last = append(*last, entry[Key, Value]{key, value})
}

// Get returns the value of a key, or the zero Value. That of the key last set costs no hashing.
func (t *Table[Key, Value]) Get(key Key) Value {
	if n := len(t.waiting); n > 0 {
		chunk := t.waiting[n-1]
		if last := chunk[len(chunk)-1]; last.key == key {
			return last.value
		}
		t.hashWaiting()
	}
	return t.hashed[key]
}

func (t *Table[Key, Value]) hashWaiting() {
	if t.hashed == nil {
		t.hashed = make(map[Key]Value, len(t.waiting)*len(t.waiting[0]))
	}
	for _, chunk := range t.waiting {
		for _, e := range chunk {
			t.hashed[e.key] = e.value
		}
	}
	t.waiting = nil
}

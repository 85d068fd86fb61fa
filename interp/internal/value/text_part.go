package value

import (
	"unicode/utf8"
	"unsafe"
)

// Part makes a text of the count elements between two byte offsets.
//
// It shares the bytes unless it is small beside t, and so would keep much alive for
// little. The bound grows as the square root of t's size, so that copying all the
// suffixes below it still takes linear time.
func (h *Heap) Part(t *Text, from, to, count int) Value {
	part := t.String()[from:to]
	if size := uint64(len(part)); size >= shortestLong && size*size >= 64*uint64(t.size) {
		return Ref(h.newLongText(t.typ, unsafe.StringData(part), len(part), count))
	}
	v, data := h.AllocText(t.typ, len(part), count)
	copy(data, part)
	return v
}

// Count counts the elements between two byte offsets, or else those outside, whichever are fewer.
func (t *Text) Count(from, to int) int {
	switch s := t.String(); {
	case t.Narrow():
		return to - from
	case to-from <= len(s)/2:
		return countRunes(s[from:to])
	default:
		return t.Len() - countRunes(s[:from]) - countRunes(s[to:])
	}
}

// Position returns the position of a byte offset, and -1 for -1.
func (t *Text) Position(offset int) int {
	if offset < 0 {
		return offset
	}
	return t.Count(0, offset)
}

// Rune returns the rune at a position that is in range.
func (t *Text) Rune(position int) rune {
	r, _ := utf8.DecodeRuneInString(t.String()[t.Offset(position):])
	return r
}

// Offset returns the byte offset of a position from 0 up to Len.
//
// A long text is scanned from the nearer end until that has cost as much as an
// index would, so one that is read only once never gets an index.
func (t *Text) Offset(position int) int {
	if t.Narrow() {
		return position
	}
	if long := t.long(); long != nil && long.index == nil {
		after := t.Len() - position
		if long.scanned += uint32(min(position, after)); long.scanned > t.count {
			long.index = make([]uint32, t.Len()/indexStride+1)
		} else if position <= after {
			return t.forward(0, position)
		} else {
			return t.backFromEnd(after)
		}
	}
	return t.forward(int(t.index()[position/indexStride]), position%indexStride)
}

func (t *Text) forward(offset, runes int) int {
	s := t.String()
	for range runes {
		for offset++; offset < len(s) && !utf8.RuneStart(s[offset]); offset++ {
		}
	}
	return offset
}

func (t *Text) backFromEnd(runes int) int {
	s, offset := t.String(), t.Size()
	for range runes {
		for offset--; !utf8.RuneStart(s[offset]); offset-- {
		}
	}
	return offset
}

func (t *Text) index() []uint32 {
	var index []uint32
	if long := t.long(); long != nil {
		index = long.index
	} else {
		index = unsafe.Slice((*uint32)(unsafe.Add(unsafe.Pointer(t), 8*wordsFor(t.Size()))), t.Len()/indexStride+1)
	}
	if index[len(index)-1] == 0 {
		for i := 1; i < len(index); i++ {
			index[i] = uint32(t.forward(int(index[i-1]), indexStride))
		}
	}
	return index
}

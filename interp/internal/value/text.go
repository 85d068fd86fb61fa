package value

import (
	"unicode/utf8"
	"unsafe"
)

// Text is the header of a String or Bytes. Usually one allocation without
// pointers holds the header, the bytes and, if there are runes of several bytes,
// an index: the offset of every indexStride-th rune, filled in on first use.
// The exception is an extensible text; see Concat.
type Text struct {
	typ   *Type
	data  *byte
	size  uint32
	count uint32 // of runes in a String, of bytes in Bytes
}

const (
	textHeader  = int(unsafe.Sizeof(Text{}))
	indexStride = 8
)

// Text reads a String or Bytes.
func (v Value) Text() *Text { return (*Text)(v.P) }

// String returns the bytes of a String or Bytes.
func (v Value) String() string { return v.Text().String() }

// wordsFor counts the words of a header and its bytes. A spare byte keeps the address of
// even an empty text's data inside the allocation.
func wordsFor(size int) int { return (textHeader + size + 8) / 8 }

// AllocText makes a text of count runes whose size bytes the caller fills in.
func (h *Heap) AllocText(t *Type, size, count int) (Value, []byte) {
	words := wordsFor(CheckLength(int64(size), 1))
	if count != size {
		words += (count/indexStride + 2) / 2
	}
	text := (*Text)(unsafe.Pointer(unsafe.SliceData(Make[uint64](h, words))))
	text.typ, text.data, text.size, text.count = t, text.after(), uint32(size), uint32(count)
	return Ref(text), unsafe.Slice(text.data, size)
}

// NewText makes a String of valid UTF-8, or Bytes.
func NewText[S string | []byte](h *Heap, t *Type, s S) Value {
	count := len(s)
	if t == StringType {
		for i := range len(s) {
			if !utf8.RuneStart(s[i]) {
				count--
			}
		}
	}
	v, data := h.AllocText(t, len(s), count)
	copy(data, s)
	return v
}

// Str makes a String of valid UTF-8.
func (h *Heap) Str(s string) Value { return NewText(h, StringType, s) }

// Foreign makes a String of text from outside, with U+FFFD for each invalid byte.
func (h *Heap) Foreign(text []byte) Value {
	if utf8.Valid(text) {
		return NewText(h, StringType, text)
	}
	var valid []byte
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		valid, text = utf8.AppendRune(Grow(h, valid, utf8.UTFMax), r), text[size:]
	}
	return NewText(h, StringType, valid)
}

// after returns the address that follows the header.
func (t *Text) after() *byte { return (*byte)(unsafe.Add(unsafe.Pointer(t), textHeader)) }

func (t *Text) String() string { return unsafe.String(t.data, t.size) }

// Len counts the runes of a String, or Bytes.
func (t *Text) Len() int { return int(t.count) }

// Size counts the bytes.
func (t *Text) Size() int { return int(t.size) }

// Narrow reports whether each position is one byte.
func (t *Text) Narrow() bool { return t.size == t.count }

// Byte returns the byte at an offset that is in range.
func (t *Text) Byte(offset uint64) byte {
	return *(*byte)(unsafe.Add(unsafe.Pointer(t.data), offset))
}

// Offset returns the byte offset of a position from 0 up to Len.
func (t *Text) Offset(position int) int {
	if t.Narrow() {
		return position
	}
	s, offset := t.String(), int(t.index()[position/indexStride])
	for range position % indexStride {
		for offset++; offset < len(s) && !utf8.RuneStart(s[offset]); offset++ {
		}
	}
	return offset
}

func (t *Text) index() []uint32 {
	var index []uint32
	length := t.Len()/indexStride + 1
	if long := t.extensible(); long == nil {
		index = unsafe.Slice((*uint32)(unsafe.Add(unsafe.Pointer(t), 8*wordsFor(t.Size()))), length)
	} else {
		if long.index == nil {
			long.index = make([]uint32, length)
		}
		index = long.index
	}
	if last := len(index) - 1; last > 0 && index[last] == 0 {
		index[last] = t.size // stands if the length is a multiple of the stride
		position := 0
		for offset := range t.String() {
			if position%indexStride == 0 {
				index[position/indexStride] = uint32(offset)
			}
			position++
		}
	}
	return index
}

// Position returns the position of a byte offset, and -1 for -1.
func (t *Text) Position(offset int) int {
	if t.Narrow() || offset < 0 {
		return offset
	}
	return utf8.RuneCountInString(t.String()[:offset])
}

// Rune returns the rune at a position that is in range.
func (t *Text) Rune(position int) rune {
	r, _ := utf8.DecodeRuneInString(t.String()[t.Offset(position):])
	return r
}

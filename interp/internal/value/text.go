package value

import (
	"unicode/utf8"
	"unsafe"
)

// Text is the header of a String or Bytes. For a short one, one allocation without
// pointers holds the header, the bytes and, if there are runes of several bytes,
// an index: the offset of every indexStride-th rune, filled in on first use.
type Text struct {
	typ   *Type
	data  *byte
	size  uint32
	count uint32 // of runes in a String, of bytes in Bytes
}

// longText is any text of at least shortestLong bytes. They lie elsewhere, and may be shared.
type longText struct {
	Text
	buffer *[]byte // see Concat
	index  []uint32
	// scanned counts the runes passed in finding positions without the index.
	scanned, knownHash uint32
}

const (
	textHeader  = int(unsafe.Sizeof(Text{}))
	indexStride = 8
	// shortestLong is the size below which copying costs less than sharing.
	shortestLong = 256
)

// long returns nil for a short text.
func (t *Text) long() *longText {
	if t.size < shortestLong {
		return nil
	}
	return (*longText)(unsafe.Pointer(t))
}

func (h *Heap) newLongText(t *Type, data *byte, size, count int) *longText {
	Reserve[longText](h, 1)
	return &longText{Text: Text{t, data, uint32(size), uint32(count)}}
}

// Text reads a String or Bytes.
func (v Value) Text() *Text { return (*Text)(v.P) }

// String returns the bytes of a String or Bytes.
func (v Value) String() string { return v.Text().String() }

// wordsFor counts the words of a header and its bytes. A spare byte keeps the address of
// even an empty text's data inside the allocation.
func wordsFor(size int) int { return (textHeader + size + 8) / 8 }

// AllocText makes a text of count runes whose size bytes the caller fills in.
func (h *Heap) AllocText(t *Type, size, count int) (Value, []byte) {
	if CheckLength(int64(size), 1) >= shortestLong {
		data := Make[byte](h, size)
		return Ref(h.newLongText(t, &data[0], size, count)), data
	}
	words := wordsFor(size)
	if count != size {
		words += (count/indexStride + 2) / 2
	}
	text := (*Text)(unsafe.Pointer(unsafe.SliceData(Make[uint64](h, words))))
	text.typ, text.size, text.count = t, uint32(size), uint32(count)
	text.data = (*byte)(unsafe.Add(unsafe.Pointer(text), textHeader))
	return Ref(text), unsafe.Slice(text.data, size)
}

// NewText makes a String of valid UTF-8, or Bytes.
func NewText[S string | []byte](h *Heap, t *Type, s S) Value {
	count := len(s)
	if t == StringType {
		count = countRunes(s)
	}
	v, data := h.AllocText(t, len(s), count)
	copy(data, s)
	return v
}

func countRunes[S string | []byte](valid S) int {
	count := len(valid)
	for i := range len(valid) {
		if !utf8.RuneStart(valid[i]) {
			count--
		}
	}
	return count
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

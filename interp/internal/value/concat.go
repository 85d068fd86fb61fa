package value

import "unsafe"

// extensibleText is a prefix of a buffer. The text that ends where the buffer
// does can be extended without a copy, so `s = s + x` in a loop is linear.
type extensibleText struct {
	Text
	buffer *[]byte
	index  []uint32
}

// shortestExtensible is the size below which copying costs less.
const shortestExtensible = 256

func (t *Text) extensible() *extensibleText {
	if t.data == t.after() {
		return nil
	}
	return (*extensibleText)(unsafe.Pointer(t))
}

// Concat joins texts of one type.
func (h *Heap) Concat(texts ...Value) Value {
	size, count := 0, 0
	for _, v := range texts {
		size, count = size+v.Text().Size(), count+v.Text().Len()
	}
	first := texts[0].Text()
	if first.Size() < shortestExtensible {
		joined, data := h.AllocText(first.typ, size, count)
		for _, v := range texts {
			data = data[copy(data, v.String()):]
		}
		return joined
	}
	buffer := first.bufferWithRoom(h, CheckLength(int64(size), 1))
	Reserve[extensibleText](h, 1)
	for _, v := range texts[1:] {
		*buffer = append(*buffer, v.String()...)
	}
	return Ref(&extensibleText{Text: Text{first.typ, &(*buffer)[0], uint32(size), uint32(count)}, buffer: buffer})
}

// bufferWithRoom returns a buffer that holds just t. It has room to spare only
// if t has been extended before, and so is likely to be again.
func (t *Text) bufferWithRoom(h *Heap, size int) *[]byte {
	if long := t.extensible(); long != nil && len(*long.buffer) == t.Size() {
		if size <= cap(*long.buffer) {
			return long.buffer
		}
		size += size / 2
	}
	h.Charge(size)
	return new(append(make([]byte, 0, size), t.String()...))
}

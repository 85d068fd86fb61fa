package value

// Concat joins texts of one type. A long result is a prefix of a buffer. The text that ends
// where the buffer does can be extended without a copy, so `s = s + x` in a loop is linear.
func (h *Heap) Concat(texts ...Value) Value {
	size, count := 0, 0
	for _, v := range texts {
		size, count = size+v.Text().Size(), count+v.Text().Len()
	}
	first := texts[0].Text()
	if first.long() == nil {
		joined, data := h.AllocText(first.typ, size, count)
		for _, v := range texts {
			data = data[copy(data, v.String()):]
		}
		return joined
	}
	buffer := first.long().bufferWithRoom(h, CheckLength(int64(size), 1))
	joined := h.newLongText(first.typ, &(*buffer)[0], size, count)
	for _, v := range texts[1:] {
		*buffer = append(*buffer, v.String()...)
	}
	joined.buffer = buffer
	return Ref(joined)
}

// bufferWithRoom returns a buffer that holds just t. It has room to spare only
// if t has been extended before, and so is likely to be again.
func (t *longText) bufferWithRoom(h *Heap, size int) *[]byte {
	if t.buffer != nil && len(*t.buffer) == t.Size() {
		if size <= cap(*t.buffer) {
			return t.buffer
		}
		size += size / 2
	}
	h.Charge(size)
	return new(append(make([]byte, 0, size), t.String()...))
}

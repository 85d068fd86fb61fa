package value

import "unsafe"

// Element is how a list stores its elements: scalars as bare words, which Go's
// collector need not scan, and the rest as Values.
type Element interface{ uint64 | Value }

// List is a list.
type List[E Element] struct {
	Type  *Type
	Items []E
}

// ListLenField is the offset at which a list reads as a Value whose N is its length:
// a slice starts with a pointer and a length, as a Value has a pointer and a word. So
// the nodes that read a record's field in place can read a list's length too.
const ListLenField = unsafe.Offsetof(List[Value]{}.Items)

// AsList reads a list.
func AsList[E Element](v Value) *List[E] { return (*List[E])(v.P) }

// NewList makes a list that owns items, which have been charged for.
func NewList[E Element](h *Heap, t *Type, items []E) Value {
	Reserve[List[E]](h, 1)
	return Ref(&List[E]{t, items})
}

// ListSize is the bytes that AllocList takes, for its caller to charge.
func ListSize[E Element](length int) int {
	var element E
	return int(unsafe.Sizeof(List[E]{})) + length*int(unsafe.Sizeof(element))
}

// MakeRoom sees that a list can take so many more elements.
func (l *List[E]) MakeRoom(h *Heap, more int) {
	CheckLength(int64(len(l.Items))+int64(more), 1)
	l.Items = Grow(h, l.Items, more)
}

// AllocList makes a list of so many zero elements. A short one is one allocation.
func AllocList[E Element](t *Type, length int) *List[E] {
	const short = 2
	if length == 0 || length > short {
		return &List[E]{t, make([]E, length)}
	}
	both := new(struct {
		List[E]
		room [short]E
	})
	both.Type, both.Items = t, both.room[:length]
	return &both.List
}

// Store returns v as a list stores it.
func Store[E Element](v Value) (element E) {
	if unsafe.Sizeof(element) == Size {
		return *(*E)(unsafe.Pointer(&v))
	}
	return *(*E)(unsafe.Pointer(&v.N))
}

// Fetch is the inverse of Store.
func Fetch[E Element](element E) Value {
	if unsafe.Sizeof(element) == Size {
		return *(*Value)(unsafe.Pointer(&element))
	}
	return Value{N: *(*uint64)(unsafe.Pointer(&element))}
}

// ListLen counts the elements of a list of either kind.
func (v Value) ListLen() int { return len(AsList[uint64](v).Items) }

// element returns a list's element as a Dyn.
func (v Value) element(i int) Value {
	t := v.Type().Parts[0]
	if t.Scalar {
		return Box(Value{N: AsList[uint64](v).Items[i]}, t)
	}
	return Box(AsList[Value](v).Items[i], t)
}

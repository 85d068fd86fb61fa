package value

import (
	"cmp"
	"strings"
	"unsafe"

	"pentaglot/internal/base/core"
)

// Equal is core.Equal.
func (h *Heap) Equal(a, b Value) bool {
	var room [8]pair
	pending := room[:0]
	// Most comparisons are small, so pairs are remembered only once one has gone on for a while.
	const stepsBeforeMemory = 256
	var met map[[2]unsafe.Pointer]bool

	for steps := 0; ; steps++ {
		if a.TypeID() != b.TypeID() {
			return false
		}
		switch {
		case a.P == nil:
		case isLeaf(a.Type().Core):
			if !equalLeaves(a, b, a.Type()) {
				return false
			}
		case steps >= stepsBeforeMemory && met[[2]unsafe.Pointer{a.P, b.P}]:
		default:
			if steps >= stepsBeforeMemory && !a.Type().Core.Immutable {
				if met == nil {
					met = map[[2]unsafe.Pointer]bool{}
				}
				h.Charge(mapEntrySize)
				met[[2]unsafe.Pointer{a.P, b.P}] = true
			}
			var alike bool
			if pending, alike = h.pairParts(pending, a, b); !alike {
				return false
			}
		}
		if len(pending) == 0 {
			return true
		}
		next := pending[len(pending)-1]
		a, b, pending = next.a, next.b, pending[:len(pending)-1]
	}
}

type pair struct{ a, b Value }

func isLeaf(t *core.Type) bool { return t.Kind <= core.KindBytes || t.Kind == core.KindFunc }

func equalLeaves(a, b Value, t *Type) bool {
	switch t.Core.Kind {
	case core.KindFloat:
		return a.Float() == b.Float()
	case core.KindString, core.KindBytes:
		return a.String() == b.String()
	case core.KindInteger:
		return CompareIntegers(UnboxInteger(a), UnboxInteger(b)) == 0
	case core.KindFunc:
		return a.P == b.P && !t.Core.Unequal
	}
	return a.N == b.N
}

// pairParts compares the leaves of two containers of one type, and adds the
// other parts to pending, so that the first comes off first.
func (h *Heap) pairParts(pending []pair, a, b Value) (_ []pair, alike bool) {
	t := a.Type()
	alike = !t.Core.Unequal
	add := func(x, y Value, part *Type) {
		if isLeaf(part.Core) {
			alike = alike && equalLeaves(x, y, part)
		} else {
			if len(pending) == cap(pending) {
				Reserve[pair](h, 2*len(pending)) // Grow would move every comparison's room to the heap
			}
			pending = append(pending, pair{x, y})
		}
	}
	switch t.Core.Kind {
	case core.KindRecord:
		for i := len(t.Parts) - 1; i >= 0; i-- {
			add(*a.Slot(1 + i), *b.Slot(1 + i), t.Parts[i])
		}
	case core.KindList:
		alike = a.ListLen() == b.ListLen()
		for i := a.ListLen() - 1; alike && i >= 0; i-- {
			add(a.element(i), b.element(i), t.Parts[0])
		}
	default:
		if a.Table().Len() != b.Table().Len() {
			return pending, false
		}
		for e := range a.Table().All() {
			other := b.Table().Find(a.Table().Key(e))
			if other == Missing {
				return pending, false
			}
			if t.Core.Kind == core.KindMap {
				add(a.Table().Value(e), b.Table().Value(other), t.Parts[1])
			}
		}
	}
	return pending, alike
}

// Unordered is what Order gives when a NaN decides.
const Unordered = 2

// Order is core.Order.
func Order(a, b Value) int {
	part := a.Type().Parts[0]
	for i := range min(a.ListLen(), b.ListLen()) {
		x, y := a.element(i), b.element(i)
		order := 0
		switch {
		case part.Core.Kind == core.KindList:
			order = Order(x, y)
		case part.Core.Kind == core.KindFloat && (x.Float() != x.Float() || y.Float() != y.Float()):
			order = Unordered
		default:
			order = CompareKeys(x, y, part)
		}
		if order != 0 {
			return order
		}
	}
	return cmp.Compare(a.ListLen(), b.ListLen())
}

// CompareKeys orders scalars, texts and records of them, with NaN last.
func CompareKeys(a, b Value, t *Type) int {
	switch t.Core.Kind {
	case core.KindFloat:
		return -cmp.Compare(-a.Float(), -b.Float()) // cmp puts NaN first
	case core.KindString, core.KindBytes:
		return strings.Compare(a.String(), b.String())
	case core.KindRecord:
		for i, part := range t.Parts {
			if order := CompareKeys(*a.Slot(1 + i), *b.Slot(1 + i), part); order != 0 {
				return order
			}
		}
		return 0
	}
	return cmp.Compare(a.Int(), b.Int())
}

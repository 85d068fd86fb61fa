package library

import (
	"math"
	"slices"
	"strings"
	"unsafe"

	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/value"
)

func (l *Library) lists(call *core.CallBuiltin) Func {
	if len(call.Args) == 0 || call.Args[0].Type().Kind != core.KindList {
		return nil
	}
	t := l.Types.Of(call.Args[0].Type())
	if t.Parts[0].Scalar {
		return bindList[uint64](l.Heap, call.Builtin, t)
	}
	return bindList[Value](l.Heap, call.Builtin, t)
}

func items[E value.Element](list Value) []E { return value.AsList[E](list).Items }

// bindList leaves Append to the tree walker, which does it inline.
func bindList[E value.Element](h *value.Heap, builtin *core.Builtin, t *value.Type) Func {
	switch builtin {
	case core.Pop:
		return func(list, _, _, _ Value) Value {
			xs := value.AsList[E](list)
			last := len(xs.Items) - 1
			var cleared E
			popped := xs.Items[last]
			xs.Items[last], xs.Items = cleared, xs.Items[:last]
			return value.Fetch(popped)
		}
	case core.Insert:
		return func(list, i, v, _ Value) Value {
			xs := value.AsList[E](list)
			xs.MakeRoom(h, 1)
			xs.Items = slices.Insert(xs.Items, int(i.N), value.Store[E](v))
			return nothing
		}
	case core.RemoveAt:
		return func(list, i, _, _ Value) Value {
			xs := value.AsList[E](list)
			if i.N == 0 && len(xs.Items) > 1 { // a queue's head goes in constant time
				clear(xs.Items[:1])
				xs.Items = xs.Items[1:]
			} else {
				xs.Items = slices.Delete(xs.Items, int(i.N), int(i.N)+1)
			}
			return nothing
		}
	case core.Splice:
		return func(list, from, to, with Value) Value {
			xs := value.AsList[E](list)
			lo, hi := bounds(from, to, len(xs.Items))
			xs.MakeRoom(h, with.ListLen()-(hi-lo))
			xs.Items = slices.Replace(xs.Items, lo, hi, items[E](with)...)
			return nothing
		}
	case core.IndexOf:
		part := t.Parts[0]
		return func(list, v, _, _ Value) Value {
			if part.Scalar && part.Core != core.F64 {
				return integer(slices.Index(items[uint64](list), v.N))
			}
			v = value.Box(v, part)
			return integer(slices.IndexFunc(items[E](list), func(e E) bool {
				return h.Equal(value.Box(value.Fetch(e), part), v)
			}))
		}
	}
	return bindListMaker[E](h, builtin, t)
}

func bindListMaker[E value.Element](h *value.Heap, builtin *core.Builtin, t *value.Type) Func {
	switch builtin {
	case core.ListSlice:
		return func(list, from, to, _ Value) Value {
			lo, hi := bounds(from, to, list.ListLen())
			return value.NewList(h, t, value.Clone(h, items[E](list)[lo:hi]))
		}
	case core.ListConcat:
		return func(a, b, _, _ Value) Value {
			value.Reserve[E](h, value.CheckLength(int64(a.ListLen())+int64(b.ListLen()), 1))
			return value.NewList(h, t, slices.Concat(items[E](a), items[E](b)))
		}
	case core.ListRepeat:
		return func(list, times, _, _ Value) Value {
			length := value.CheckLength(max(times.Int(), 0), list.ListLen())
			if length == 0 {
				return value.NewList[E](h, t, nil)
			}
			value.Reserve[E](h, length)
			return value.NewList(h, t, slices.Repeat(items[E](list), int(times.N)))
		}
	case core.Reversed:
		return func(list, _, _, _ Value) Value {
			reversed := value.Clone(h, items[E](list))
			slices.Reverse(reversed)
			return value.NewList(h, t, reversed)
		}
	case core.Sorted:
		return func(list, _, _, _ Value) Value {
			sorted := value.NewList(h, t, value.Clone(h, items[E](list)))
			sort(sorted, t.Parts[0])
			return sorted
		}
	}
	return nil
}

// sort needs to be stable only where equal elements can be told apart.
func sort(list Value, part *value.Type) {
	switch {
	case part.Core == core.F64 && !slices.ContainsFunc(items[uint64](list), isNaNOrNegativeZero):
		slices.Sort(reinterpret[float64](items[uint64](list)))
	case part.Core == core.F64:
		slices.SortStableFunc(items[uint64](list), func(a, b uint64) int {
			return value.CompareKeys(Value{N: a}, Value{N: b}, part)
		})
	case part.Scalar:
		slices.Sort(reinterpret[int64](items[uint64](list)))
	default:
		slices.SortFunc(items[Value](list), func(a, b Value) int { return strings.Compare(a.String(), b.String()) })
	}
}

func isNaNOrNegativeZero(bits uint64) bool {
	x := math.Float64frombits(bits)
	return x != x || x == 0 && math.Signbit(x)
}

func reinterpret[T int64 | float64](words []uint64) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(words))), len(words))
}

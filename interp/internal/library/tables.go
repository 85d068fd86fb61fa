package library

import (
	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/value"
)

func (l *Library) tables(call *core.CallBuiltin) Func {
	switch call.Builtin {
	case core.Has:
		return func(t, key, _, _ Value) Value { return value.Bool(t.Table().Find(key) != value.Missing) }
	case core.Put, core.AddKey:
		return func(t, key, v, _ Value) Value {
			t.Table().Put(key, v)
			return nothing
		}
	case core.Get:
		return func(t, key, _, _ Value) Value {
			e := t.Table().Find(key)
			if e == value.Missing {
				value.Fail(core.KeyFault, "missing key")
			}
			return t.Table().Value(e)
		}
	case core.GetOr:
		return func(t, key, fallback, _ Value) Value {
			if e := t.Table().Find(key); e != value.Missing {
				return t.Table().Value(e)
			}
			return fallback
		}
	case core.Lookup:
		return func(t, key, _, _ Value) Value {
			if e := t.Table().Find(key); e != value.Missing {
				return value.Box(t.Table().Value(e), t.Type().Parts[1])
			}
			return nothing
		}
	case core.Delete:
		return func(t, key, _, _ Value) Value {
			if e := t.Table().Find(key); e != value.Missing {
				t.Table().Remove(e)
			}
			return nothing
		}
	case core.PopKey:
		return func(t, _, _, _ Value) Value {
			key := t.Table().Key(t.Table().Last())
			t.Table().Remove(t.Table().Last())
			return key
		}
	case core.LastValue:
		return func(t, _, _, _ Value) Value { return t.Table().Value(t.Table().Last()) }
	case core.NextEntry:
		return func(t, cursor, _, _ Value) Value { return integer(t.Table().Next(int(cursor.Int()))) }
	case core.KeyAt:
		return func(t, cursor, _, _ Value) Value { return t.Table().Key(int(cursor.N)) }
	case core.ValueAt:
		return func(t, cursor, _, _ Value) Value { return t.Table().Value(int(cursor.N)) }
	case core.Merge:
		return func(a, b, _, _ Value) Value {
			merged := a.Table().Clone()
			merged.PutAll(b.Table())
			return value.Ref(merged)
		}
	case core.Keys, core.Values:
		listType := l.Types.Of(call.Of)
		if listType.Parts[0].Scalar {
			return column[uint64](l.Heap, listType, call.Builtin == core.Keys)
		}
		return column[Value](l.Heap, listType, call.Builtin == core.Keys)
	}
	return nil
}

func column[E value.Element](h *value.Heap, listType *value.Type, keys bool) Func {
	return func(t, _, _, _ Value) Value {
		items := value.Make[E](h, t.Table().Len())[:0]
		for e := range t.Table().All() {
			if keys {
				items = append(items, value.Store[E](t.Table().Key(e)))
			} else {
				items = append(items, value.Store[E](t.Table().Value(e)))
			}
		}
		return value.NewList(h, listType, items)
	}
}

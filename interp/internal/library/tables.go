package library

import (
	"pentaglot/internal/core"
	"pentaglot/interp/internal/value"
)

func (l *Library) tables(call *core.CallBuiltin) Func {
	switch call.Builtin {
	case core.Has:
		return func(t, key, _, _ Value) Value { return value.Bool(t.Table().Find(key) != nil) }
	case core.Put, core.AddKey:
		return func(t, key, v, _ Value) Value {
			t.Table().Put(key, v)
			return nothing
		}
	case core.Get:
		return func(t, key, _, _ Value) Value {
			e := t.Table().Find(key)
			if e == nil {
				value.Fail(core.KeyFault, "missing key")
			}
			return e.Value
		}
	case core.GetOr:
		return func(t, key, fallback, _ Value) Value {
			if e := t.Table().Find(key); e != nil {
				return e.Value
			}
			return fallback
		}
	case core.Lookup:
		return func(t, key, _, _ Value) Value {
			if e := t.Table().Find(key); e != nil {
				return value.Box(e.Value, t.Type().Parts[1])
			}
			return nothing
		}
	case core.Delete:
		return func(t, key, _, _ Value) Value {
			if e := t.Table().Find(key); e != nil {
				t.Table().Remove(e)
			}
			return nothing
		}
	case core.PopKey:
		return func(t, _, _, _ Value) Value {
			key := t.Table().Last().Key
			t.Table().Remove(t.Table().Last())
			return key
		}
	case core.LastValue:
		return func(t, _, _, _ Value) Value { return t.Table().Last().Value }
	case core.Merge:
		return func(a, b, _, _ Value) Value {
			merged := a.Table().Clone()
			for e := range b.Table().All() {
				merged.Put(e.Key, e.Value)
			}
			return value.Ref(merged)
		}
	case core.Keys, core.Values:
		listType := l.Types.Of(call.Of)
		if listType.Parts[0].Scalar {
			return column[uint64](listType, call.Builtin == core.Keys)
		}
		return column[Value](listType, call.Builtin == core.Keys)
	}
	return nil
}

func column[E value.Element](listType *value.Type, keys bool) Func {
	return func(t, _, _, _ Value) Value {
		items := make([]E, 0, t.Table().Len())
		for e := range t.Table().All() {
			if keys {
				items = append(items, value.Store[E](e.Key))
			} else {
				items = append(items, value.Store[E](e.Value))
			}
		}
		return value.NewList(listType, items)
	}
}

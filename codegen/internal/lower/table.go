package lower

import (
	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/core"
)

// keying names the runtime's functions that suit the keys of a map or a set.
func keying(t *core.Type) string {
	if t.Key.IsText() {
		return "text"
	}
	return pick(t.Key.IsCollected() || t.Key.Kind == core.KindFloat, "any", "word")
}

// findEntry gives null for a missing key.
func (f *function) findEntry(t *core.Type, table, key *ssa.Value) *ssa.Value {
	return f.callC("pg_table_find_"+keying(t), ssa.Ptr, readsOnly, table, f.toWord(key))
}

// put adds a key and, in a map, sets its value.
func (f *function) put(t *core.Type, table *ssa.Value, keyAndValue []*ssa.Value) {
	entry := f.callC("pg_table_add_"+keying(t), ssa.Ptr, writesRuntimeState, table, f.toWord(keyAndValue[0]))
	if t.Kind == core.KindMap {
		f.storeField(entry, entryValue, keyAndValue[1], runtimeState)
	}
}

// lookUp lowers Has, Get, GetOr and Lookup.
func (f *function) lookUp(e *core.CallBuiltin, args []*ssa.Value) *ssa.Value {
	t := e.Args[0].Type()
	entry := f.findEntry(t, args[0], args[1])
	found := f.with(ssa.Ne, entry, 0)
	value := func() *ssa.Value { return f.loadField(t.Elem, entry, entryValue, runtimeState) }
	switch e.Builtin {
	case core.Get:
		f.faultIf(f.Unary(ssa.Not, found), core.KeyFault, "missing key", e.At)
		return value()
	case core.GetOr:
		return f.either(args[2].Type, found, value, func() *ssa.Value { return args[2] })
	case core.Lookup:
		boxed := func() *ssa.Value { return f.box(value(), t.Elem) }
		return f.either(ssa.Ptr, found, boxed, func() *ssa.Value { return f.constant(core.Nil) })
	}
	return found
}

func (f *function) newTable(e *core.New) *ssa.Value {
	table := f.callC("pg_table_new", ssa.Ptr, writesRuntimeState, f.int(f.m.typeID(e.Of)))
	width := pick(e.Of.Kind == core.KindMap, 2, 1)
	for i := 0; i < len(e.Args); i += width {
		if entry, ok := f.operands(e.Args[i : i+width]...); ok {
			f.put(e.Of, table, entry)
		}
	}
	return table
}

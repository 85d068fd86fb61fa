package lower

import (
	"strings"

	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/core"
)

func (f *function) builtin(e *core.CallBuiltin) *ssa.Value {
	if e.Builtin == core.Concat {
		return f.concat(e)
	}
	if value, ok := f.showUnboxed(e); ok {
		return value
	}
	args, ok := f.operands(e.Args...)
	if !ok {
		return nil
	}
	switch e.Builtin {
	case core.Append:
		f.appendItem(e, args[0], args[1])
	case core.Pop:
		return f.popItem(e, args[0])
	case core.AddKey, core.Put:
		f.put(e.Args[0].Type(), args[0], args[1:])
	case core.Has, core.Get, core.GetOr, core.Lookup:
		return f.lookUp(e, args)
	case core.FloatFloor, core.FloatCeil, core.FloatRound:
		return f.callC(strings.TrimPrefix(e.Builtin.Name, "float."), ssa.F64, isPure, args[0])
	default:
		return f.callRuntime(e, args)
	}
	return nil
}

// showUnboxed lowers the showing of a String or an I64 that is boxed only to be shown.
func (f *function) showUnboxed(e *core.CallBuiltin) (value *ssa.Value, ok bool) {
	if e.Builtin != core.Show {
		return nil, false
	}
	box, ok := e.Args[0].(*core.Box)
	if !ok || box.X.Type() != core.String && box.X.Type() != core.I64 {
		return nil, false
	}
	value = f.expr(box.X)
	if f.reached() && box.X.Type() == core.I64 {
		value = f.callC("pg_int_text", ssa.Ptr, writesRuntimeState, value)
	}
	return value, true
}

// runtimeName returns the name of a built-in in runtime.h.
func runtimeName(b *core.Builtin) string { return "pg_" + strings.ReplaceAll(b.Name, ".", "_") }

// isWord reports whether the runtime takes or gives a Word for a pattern of a built-in.
func isWord(pattern string, t *core.Type) bool {
	return pattern == "key" || pattern == "elem" || t.HasValue() && valueType(t).Size() < wordSize
}

func (f *function) callRuntime(e *core.CallBuiltin, args []*ssa.Value) *ssa.Value {
	b := e.Builtin
	for i, arg := range args {
		if isWord(b.Params[i], e.Args[i].Type()) {
			args[i] = f.toWord(arg)
		}
	}
	if b.Result == "list" {
		args = append([]*ssa.Value{f.int(f.m.typeID(e.Of))}, args...)
	}
	resized, _ := core.Mutated(e)
	does, givesWord := pick(resized != nil, writesAnything, f.m.effectOf(b)), isWord(b.Result, e.Of)
	if b.Faults || e.Of.IsCollected() || b == core.FileList { // what grows can run out of memory
		f.notePlace(e.At)
	}
	result := f.callC(runtimeName(b), pick(givesWord, ssa.I64, valueType(e.Of)), does, args...)
	f.passThrow(e)
	if givesWord {
		return f.fromWord(result, e.Of)
	}
	return result
}

func (m *module) effectOf(b *core.Builtin) effect {
	switch b {
	case core.Exit:
		return neverReturns
	case core.FloatPow, core.Find, core.FindLast, core.StartsWith, core.EndsWith, core.Occurrences,
		core.TextIs, core.RuneIs, core.IsUTF8:
		return isPure
	case core.Equal, core.Order, core.IndexOf, core.LastValue, core.NextEntry, core.KeyAt, core.ValueAt:
		return readsOnly
	case core.Show:
		return pick(m.hasMethods, writesAnything, writesRuntimeState)
	case core.ThreadStart, core.ThreadJoin, core.MutexLock, core.MutexUnlock, core.CondWait, core.CondSignal, core.CondBroadcast,
		core.PanicRecover, core.PanicUnwind:
		return writesAnything
	}
	return writesRuntimeState
}

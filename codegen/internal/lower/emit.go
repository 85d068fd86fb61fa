package lower

import (
	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/core"
)

func (f *function) int(n int) *ssa.Value { return f.Const(ssa.I64, int64(n)) }

// with returns x op n.
func (f *function) with(op ssa.Op, x *ssa.Value, n int64) *ssa.Value {
	return f.Binary(op, x, f.Const(x.Type, n))
}

// hasBits tests whether x has just these among the bits of mask.
func (f *function) hasBits(x *ssa.Value, mask, bits int64) *ssa.Value {
	masked := f.with(ssa.And, f.Bitcast(x, ssa.I64), mask)
	if bits == mask && mask&(mask-1) == 0 {
		return f.with(ssa.Ne, masked, 0)
	}
	return f.with(ssa.Eq, masked, bits)
}

func (f *function) offset(addr *ssa.Value, bytes int) *ssa.Value {
	if bytes == 0 {
		return addr
	}
	return f.Advance(addr, f.int(bytes), 1)
}

func (f *function) load(t ssa.Type, addr *ssa.Value, offset int, in region) *ssa.Value {
	return f.Load(t, addr, offset, f.m.classes.of(in))
}

func (f *function) store(t ssa.Type, addr *ssa.Value, offset int, value *ssa.Value, in region) {
	f.Store(t, addr, offset, value, f.m.classes.of(in))
}

// loadCount reads a 32-bit length as an I64.
func (f *function) loadCount(addr *ssa.Value, offset int, in region) *ssa.Value {
	count := f.load(ssa.U32, addr, offset, in)
	count.Type = ssa.I64
	return count
}

func (f *function) storeCount(addr *ssa.Value, offset int, count *ssa.Value, in region) {
	f.store(ssa.U32, addr, offset, count, in)
}

// toWord returns a value as the runtime's Word.
func (f *function) toWord(x *ssa.Value) *ssa.Value {
	if w, ok := asStatic(x); ok && w.symbol == nil {
		return f.Const(ssa.I64, w.bits)
	}
	switch x.Type {
	case ssa.Bool:
		return f.Extend(x, ssa.Bool, ssa.I64)
	case ssa.I32, ssa.F32:
		return f.Extend(f.Bitcast(x, ssa.I32), ssa.U32, ssa.I64)
	}
	return f.Bitcast(x, ssa.I64)
}

func (f *function) fromWord(word *ssa.Value, t *core.Type) *ssa.Value {
	switch to := valueType(t); to {
	case ssa.Bool:
		return f.with(ssa.Ne, word, 0)
	case ssa.I32, ssa.F32:
		return f.Bitcast(f.Emit(ssa.Truncate, ssa.I32, word), to)
	default:
		return f.Bitcast(word, to)
	}
}

// loadField reads a value that has a word to itself: a field, a capture or a map's value.
func (f *function) loadField(t *core.Type, addr *ssa.Value, offset int, in region) *ssa.Value {
	if valueType(t).Size() == wordSize {
		return f.load(valueType(t), addr, offset, in)
	}
	return f.fromWord(f.load(ssa.I64, addr, offset, in), t)
}

func (f *function) storeField(addr *ssa.Value, offset int, value *ssa.Value, in region) {
	if value.Type.Size() != wordSize {
		value = f.toWord(value)
	}
	f.store(value.Type, addr, offset, value, in)
}

// join is where the arms of a choice meet, with their value.
type join struct {
	f        *function
	block    *ssa.Block
	value    ssa.Var
	hasValue bool
}

func (f *function) newJoin(t *core.Type) join { return f.newJoinOf(valueType(t)) }

func (f *function) newJoinOf(t ssa.Type) join {
	j := join{f: f, block: f.NewBlock(), hasValue: t != ssa.Void}
	if j.hasValue {
		j.value = f.NewVar(t)
	}
	return j
}

// arrive ends an arm, unless it has jumped away.
func (j join) arrive(value *ssa.Value) {
	if j.hasValue && j.f.reached() {
		j.f.Set(j.value, value)
	}
	j.f.jumpIfReached(j.block)
}

func (j join) finish() *ssa.Value {
	if j.f.enter(j.block) && j.hasValue {
		return j.f.Get(j.value)
	}
	return nil
}

// proceedIf goes on in a new block if cond holds, and otherwise leaves.
func (f *function) proceedIf(cond *ssa.Value, otherwise *ssa.Block) {
	next := f.NewBlock()
	f.Branch(cond, next, otherwise)
	f.Start(next)
}

// leaveIf leaves if cond holds, and otherwise goes on in a new block.
func (f *function) leaveIf(cond *ssa.Value, to *ssa.Block) {
	next := f.NewBlock()
	f.Branch(cond, to, next)
	f.Start(next)
}

// unlikely runs cold code if cond holds.
func (f *function) unlikely(cond *ssa.Value, then func()) {
	cold, next := f.NewColdBlock(), f.NewBlock()
	f.Branch(cond, cold, next)
	f.Start(cold)
	then()
	f.jumpIfReached(next)
	f.Start(next)
}

// fastOrSlow gives the value of fast, unless that leaves for the cold block that it is given.
func (f *function) fastOrSlow(t ssa.Type, fast func(cold *ssa.Block) *ssa.Value, slow func() *ssa.Value) *ssa.Value {
	cold, result := f.NewColdBlock(), f.newJoinOf(t)
	result.arrive(fast(cold))
	if f.enter(cold) {
		result.arrive(slow())
	}
	return result.finish()
}

// either gives the value of one of two arms.
func (f *function) either(t ssa.Type, cond *ssa.Value, then, otherwise func() *ssa.Value) *ssa.Value {
	other, result := f.NewBlock(), f.newJoinOf(t)
	f.proceedIf(cond, other)
	result.arrive(then())
	f.Start(other)
	result.arrive(otherwise())
	return result.finish()
}

// truthOf makes a Bool of code that branches.
func (f *function) truthOf(branch func(yes, no *ssa.Block)) *ssa.Value {
	yes, no, result := f.NewBlock(), f.NewBlock(), f.newJoinOf(ssa.Bool)
	branch(yes, no)
	f.enter(yes)
	result.arrive(f.Bool(true))
	f.enter(no)
	result.arrive(f.Bool(false))
	return result.finish()
}

// effect is what a function of C can do.
type effect int

const (
	writesAnything effect = iota
	writesRuntimeState
	readsOnly
	isPure
	neverReturns
)

// callC calls the runtime or libm, by the types of the arguments.
func (f *function) callC(name string, result ssa.Type, does effect, args ...*ssa.Value) *ssa.Value {
	facts := [...]ssa.Facts{readsOnly: ssa.ReadOnly, isPure: ssa.Pure, neverReturns: ssa.NoReturn}
	sig := &ssa.Signature{C: true, Facts: facts[does], Params: make([]ssa.Type, len(args))}
	for i, arg := range args {
		sig.Params[i] = arg.Type
	}
	if result != ssa.Void {
		sig.Results = []ssa.Type{result}
	}
	call := f.Call(sig, f.Addr(f.m.Extern(name, sig)), args...)
	if does == writesRuntimeState {
		call.Class = f.m.classes.of(runtimeState)
	}
	return call
}

func (f *function) runtimeVariable(name string) *ssa.Value { return f.Addr(f.m.Extern(name, nil)) }

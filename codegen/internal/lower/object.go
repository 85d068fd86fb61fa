package lower

import (
	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/core"
)

// allocate makes an object with its header. The caller fills all the rest.
func (f *function) allocate(header int64, size int, holds contents) *ssa.Value {
	var object *ssa.Value
	if size > maxInlineSize {
		object = f.callC("pg_allocate", ssa.Ptr, writesRuntimeState, f.int(size), f.int(int(holds)))
	} else {
		allocator := f.m.allocator(cell{size, holds})
		object = f.Call(allocator.Sig, f.Addr(allocator))
	}
	f.store(ssa.I64, object, 0, f.Const(ssa.I64, header), headers)
	return object
}

// cell is a kind of small object.
type cell struct {
	size  int
	holds contents
}

// allocator returns the function that takes a cell. The passes inline it last, once
// they have removed the objects that do not escape.
func (m *module) allocator(c cell) *ssa.Func {
	if m.allocators[c] != nil {
		return m.allocators[c]
	}
	sig := &ssa.Signature{Results: []ssa.Type{ssa.Ptr}, Facts: ssa.Allocates}
	m.allocators[c] = m.define("allocate", sig, func(f *function) {
		class, holds := c.size/wordSize, int(c.holds)
		runs, run := f.runtimeVariable("pg_runs"), (class*int(contentsKinds)+holds)*runSize
		f.Return(f.fastOrSlow(ssa.Ptr, func(cold *ssa.Block) *ssa.Value {
			next := f.load(ssa.Ptr, runs, run+runNext, runtimeState)
			f.leaveIf(f.Binary(ssa.Eq, next, f.load(ssa.Ptr, runs, run+runEnd, runtimeState)), cold)
			f.store(ssa.Ptr, runs, run+runNext, f.offset(next, c.size), runtimeState)
			return next
		}, func() *ssa.Value {
			return f.callC("pg_refill", ssa.Ptr, writesRuntimeState, f.int(class), f.int(holds))
		}))
	})
	return m.allocators[c]
}

// newFilled allocates an object that has a word for each value, in its region.
func (f *function) newFilled(header int64, values []*ssa.Value, holds contents, in func(int) region) *ssa.Value {
	object := f.allocate(header, (1+len(values))*wordSize, holds)
	for i, value := range values {
		f.storeField(object, (1+i)*wordSize, value, in(i))
	}
	return object
}

// newFrozen is newFilled for an object that never changes, and so is static if its values are.
func (f *function) newFrozen(name string, header int64, values []*ssa.Value, holds contents, in func(int) region) *ssa.Value {
	words, ok := allStatic(values)
	if !ok {
		return f.newFilled(header, values, holds, in)
	}
	return f.Addr(f.m.staticObject(name, header, words...))
}

func (f *function) newObject(e *core.New) *ssa.Value {
	switch e.Of.Kind {
	case core.KindList:
		return f.newList(e.Of, e.Args)
	case core.KindMap, core.KindSet:
		return f.newTable(e)
	}
	fields, ok := f.operands(e.Args...)
	if !ok {
		return nil
	}
	t := e.Of.Static()
	head := header(f.m.typeID(t), pick(t == e.Of, 0, f.m.typeID(e.Of)))
	in := func(i int) region { return fieldsOf(t, i) }
	if !f.m.mutation.Any[t] {
		return f.newFrozen(e.Of.Name, head, fields, f.m.contentsOf(t, e.Args), in)
	}
	return f.newFilled(head, fields, f.m.contentsOf(t, e.Args), in)
}

func (f *function) newClosure(e *core.Closure, captures []*ssa.Value) *ssa.Value {
	head := header(f.m.typeID(e.Of), f.m.funcName(e.Func))
	words := append([]*ssa.Value{f.Addr(f.m.closureCode(e.Func))}, captures...)
	in := func(i int) region { return pick(i == 0, codes, capturesAt(i-1)) }
	if len(captures) == 0 {
		return f.newFrozen(e.Func.Name, head, words, noPointers, in)
	}
	// Each of these has its own identity, whatever it captures.
	return f.newFilled(head, words, f.m.contentsOf(e.Of, e.Captures), in)
}

// openClosure sets the variables that a function gets from its closure.
func (f *function) openClosure(source *core.Func, closure *ssa.Value) {
	if source.Self != nil {
		f.assign(source.Self, closure)
	}
	for i, capture := range source.Captures {
		f.assign(capture, f.loadField(capture.Of, closure, closureCaptures+i*wordSize, capturesAt(i)))
	}
}

func (f *function) codeOf(closure *ssa.Value) *ssa.Value {
	return f.load(ssa.Ptr, closure, closureCode, codes)
}

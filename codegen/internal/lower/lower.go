// Package lower turns flattened core into SSA that links with the C runtime.
// What is hot is inline code with a cold way out; the rest calls the runtime.
//
// The map: this file finds the functions to lower and gives C its ways into them,
// and survey.go learns what needs the whole program.
// layout.go is the memory shared with the runtime, static.go and descriptor.go
// fill it ahead of time, and places.go keeps what failures show. function.go
// dispatches on each node of a body to the file for its topic.
package lower

import (
	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/core"
)

// module is the state of lowering one program. Functions, types and data are made
// when first mentioned, so that a library's unused parts cost nothing.
type module struct {
	*ssa.Module
	program   *core.Program
	unwinding *core.Unwinding
	survey

	funcs      map[*core.Func]*ssa.Func
	pending    []*core.Func
	adapters   map[adapterKey]*ssa.Func
	allocators map[cell]*ssa.Func

	classes classes
	statics
	descriptors
	places
}

// Program lowers a program that has been through core.Flatten. The module exports C's main.
func Program(p *core.Program) *ssa.Module {
	m := &module{
		Module:     &ssa.Module{},
		program:    p,
		unwinding:  core.FindUnwinding(p, true),
		survey:     surveyOf(p),
		funcs:      map[*core.Func]*ssa.Func{},
		adapters:   map[adapterKey]*ssa.Func{},
		allocators: map[cell]*ssa.Func{},
		classes:    classes{},
		statics:    newStatics(),
		places:     newPlaces(p.Main.At),
	}
	m.descriptors.start()
	m.exportMain(m.describeProgram())
	return m.Module
}

// funcOf returns the SSA function for f, whose body lowerPending fills in.
func (m *module) funcOf(f *core.Func) *ssa.Func {
	if m.funcs[f] == nil {
		sig := ownSignature(paramTypes(f), f.Result)
		if m.closureOnly[f] {
			sig = closureSignature(paramTypes(f), f.Result)
		}
		m.funcs[f] = m.NewFunc(f.Name, sig)
		m.funcs[f].At = f.At
		m.pending = append(m.pending, f)
	}
	return m.funcs[f]
}

// lowerPending lowers functions and describes types until neither mentions a new one.
func (m *module) lowerPending() {
	for m.describeNewTypes(); len(m.pending) > 0; m.describeNewTypes() {
		f := m.pending[0]
		m.pending = m.pending[1:]
		m.lowerBody(f)
	}
}

// define makes a function that the program does not have.
func (m *module) define(name string, sig *ssa.Signature, fill func(*function)) *ssa.Func {
	f := m.newFunction(m.NewFunc(name, sig))
	fill(f)
	f.Finish()
	return f.Func
}

type adapterKey struct {
	to    *core.Func
	fromC bool
}

// closureCode returns the code that a closure of f holds.
func (m *module) closureCode(to *core.Func) *ssa.Func {
	target, key := m.funcOf(to), adapterKey{to: to}
	if m.closureOnly[to] {
		return target
	}
	if m.adapters[key] == nil {
		m.adapters[key] = m.define(to.Name+" closure", closureSignature(paramTypes(to), to.Result), func(f *function) {
			f.TailCall(target.Sig, f.Addr(target), f.Params[1:]...)
		})
	}
	return m.adapters[key]
}

// addressOf returns the function that a pointer to f leads to. It follows C's
// convention, since the pointer may end up there.
func (m *module) addressOf(to *core.Func) *ssa.Func {
	target, key := m.funcOf(to), adapterKey{to: to, fromC: true}
	sig := cSignature(pick(to.Grouped != nil, to.Grouped, paramTypes(to)), to.Result)
	if m.adapters[key] == nil {
		m.adapters[key] = m.define(to.Name+" for C", sig, func(f *function) {
			f.Return(f.Results(f.Call(target.Sig, f.Addr(target), f.Params...))...)
		})
	}
	return m.adapters[key]
}

// entry makes the function that the runtime runs on the program's stack.
func (m *module) entry() *ssa.Func {
	main := m.program.Main
	return m.define("entry", &ssa.Signature{C: true, Results: []ssa.Type{ssa.I64}}, func(f *function) {
		target := m.funcOf(main)
		status := f.Call(target.Sig, f.Addr(target))
		if m.unwinding.Leaves(main) {
			f.unlikely(f.isThrowing(), func() { f.uncaught(f.loadThrown()) })
		}
		if !main.Result.HasValue() {
			status = f.int(0)
		}
		f.Return(status)
	})
}

func (m *module) exportMain(descriptor *ssa.Data) {
	sig := &ssa.Signature{C: true, Params: []ssa.Type{ssa.I32, ssa.Ptr}, Results: []ssa.Type{ssa.I32}}
	m.define("start", sig, func(f *function) {
		f.Return(f.callC("pg_start", ssa.I32, writesAnything, f.Params[0], f.Params[1], f.Addr(descriptor)))
	}).Export("main")
}

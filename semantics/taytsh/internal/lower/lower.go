// Package lower turns the typed tree of a Taytsh program into core. It reports nothing.
//
// The map: types.go has the representations, and decl.go the functions. jump.go and
// try.go take jumps through `finally` blocks. builtin.go has the table of built-ins,
// and the files named after it expand them. The rest is a file for each kind of
// expression or statement.
package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/taytsh/internal/typed"
)

type lowerer struct {
	*typed.Program
	program *core.Program

	types     map[*typed.Type]*core.Type
	functions map[*typed.Function]*core.Func
	variables map[*typed.Variable]core.Expr
	exits     exits
}

// Program lowers a program that has no errors.
func Program(p *typed.Program) *core.Program {
	l := &lowerer{
		Program: p, program: &core.Program{},
		types: basicTypes(), functions: map[*typed.Function]*core.Func{}, variables: map[*typed.Variable]core.Expr{},
	}
	l.program.Uncaught = l.uncaught()
	// In the order checked, so that each keeps its name from one REPL input to the next.
	for _, f := range p.Functions {
		l.functions[f] = l.program.NewFunc(f.Title, core.Void, f.At)
	}
	for _, v := range p.Globals {
		l.variables[v] = l.program.NewGlobal(v.Name, l.typeOf(v.Declared))
	}
	for _, f := range p.Functions {
		l.declare(f)
	}
	for _, f := range p.Functions {
		l.define(f)
	}
	l.program.Main = l.functions[p.Main]
	l.program.FaultTypes = map[core.FaultKind]*core.Type{
		core.IndexFault:    l.errorType("IndexError"),
		core.KeyFault:      l.errorType("KeyError"),
		core.DivisionFault: l.errorType("ZeroDivisionError"),
		core.ValueFault:    l.errorType("ValueError"),
	}
	l.exits.unwind(l.program.Uncaught)
	return l.program
}

func (l *lowerer) errorType(name string) *core.Type { return l.typeOf(l.Library[name]) }

// uncaught makes the function that words an uncaught throw (TY35).
func (l *lowerer) uncaught() *core.Func {
	f := l.program.NewFunc("uncaught throw", core.String, source.Loc{File: l.Source})
	thrown := f.NewParam("thrown", core.Dyn)
	f.Body = core.Concat.Call(f.At, core.Str("uncaught throw: "), l.show(thrown, f.At))
	return f
}

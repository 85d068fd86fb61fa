// Package lower turns the typed tree of a Taytsh program into core. It reports nothing.
//
// The map: types.go has the representations, decl.go the functions and global.go the globals. jump.go and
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
	// isSet has a flag for each global that may be read before it has a value.
	isSet map[*typed.Variable]*core.Global
	exits exits
}

// Program lowers a program that has no errors.
func Program(p *typed.Program) *core.Program {
	l := &lowerer{
		Program: p, program: &core.Program{},
		types: basicTypes(), functions: map[*typed.Function]*core.Func{}, variables: map[*typed.Variable]core.Expr{},
		isSet: map[*typed.Variable]*core.Global{},
	}
	l.program.Uncaught = l.program.NewFunc("uncaught throw", core.String, source.Loc{File: l.Source})
	// In the order checked, so that each keeps its name from one REPL input to the next.
	for _, f := range p.Functions {
		l.functions[f] = l.program.NewFunc(f.Title, core.Void, f.At)
	}
	for _, v := range p.Globals {
		l.declareGlobal(v)
	}
	for _, f := range p.Functions {
		l.declare(f)
	}
	l.program.Main = l.entryPoint()
	for _, f := range p.Functions {
		l.define(f)
	}
	l.defineUncaught()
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

// defineUncaught defines the function that words an uncaught throw (TY35).
func (l *lowerer) defineUncaught() {
	f := l.program.Uncaught
	thrown := f.NewParam("thrown", core.Dyn)
	s := (&body{lowerer: l, fn: f}).operation(f.At)
	f.Body = s.Then(core.Concat.Call(f.At, core.Str("uncaught throw: "), s.toString(thrown, typed.Obj)))
}

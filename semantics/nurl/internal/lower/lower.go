// Package lower turns checked NURL into the raw half of core. It lowers only what the
// program's roots reach. Call Program. The only error that it reports is the lack of
// a `main` to run.
//
//	types.go    how each type is represented, and payloads packed
//	decl.go     functions, globals and string literals
//	stmt.go, loop.go, expr.go, call.go, match.go   bodies
//	lvalue.go   variables, fields and elements, to be read or written
//	builtin.go  the pre-declared functions that are lowered inline
//	scope.go    returns, defers, and the releases that package own has planned
//	repl.go     REPL inputs
package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/nurl/internal/own"
	"pentaglot/semantics/nurl/internal/typed"
)

type lowerer struct {
	layouts
	source  *typed.Program
	plan    *own.Plan
	program *core.Program

	funcs    map[*typed.Func]*core.Func
	pending  []*typed.Func
	globals  map[*typed.Global]*core.Global
	texts    map[string]*core.Data
	foreigns map[*typed.Foreign]*core.Foreign
}

// Program lowers a program that has no errors. It returns nil if there is nothing to run.
func Program(p *typed.Program, plan *own.Plan, diags *diag.List) *core.Program {
	if len(p.Roots) == 0 {
		typed.EntryPoint.Missing(diags, p.Source)
		return nil
	}
	l := &lowerer{
		layouts: newLayouts(), source: p, plan: plan, program: &core.Program{},
		funcs: map[*typed.Func]*core.Func{}, globals: map[*typed.Global]*core.Global{},
		texts: map[string]*core.Data{}, foreigns: map[*typed.Foreign]*core.Foreign{},
	}
	// One root is finished before the next, so that earlier REPL inputs keep their core names.
	for _, root := range p.Roots {
		l.program.Main = l.function(root)
		for ; len(l.pending) > 0; l.pending = l.pending[1:] {
			l.lowerBody(l.pending[0])
		}
	}
	if p.Interactive {
		l.pinGlobals()
	}
	return l.program
}

// builder lowers one function.
type builder struct {
	*lowerer
	*core.Func
	from   *typed.Func
	locals map[*typed.Binding]*core.Local
	exits
}

// local returns where a binding, or the address of one that is indirect, is kept.
func (b *builder) local(binding *typed.Binding) *core.Local {
	if b.locals[binding] == nil {
		b.locals[binding] = b.NewLocal(binding.Name, b.storageOf(binding))
	}
	return b.locals[binding]
}

// steps starts a run of statements. Any NURL expression may assign a variable, so
// Alias is only for a value that is used up before another expression runs.
func (b *builder) steps() *build.Steps { return build.In(b.Func) }

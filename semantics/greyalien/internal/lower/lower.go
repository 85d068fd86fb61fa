// Package lower turns a checked Greyalien program into statically typed core. Call
// Program. The only error that it reports is the lack of a `main` to run.
//
//	types.go   how each type is represented
//	number.go  Ints that are known to fit 64 bits
//	decl.go    functions
//	stmt.go, loop.go, expr.go, operator.go, call.go, match.go   bodies
//	text.go    printing
//	repl.go    REPL inputs
package lower

import (
	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/greyalien/internal/typed"
)

type lowerer struct {
	*typed.Program
	program *core.Program
	reps    *representations
	funcs   map[*typed.Function]*core.Func
	// storage has where each variable is: a local, a global, or a constant that
	// stands for it. A guarded variable is a Dyn, and nil until its `let` has run.
	storage map[*typed.Variable]number

	file *source.File
	fn   *core.Func
	loop *core.Label
}

// Program lowers a program that has no errors. It returns nil if there is nothing to run.
func Program(p *typed.Program, diags *diag.List) *core.Program {
	switch {
	case p.TopLevel != nil:
	case p.Main == nil:
		typed.EntryPoint.Missing(diags, p.Source)
		return nil
	case len(p.Main.Params) > 0:
		typed.EntryPoint.Misdeclared(diags, p.Main.At)
		return nil
	}
	l := &lowerer{
		Program: p,
		program: &core.Program{},
		reps:    newRepresentations(p.Enums, p.TopLevel != nil),
		funcs:   map[*typed.Function]*core.Func{},
		storage: map[*typed.Variable]number{},
	}
	for _, f := range p.Functions {
		l.declare(f)
	}
	for _, f := range p.Functions {
		l.function(f)
	}
	if p.TopLevel != nil {
		l.program.Main = l.input()
	} else {
		l.program.Main = l.start()
	}
	return l.program
}

// start returns `main`, or a function that calls it and drops its result.
func (l *lowerer) start() *core.Func {
	main := l.funcs[l.Main]
	if main.Result == core.Void {
		return main
	}
	start := l.program.NewFunc("start", core.Void, main.At)
	start.Body = core.Do(&core.Call{Func: main, At: main.At})
	return start
}

func (l *lowerer) at(n ast.Node) source.Loc { return l.file.At(n) }

func (l *lowerer) typeOf(e greyalien.Expr) *core.Type { return l.reps.of(l.Types.Get(e)) }

// variable returns the variable that a node defines, sets or reads, or nil.
func (l *lowerer) variable(n ast.Node) *typed.Variable {
	v, _ := l.Meanings.Get(n).(*typed.Variable)
	return v
}

// fail evaluates operands and then fails. It stands where a t is needed.
func (l *lowerer) fail(t *core.Type, at ast.Node, message string, operands ...greyalien.Expr) core.Expr {
	block := &core.Block{Of: t}
	for _, operand := range operands {
		block.Body = append(block.Body, l.effect(operand))
	}
	block.Body = append(block.Body, core.Fail(core.Fatal, message, l.at(at)))
	return block
}

// Package lower turns lzscr's terms into core. Call Program.
//
// Any value is a Dyn. Where inference proves an Int, Float, Bool, Char or Str it is
// held unboxed, and in a sound program nothing is tested that the types settle.
// Otherwise every use of a value checks its kind.
//
// A first pass goes over what the program reaches, in order of evaluation. It finds
// the bindings that name functions, which become core functions of all their
// parameters, and the bindings that can do without a thunk. A second pass makes the
// code. What must know every type in the program is deferred until the end, and made
// only if it is needed.
//
//	types.go, record.go   how each value is represented
//	path.go      expressions that may be evaluated many times
//	classify.go, plan.go  the first pass
//	decl.go, thunk.go     bindings, strict and lazy
//	function.go, closure.go, loop.go   known functions, function values, self tail calls
//	stmt.go, expr.go, operator.go, call.go, try.go   terms
//	match.go, pattern.go, cover.go     branches, their tests, and which tests are needless
//	builtin.go, effect.go the library's primitives
//	apply.go, text.go     dynamic application and printing, both deferred
//	repl.go      REPL inputs
package lower

import (
	"strconv"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/lzscr/internal/typed"
)

// Settings says how to lower a program.
type Settings struct {
	// Sound says that the terms have types, and that no value can belie them.
	Sound         bool
	StrictEffects bool
	CtorArity     map[string]int
	// REPL says that later programs will share this one's values. They may
	// use them in any way, so nothing may depend on seeing the whole program.
	REPL bool
	// BeforeRun and BeforeResult are printed at those points.
	BeforeRun, BeforeResult string
}

type lowerer struct {
	Settings
	valueTypes
	program *core.Program
	at      source.Loc // of code that stands for nothing in the source
	// unboxes says that types decide how values are held.
	unboxes bool
	// probes says that a `|` may ask a function value whether it accepts an argument.
	probes bool

	bindings map[*typed.Binding]*binding
	statics  []*binding
	// firstUses holds the references that evaluate an inPlace binding.
	firstUses map[*typed.Ref]bool
	modules   map[*typed.Module]*core.Func
	helpers   map[string]*core.Func
	globals   map[string]*core.Global
	queue     []func() // bodies still to make
	deferred  []func() // bodies that need every type
	applies   bool     // the program applies values that may not be functions
	catches   bool     // the program has a Try
	thunks    []thunk
}

// Program lowers a program that has no errors.
func Program(p *typed.Program, settings Settings) *core.Program {
	input := p.Inputs[len(p.Inputs)-1]
	l := &lowerer{
		Settings:   settings,
		valueTypes: newValueTypes(),
		program:    &core.Program{},
		at:         source.Loc{File: input.File},
		unboxes:    input.Type != nil && !settings.REPL,
		probes:     settings.REPL,
		bindings:   map[*typed.Binding]*binding{},
		firstUses:  map[*typed.Ref]bool{},
		modules:    map[*typed.Module]*core.Func{},
		helpers:    map[string]*core.Func{},
		globals:    map[string]*core.Global{},
	}
	l.Sound = l.Sound && l.unboxes
	l.classifyStatics(p)
	l.plan(input.Body)

	main := l.newBody("main", core.Void, l.at)
	l.program.Main = main.Func
	main.Body = main.run(input)
	drain(&l.queue)
	if l.applies {
		l.completeTypes()
	}
	l.finishHelpers()
	l.placeTries()
	l.finishHelpers()
	return l.program
}

func (l *lowerer) classifyStatics(p *typed.Program) {
	for _, b := range p.Library {
		l.classify(typed.Component{b}, "library.")
	}
	for i, input := range p.Inputs {
		prefix := ""
		if l.REPL { // the machine keeps globals by name, and an input may reuse one
			prefix = strconv.Itoa(i) + "."
		}
		for _, component := range input.Components {
			l.classify(component, prefix)
		}
	}
}

func (b *body) run(input *typed.Input) core.Expr {
	s := b.steps()
	if b.REPL {
		b.restart(s, input)
	}
	if b.BeforeRun != "" {
		s.Add(core.Write.Call(b.at, core.Int(core.Stdout), core.Str(b.BeforeRun)))
	}
	b.evaluateEagerStatics(s)
	result := b.unit()
	if input.Body != nil {
		result = pathFor(s, b.value(input.Body))
	} else if b.REPL {
		return s.Do()
	}
	if b.BeforeResult != "" {
		s.Add(core.Write.Call(b.at, core.Int(core.Stdout), core.Str(b.BeforeResult)))
	}
	return s.Then(build.PrintLine(b.at, b.text(result, resultForm, b.at)))
}

func (l *lowerer) finishHelpers() {
	for len(l.queue)+len(l.deferred) > 0 {
		drain(&l.queue)
		drain(&l.deferred)
	}
}

// drain does the jobs of a queue, which may add more.
func drain(queue *[]func()) {
	for len(*queue) > 0 {
		next := (*queue)[0]
		*queue = (*queue)[1:]
		next()
	}
}

// body is a core function that is being made.
type body struct {
	*lowerer
	*core.Func
	// variables has a path for each variable in scope. That of a lazy one gives its cell.
	variables map[*typed.Var]core.Expr
	// self and loop are set in a function whose tail calls of itself are a loop.
	self *function
	loop *core.Label
}

func (l *lowerer) newBody(name string, result *core.Type, at source.Loc) *body {
	fn := l.program.NewFunc(name, result, at)
	fn.Inline = at.IsBundled()
	return &body{lowerer: l, Func: fn, variables: map[*typed.Var]core.Expr{}}
}

// helper returns the support function of a name, whose body define makes later.
func (l *lowerer) helper(
	name string, when *[]func(), result *core.Type, params []*core.Type,
	define func(b *body, args []*core.Local) core.Expr,
) *core.Func {
	if l.helpers[name] == nil {
		b := l.newBody("$"+name, result, l.at)
		b.Title = name
		for _, t := range params {
			b.NewParam("", t)
		}
		l.helpers[name] = b.Func
		*when = append(*when, func() { b.Body = define(b, b.Params) })
	}
	return l.helpers[name]
}

func (l *lowerer) global(name string, t *core.Type) *core.Global {
	if l.globals[name] == nil {
		l.globals[name] = l.program.NewGlobal(name, t)
	}
	return l.globals[name]
}

func (l *lowerer) effectsAllowed() *core.Global { return l.global("$effects", core.Bool) }

func call(f *core.Func, at source.Loc, args ...core.Expr) *core.Call {
	return &core.Call{Func: f, Args: args, At: at}
}

func (b *body) steps() *build.Steps { return build.In(b.Func) }

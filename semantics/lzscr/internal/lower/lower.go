// Package lower turns lzscr's terms into core. Call Program.
//
// Any value is a Dyn (values.go). Where inference proves an Int, Float, Bool,
// Char or Str it is held unboxed, and in a sound program nothing is tested that
// the types settle. Otherwise every use of a value checks its kind.
//
// A first pass (plan.go) goes over what the program reaches, in order of
// evaluation. It finds the bindings that name functions, which become core
// functions of all their parameters and are called directly (function.go), and
// the bindings that can do without a thunk (binding.go). The second pass makes
// the code: expr.go, call.go, match.go and primitives.go. What must know every
// type in the program, dynamic application and printing, is made last
// (apply.go, show.go), and only if it is needed.
package lower

import (
	"strconv"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/lzscr/internal/term"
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

	bindings map[*term.Binding]*binding
	statics  []*binding
	// firstUses holds the references that evaluate an inPlace binding.
	firstUses map[*term.Ref]bool
	modules   map[*term.Module]*core.Func
	helpers   map[string]*core.Func
	globals   map[string]*core.Global
	queue     []func() // bodies still to make
	lastly    []func() // bodies that need every type
	applies   bool     // the program applies values that may not be functions
	catches   bool     // the program has a Try
	thunks    []thunk
}

// Program lowers a program that has no errors.
func Program(p *term.Program, settings Settings) *core.Program {
	entry := p.Entries[len(p.Entries)-1]
	l := &lowerer{
		Settings: settings, valueTypes: newValueTypes(), program: &core.Program{}, at: source.Loc{File: entry.File},
		unboxes: entry.Type != nil && !settings.REPL, probes: settings.REPL,
		bindings: map[*term.Binding]*binding{}, firstUses: map[*term.Ref]bool{}, modules: map[*term.Module]*core.Func{},
		helpers: map[string]*core.Func{}, globals: map[string]*core.Global{},
	}
	l.Sound = l.Sound && l.unboxes
	l.classifyStatics(p)
	l.plan(entry.Body)

	main := l.newBody("main", core.Void, l.at)
	l.program.Main = main.Func
	main.Body = main.run(entry)
	drain(&l.queue)
	if l.applies {
		l.completeTypes()
	}
	l.finishHelpers()
	l.placeTries()
	l.finishHelpers()
	return l.program
}

func (l *lowerer) classifyStatics(p *term.Program) {
	for _, b := range p.Library {
		l.classify(term.Component{b}, "library.")
	}
	for i, entry := range p.Entries {
		prefix := ""
		if l.REPL { // the machine keeps globals by name, and an entry may reuse one
			prefix = strconv.Itoa(i) + "."
		}
		for _, component := range entry.Components {
			l.classify(component, prefix)
		}
	}
}

func (b *body) run(entry *term.Entry) core.Expr {
	s := b.steps()
	if b.REPL {
		b.restart(s, entry)
	}
	if b.BeforeRun != "" {
		s.Add(core.Write.Call(b.at, core.Int(core.Stdout), core.Str(b.BeforeRun)))
	}
	b.evaluateEagerStatics(s)
	result := b.unit()
	if entry.Body != nil {
		result = pathFor(s, b.value(entry.Body))
	} else if b.REPL {
		return s.Do()
	}
	if b.BeforeResult != "" {
		s.Add(core.Write.Call(b.at, core.Int(core.Stdout), core.Str(b.BeforeResult)))
	}
	return s.Then(build.PrintLine(b.at, b.text(result, resultForm, b.at)))
}

// restart clears what an entry that failed, or was interrupted, may have left behind.
func (b *body) restart(s *build.Steps, entry *term.Entry) {
	s.Add(core.Set(b.runCount(), core.Calc(core.Add, b.runCount(), core.Int(1))))
	if b.StrictEffects {
		s.Add(core.Set(b.effectsAllowed(), core.False))
	}
	for _, component := range entry.Components {
		for _, written := range component {
			if own := b.bindings[written]; own.isValue() && len(own.Vars) > 0 {
				s.Add(core.Set(b.stateOf(own), core.Int(unevaluated)))
			}
		}
	}
}

func (l *lowerer) finishHelpers() {
	for len(l.queue)+len(l.lastly) > 0 {
		drain(&l.queue)
		drain(&l.lastly)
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
	variables map[*term.Var]core.Expr
	// self and loop are set in a function whose tail calls of itself are a loop.
	self *function
	loop *core.Label
}

func (l *lowerer) newBody(name string, result *core.Type, at source.Loc) *body {
	fn := l.program.NewFunc(name, result, at)
	fn.Inline = at.File != nil && at.File.Bundled
	return &body{lowerer: l, Func: fn, variables: map[*term.Var]core.Expr{}}
}

// helper returns the support function of a name, whose body define makes later.
func (l *lowerer) helper(name string, when *[]func(), result *core.Type, params []*core.Type, define func(b *body, args []*core.Local) core.Expr) *core.Func {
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

func (l *lowerer) runCount() *core.Global       { return l.global("$runs", core.I64) }
func (l *lowerer) effectsAllowed() *core.Global { return l.global("$effects", core.Bool) }

func call(f *core.Func, at source.Loc, args ...core.Expr) *core.Call {
	return &core.Call{Func: f, Args: args, At: at}
}

func (b *body) steps() *build.Steps { return build.In(b.Func) }

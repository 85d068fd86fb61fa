// Package lower turns checked NURL into the raw half of core. It lowers only
// what the program's roots reach.
//
// layout.go says how values are represented; expr.go, place.go, call.go and
// control.go lower the nodes; builtin.go has the pre-declared functions that are
// lowered in place; and scope.go releases what package own says a scope owns,
// and runs defers.
package lower

import (
	"fmt"
	"hash/fnv"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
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

// Program lowers a program that has no errors.
func Program(p *typed.Program) *core.Program {
	l := &lowerer{
		layouts: newLayouts(), source: p, plan: own.Analyse(p), program: &core.Program{},
		funcs: map[*typed.Func]*core.Func{}, globals: map[*typed.Global]*core.Global{},
		texts: map[string]*core.Data{}, foreigns: map[*typed.Foreign]*core.Foreign{},
	}
	// One root is finished before the next, so that a prompt's earlier entries keep their core names.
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

// pinGlobals takes the address of every global. A later entry may, and that must
// not move a global that has a value already.
func (l *lowerer) pinGlobals() {
	steps := build.In(l.program.Main)
	for _, g := range l.program.Globals {
		steps.Add(&core.AddrOf{Target: g})
	}
	l.program.Main.Body = steps.Then(l.program.Main.Body)
}

// function returns the core function for f, and sees that its body is lowered.
// A closure takes its environment first.
func (l *lowerer) function(f *typed.Func) *core.Func {
	if known := l.funcs[f]; known != nil {
		return known
	}
	lowered := l.program.NewFunc(f.Name, l.typeOf(f.Result), f.At)
	lowered.Inline = f.At.File != nil && f.At.File.Bundled
	if f.Closure != nil {
		lowered.NewParam("environment", core.Ptr)
	}
	for _, param := range f.Params {
		lowered.NewParam(param.Name, l.storageOf(param))
	}
	l.funcs[f], l.pending = lowered, append(l.pending, f)
	return lowered
}

func (l *lowerer) global(g *typed.Global) *core.Global {
	if l.globals[g] == nil {
		l.globals[g] = l.program.NewGlobal(g.Name, l.typeOf(g.Of))
	}
	return l.globals[g]
}

// text returns the address of a C string. The datum is named for its content,
// which a prompt's later entries therefore agree on.
func (l *lowerer) text(value string, at source.Loc) core.Expr {
	if l.texts[value] == nil {
		hash := fnv.New64a()
		hash.Write([]byte(value))
		l.texts[value] = l.program.NewData(fmt.Sprintf("text.%016x", hash.Sum64()), value+"\x00", at)
	}
	return &core.DataAddr{Data: l.texts[value]}
}

// builder lowers one function.
type builder struct {
	*lowerer
	*core.Func
	from   *typed.Func
	locals map[*typed.Binding]*core.Local
	exits
}

func (l *lowerer) lowerBody(f *typed.Func) {
	b := &builder{lowerer: l, Func: l.funcs[f], from: f, locals: map[*typed.Binding]*core.Local{}}
	for i, param := range f.Params {
		b.locals[param] = b.Params[len(b.Params)-len(f.Params)+i]
	}
	var body []core.Expr
	for i, capture := range f.Captures {
		field := l.environmentOf(f).Fields[i]
		body = append(body, core.Set(b.local(capture), &core.Load{Addr: b.Params[0], Offset: field.Offset, Of: field.Of, At: f.At}))
	}
	b.Body = core.Seq(append(body, b.functionBody()...)...)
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

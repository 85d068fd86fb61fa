package greyalien

import (
	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/sema"
)

type lowerer struct {
	*facts
	program *core.Program
	reps    *representations
	funcs   map[*function]*core.Func
	// storage has where each variable is: a local, a global, or a constant that
	// stands for it. A guarded variable is a Dyn, and nil until its `let` has run.
	storage map[*variable]number

	file *source.File
	fn   *core.Func
	loop *core.Label
}

// newLowerer lowers all the functions.
func newLowerer(f *facts, atPrompt bool) *lowerer {
	l := &lowerer{
		facts:   f,
		program: &core.Program{},
		reps:    newRepresentations(f.enums, atPrompt),
		funcs:   map[*function]*core.Func{},
		storage: map[*variable]number{},
	}
	for _, function := range f.functions {
		l.declare(function)
	}
	for _, function := range f.functions {
		l.function(function)
	}
	return l
}

var entryPoint = sema.EntryPoint{Name: "main", Form: "`fn main() { ... }`"}

func lowerProgram(f *facts, diags *diag.List) *core.Program {
	main, _ := f.entry.names[entryPoint.Name].(*function)
	switch {
	case main == nil:
		entryPoint.Missing(diags, f.entry.File)
		return nil
	case len(main.params) > 0:
		entryPoint.Misdeclared(diags, main.At)
		return nil
	}
	l := newLowerer(f, false)
	l.program.Main = l.funcs[main]
	if l.funcs[main].Result != core.Void {
		l.program.Main = l.program.NewFunc("start", core.Void, main.At)
		l.program.Main.Body = core.Do(&core.Call{Func: l.funcs[main], At: main.At})
	}
	return l.program
}

func (l *lowerer) declare(f *function) {
	result := l.reps.of(f.result)
	if result == l.reps.unit {
		result = core.Void
	}
	fn := l.program.NewFunc(f.module.name+"."+f.Name, result, f.At)
	if f.module == l.entry {
		fn.Title = f.Name
	}
	for i, param := range f.decl.Params {
		l.storage[l.variable(param)] = number{expr: fn.NewParam(param.Name.Name, l.reps.of(f.params[i]))}
	}
	l.funcs[f] = fn
}

func (l *lowerer) function(f *function) {
	l.file, l.fn = f.At.File, l.funcs[f]
	body := l.undefine(f.decl.Body)
	for _, s := range f.decl.Body.Stmts {
		body = append(body, l.statement(s))
		if _, returns := s.(*greyalien.Return); returns {
			break
		}
	}
	l.fn.Body = core.Do(body...)
}

func (l *lowerer) at(n ast.Node) source.Loc { return l.file.At(n) }

func (l *lowerer) typeOf(e greyalien.Expr) *core.Type { return l.reps.of(l.types[e]) }

// variable returns the variable that a node defines, sets or reads, or nil.
func (l *lowerer) variable(n ast.Node) *variable {
	v, _ := l.meanings[n].(*variable)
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

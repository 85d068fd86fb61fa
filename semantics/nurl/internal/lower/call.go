package lower

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/nurl/internal/typed"
)

// lend lowers a value that something borrows. If it is a fresh string or slice,
// the statements that free it are appended to frees.
func (b *builder) lend(e typed.Expr, frees *[]core.Expr, at source.Loc) core.Expr {
	paths := b.plan.Temporary(e)
	if paths == nil {
		return b.expr(e)
	}
	steps := b.steps()
	held := steps.Snapshot(b.expr(e))
	for _, path := range paths {
		*frees = append(*frees, b.free(valueOf(held), path, at))
	}
	return steps.Then(held)
}

// andThen runs statements after evaluating value, and gives that.
func (b *builder) andThen(value core.Expr, after []core.Expr) core.Expr {
	if len(after) == 0 || value.Type() == core.Never {
		return value
	}
	if value.Type() == core.Void {
		return core.Do(append([]core.Expr{value}, after...)...)
	}
	steps := b.steps()
	held := steps.Snapshot(value)
	return steps.Then(append(after, held)...)
}

func (b *builder) call(e *typed.Call) core.Expr {
	var frees []core.Expr
	steps := b.steps()
	args := make([]core.Expr, len(e.Args))
	inOrder := slices.IsSorted(e.Positions)
	for i, arg := range e.Args {
		position, param := e.Param(i)
		if param.Role == typed.InOut {
			args[position] = b.lvalue(arg).address()
		} else {
			args[position] = b.lend(arg, &frees, e.At)
		}
		if !inOrder {
			args[position] = steps.Snapshot(args[position])
		}
	}
	return b.andThen(steps.Then(&core.Call{Func: b.function(e.Func), Args: args, At: e.At}), frees)
}

func (b *builder) callClosure(e *typed.CallClosure) core.Expr {
	var frees []core.Expr
	// The callee is a variable, and both its words are read before any argument.
	call := &core.CallPtr{Callee: b.lvalue(e.Callee).field(typed.ClosureCode).read(), Of: b.typeOf(e.Type()), At: e.At}
	call.Args = []core.Expr{b.lvalue(e.Callee).field(typed.ClosureEnv).read()}
	for _, arg := range e.Args {
		call.Args = append(call.Args, b.lend(arg, &frees, e.At))
	}
	return b.andThen(call, frees)
}

func (b *builder) callForeign(e *typed.CallForeign) core.Expr {
	var frees []core.Expr
	args := make([]core.Expr, len(e.Args))
	for i, arg := range e.Args {
		args[i] = b.lend(arg, &frees, e.At)
	}
	steps := b.steps()
	switch f := e.Foreign; {
	case f.Builtin:
		return b.andThen(b.builtin(f.Name, e.At, args), frees)
	case f.Known && f.Name == "abort":
		return fail(b.text("the program called `abort`", e.At), e.At)
	case f.Known && f.Name == "write":
		// It goes past C's buffer, and must not overtake what is in there (NU34).
		args = each.Map(args, steps.Snapshot)
		steps.Add(b.libc("fflush", e.At, core.CStream.Call(e.At, core.Int(core.Stdout))))
	}
	return b.andThen(steps.Then(&core.CallForeign{Foreign: b.foreign(e.Foreign), Args: args, At: e.At}), frees)
}

func (l *lowerer) foreign(f *typed.Foreign) *core.Foreign {
	if l.foreigns[f] == nil {
		lowered := &core.Foreign{Name: f.Name, Result: l.typeOf(f.Result), Variadic: f.Variadic}
		for _, param := range f.Params {
			lowered.Params = append(lowered.Params, l.typeOf(param))
		}
		l.foreigns[f] = lowered
	}
	return l.foreigns[f]
}

// libc calls a C function that every engine provides.
func (l *lowerer) libc(name string, at source.Loc, args ...core.Expr) core.Expr {
	return &core.CallForeign{Foreign: l.foreign(l.source.Libc(name)), Args: args, At: at}
}

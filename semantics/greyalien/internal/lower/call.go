package lower

import (
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/greyalien/internal/typed"
)

// call lowers a call. That of a function which gives Unit is Void.
func (l *lowerer) call(e *greyalien.Call) core.Expr {
	if message := l.Faults.Get(e); message != "" {
		return l.fail(l.typeOf(e), e, message, e.Args...)
	}
	callee := l.Meanings.Get(typed.Unparen(e.Callee))
	if _, isPrint := callee.(*typed.Builtin); isPrint {
		return l.print(e)
	}
	args := each.Map(e.Args, l.value)
	if f, isFunction := callee.(*typed.Function); isFunction {
		return &core.Call{Func: l.funcs[f], Args: args, At: l.at(e)}
	}
	return l.construct(callee.(*typed.Variant), args)
}

func (l *lowerer) construct(v *typed.Variant, payload []core.Expr) core.Expr {
	switch t := l.reps.enum(v.Enum); {
	case t != core.Dyn:
		return core.IntOf(t, int64(v.Number))
	case v.Payload == nil:
		return core.Boxed(core.IntOf(l.reps.variant(v), 0))
	}
	return core.Boxed(&core.New{Of: l.reps.variant(v), Args: payload})
}

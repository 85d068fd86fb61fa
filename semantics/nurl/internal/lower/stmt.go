package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/nurl/internal/typed"
)

// sequence lowers statements without regard to their scope.
func (b *builder) sequence(stmts []typed.Expr, of *typed.Type) core.Expr {
	body := make([]core.Expr, len(stmts))
	for i, stmt := range stmts {
		if i == len(stmts)-1 {
			body[i] = b.branch(stmt, of)
		} else {
			body[i] = b.branch(stmt, typed.Void)
		}
	}
	if of == typed.Void {
		return core.Do(body...)
	}
	return core.Seq(body...)
}

// branch lowers a part of something of type t: for its value, or as a statement if t has none.
func (b *builder) branch(e typed.Expr, t *typed.Type) core.Expr {
	if t.HasValue() {
		return b.expr(e)
	}
	var frees []core.Expr
	value := b.lend(e, &frees, b.At)
	return core.Seq(append([]core.Expr{value}, frees...)...)
}

func (b *builder) cond(e *typed.Cond) core.Expr {
	arms := make([]core.Arm, len(e.Branches))
	for i, branch := range e.Branches {
		arms[i] = core.Arm{Cond: b.expr(branch.Cond), Then: b.branch(branch.Then, e.Of)}
	}
	otherwise := b.branch(e.Else, e.Of)
	if otherwise == core.Nothing {
		otherwise = nil
	}
	return b.Cond(b.typeOf(e.Of), arms, otherwise)
}

func (b *builder) try(e *typed.Try) core.Expr {
	steps := b.steps()
	held := steps.Alias(b.expr(e.X))
	failure := b.andThen(zero(b.Result), b.freeTaken(e.X, held, e.At))
	if e.X.Type().Kind == typed.KindResult && b.from.Result.Kind == typed.KindResult {
		failure = padded(b.Result, []core.Expr{core.False, core.FieldOf(held, 1)})
	}
	payload := b.andThen(b.payloadOf(held, e.X.Type(), 0, e.Type(), e.At), b.freeTaken(e.X, held, e.At))
	return steps.Then(core.When(build.Not(tagOf(held)), b.leave(failure, e.At)), payload)
}

func (b *builder) let(e *typed.Let) core.Expr {
	initialise := func(value core.Expr) core.Expr {
		if e.Binding.Shared {
			value = b.onHeap(value, e.Binding.At)
		}
		return &core.Assign{Target: b.local(e.Binding), Value: value, At: e.Binding.At}
	}
	if !b.plan.Release(e.Binding).Needed() {
		return initialise(b.expr(e.Value))
	}
	value, owned := b.incomingValue(e, e.Value, e.Binding.Of)
	if o := b.own(e.Binding); o.flag != nil {
		return core.Seq(initialise(value), core.Set(o.flag, owned))
	}
	return initialise(value)
}

func (b *builder) assign(e *typed.Assign) core.Expr {
	var o *owner
	if v, ok := e.Target.(*typed.Var); ok {
		o = b.owners[v.Binding]
	}
	if o == nil {
		return b.lvalue(e.Target).write(b.expr(e.Value), e.At)
	}
	steps := b.steps()
	value, owned := b.incomingValue(e, e.Value, o.binding.Of)
	value = steps.Snapshot(value)
	steps.Add(b.release(o, e.At), b.lvalue(e.Target).write(value, e.At))
	if o.flag != nil {
		steps.Add(core.Set(o.flag, owned))
	}
	return steps.Do()
}

// incomingValue lowers the value of a Let or an Assign whose binding is an owner,
// and returns with it whether that value is owned, to be read afterwards.
func (b *builder) incomingValue(statement, value typed.Expr, of *typed.Type) (lowered, owned core.Expr) {
	owns, receives := b.plan.Store(statement, of)
	if !receives {
		return b.expr(value), core.Truth(owns)
	}
	incoming := b.NewLocal("", core.Bool)
	b.incoming[statement] = incoming
	return core.Seq(core.Set(incoming, core.Truth(owns)), b.expr(value)), incoming
}

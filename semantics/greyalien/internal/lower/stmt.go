package lower

import (
	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/greyalien/internal/typed"
	"pentaglot/semantics/internal/build"
)

// block lowers a block with a scope. It gives the block's value, unless t is Void.
func (l *lowerer) block(b *greyalien.Block, t *core.Type) core.Expr {
	body := l.undefine(b)
	giver := -1
	if t != core.Void {
		giver = typed.ValueIndex(b.Stmts)
	}
	var result core.Expr
	for i, s := range b.Stmts {
		switch {
		case i != giver:
			body = append(body, l.statement(s))
		case i == len(b.Stmts)-1:
			result = l.value(s.(*greyalien.ExprStmt).X)
		default:
			result = l.fn.NewLocal("", t)
			body = append(body, core.Set(result, l.value(s.(*greyalien.ExprStmt).X)))
		}
	}
	if result == nil {
		return l.asUnit(t, core.Do(body...))
	}
	return core.Seq(append(body, result)...)
}

// asUnit makes a statement give the Unit value, unless t is Void.
func (l *lowerer) asUnit(t *core.Type, statement core.Expr) core.Expr {
	if t == core.Void {
		return statement
	}
	return core.Seq(statement, core.IntOf(l.reps.unit, 0))
}

// undefine starts a scope, in which no guarded variable is defined yet.
func (l *lowerer) undefine(b *greyalien.Block) (body []core.Expr) {
	for _, v := range l.Guarded[b] {
		if !v.Global {
			l.storage[v] = number{expr: l.fn.NewLocal(v.Name, core.Dyn)}
		}
		body = append(body, core.Set(l.storage[v].expr, core.Nil))
	}
	return body
}

func (l *lowerer) statement(s greyalien.Stmt) core.Expr {
	switch s := s.(type) {
	case *greyalien.Let:
		return l.let(s)
	case *greyalien.Set:
		return l.set(s)
	case *greyalien.Return:
		if l.fn.Result == core.Void {
			return core.Seq(l.effect(s.Value), &core.Return{At: l.at(s)})
		}
		return &core.Return{Value: l.value(s.Value), At: l.at(s)}
	case *greyalien.While:
		return l.while(s)
	case *greyalien.For:
		return l.forStmt(s)
	case *greyalien.ExprStmt:
		return l.effect(s.X)
	}
	if l.loop == nil {
		return l.fail(core.Void, s, l.Faults.Get(s))
	}
	if _, breaks := s.(*greyalien.Break); breaks {
		return &core.Break{Label: l.loop}
	}
	return &core.Continue{Label: l.loop}
}

func (l *lowerer) let(s *greyalien.Let) core.Expr {
	v := l.variable(s)
	if !v.IsGuarded() {
		return l.initialize(v, l.number(s.Value), s)
	}
	again := "the `let` of " + diag.Quote(v.Name) + " ran a second time: a `while` body has no scope of its own"
	return l.fn.Let(l.value(s.Value), func(value core.Expr) core.Expr {
		return core.Do(
			core.When(build.Not(l.isUndefined(v)), core.Fail(core.Fatal, again, l.at(s.Name))),
			&core.Assign{Target: l.storage[v].expr, Value: core.Boxed(value), At: l.at(s)},
		)
	})
}

// initialize gives a variable that is not guarded its storage and its first value.
func (l *lowerer) initialize(v *typed.Variable, value number, at ast.Node) core.Expr {
	if v.IsSet {
		value = number{expr: value.wide()}
	} else if _, isConst := value.expr.(*core.Const); isConst {
		l.storage[v] = value
		return core.Nothing
	}
	local := l.fn.NewLocal(v.Name, value.expr.Type())
	l.storage[v] = number{local, value.bits}
	return &core.Assign{Target: local, Value: value.expr, At: l.at(at)}
}

func (l *lowerer) set(s *greyalien.Set) core.Expr {
	v := l.variable(s)
	switch {
	case v == nil:
		return l.fail(core.Void, s.Name, l.Faults.Get(s), s.Value)
	case !v.IsGuarded():
		return &core.Assign{Target: l.storage[v].expr, Value: l.value(s.Value), At: l.at(s)}
	}
	return l.fn.Let(l.value(s.Value), func(value core.Expr) core.Expr {
		return core.Do(l.guard(v, s.Name), &core.Assign{
			Target: l.storage[v].expr, Value: core.Boxed(value), At: l.at(s),
		})
	})
}

func (l *lowerer) read(v *typed.Variable, at ast.Node) number {
	if !v.IsGuarded() {
		return l.storage[v]
	}
	return number{expr: core.Seq(l.guard(v, at), core.Unboxed(l.reps.of(v.Type), l.storage[v].expr))}
}

func (l *lowerer) isUndefined(v *typed.Variable) core.Expr {
	return build.IsNil(l.storage[v].expr)
}

func (l *lowerer) guard(v *typed.Variable, at ast.Node) core.Expr {
	return core.When(l.isUndefined(v),
		core.Fail(core.Fatal, "undefined variable "+diag.Quote(v.Name)+": its `let` has not run", l.at(at)))
}

package lower

import (
	"cmp"
	"slices"

	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/greyalien/internal/typed"
	"pentaglot/semantics/internal/build"
)

// value lowers e to an expression of exactly the type typeOf(e).
func (l *lowerer) value(e greyalien.Expr) core.Expr { return l.number(e).wide() }

// effect lowers e for its effects alone.
func (l *lowerer) effect(e greyalien.Expr) core.Expr {
	switch e := typed.Unparen(e).(type) {
	case *greyalien.If:
		return l.ifExpr(e, core.Void)
	case *greyalien.Match:
		return l.match(e, core.Void)
	case *greyalien.Call:
		return l.call(e)
	}
	return l.number(e).expr
}

// number is value, except that an Int may be narrow.
func (l *lowerer) number(e greyalien.Expr) number {
	switch e := e.(type) {
	case *greyalien.Int:
		return integerLiteral(e)
	case *greyalien.Paren:
		return l.number(e.X)
	case *greyalien.Infix:
		return l.infix(e)
	case *greyalien.Prefix:
		if e.Operator.Text == "-" {
			return negate(l.number(e.X))
		}
	case *greyalien.Name:
		if v := l.variable(e); v != nil {
			return l.read(v, e)
		}
	}
	return number{expr: l.neverNarrow(e)}
}

func (l *lowerer) neverNarrow(e greyalien.Expr) core.Expr {
	if v, isVariant := l.Meanings.Get(e).(*typed.Variant); isVariant {
		return l.construct(v, nil)
	}
	switch e := e.(type) {
	case *greyalien.String:
		return core.Str(e.Value)
	case *greyalien.Bool:
		return core.Truth(e.Value)
	case *greyalien.Prefix:
		return core.Prefix(core.Not, l.value(e.X))
	case *greyalien.List:
		return l.list(e)
	case *greyalien.Record:
		return l.record(e)
	case *greyalien.Select:
		return l.field(e)
	case *greyalien.Index:
		return core.Unboxed(l.typeOf(e), core.ElementOf(l.value(e.X), l.number(e.I).saturated(), l.at(e)))
	case *greyalien.If:
		return l.ifExpr(e, l.typeOf(e))
	case *greyalien.Match:
		return l.match(e, l.typeOf(e))
	case *greyalien.Call:
		call := l.call(e)
		if call.Type() == core.Void {
			return l.asUnit(l.reps.unit, call)
		}
		return call
	}
	return l.fail(l.typeOf(e), e, l.Faults.Get(e)) // an undefined variable
}

func (l *lowerer) list(e *greyalien.List) core.Expr {
	list := &core.New{Of: l.typeOf(e), Args: make([]core.Expr, len(e.Elems))}
	for i, x := range e.Elems {
		list.Args[i] = stored(list.Of.Elem, l.value(x))
	}
	return list
}

func (l *lowerer) record(e *greyalien.Record) core.Expr {
	t := l.typeOf(e)
	order, args := make([]int, len(e.Fields)), make([]core.Expr, len(e.Fields))
	for i, field := range e.Fields {
		order[i], _ = l.reps.position(t, field.Name.Name)
		args[order[i]] = stored(t.Fields[order[i]].Of, l.value(field.Value))
	}
	if slices.IsSorted(order) {
		return &core.New{Of: t, Args: args}
	}
	// The fields are evaluated, and later printed, in the order of the literal.
	steps := build.In(l.fn)
	for _, i := range order {
		args[i] = steps.Snapshot(args[i]) // a later field may hold a `set`
	}
	return steps.Then(&core.New{Of: l.reps.reordered(t, order), Args: args})
}

func (l *lowerer) field(e *greyalien.Select) core.Expr {
	if i, found := l.reps.position(l.typeOf(e.X), e.Name.Name); found {
		return core.Unboxed(l.typeOf(e), core.FieldOf(l.value(e.X), i))
	}
	return l.fail(l.typeOf(e), e.Name, cmp.Or(l.Faults.Get(e), "there is no field "+diag.Quote(e.Name.Name)), e.X)
}

func (l *lowerer) ifExpr(e *greyalien.If, t *core.Type) core.Expr {
	arms := make([]core.Arm, len(e.Branches))
	for i, branch := range e.Branches {
		arms[i] = core.Arm{Cond: l.condition(branch.Cond), Then: l.block(branch.Body, t)}
	}
	if t == core.Void && len(e.Else.Stmts) == 0 {
		return l.fn.Cond(t, arms, nil)
	}
	return l.fn.Cond(t, arms, l.block(e.Else, t))
}

// condition tests whether e is truthy (GR12).
func (l *lowerer) condition(e greyalien.Expr) core.Expr {
	switch x := l.number(e); l.typeOf(e) {
	case core.Bool:
		return x.expr
	case core.Integer:
		return compare(core.Ne, x, narrowConst(0))
	case core.String:
		return core.Calc(core.Ne, x.expr, core.Str(""))
	default:
		return core.Seq(x.expr, core.True)
	}
}

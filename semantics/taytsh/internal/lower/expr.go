package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/taytsh/internal/typed"
)

func (b *body) expr(e typed.Expr) core.Expr {
	switch e := e.(type) {
	case *typed.Const:
		return b.constant(e)
	case *typed.Zero:
		return b.zero(e.Of)
	case *typed.Read:
		return b.read(e)
	case *typed.Keep:
		return core.Seq(core.Set(b.storage(e.Variable), b.expr(e.X)), b.storage(e.Variable))
	case *typed.Narrow:
		return b.narrow(e, e.Of)
	case *typed.Held:
		return b.evaluated[e.Position]
	case *typed.FuncValue:
		return &core.Closure{Func: b.functions[e.Function], Of: b.typeOf(e.Type())}
	case *typed.Widen:
		if doubtful := asDoubtful(e.X); doubtful != nil {
			return b.narrow(doubtful, e.Of) // which is all that it need be here
		}
		return core.Boxed(b.expr(e.X))
	case *typed.Literal:
		return &core.New{Of: b.typeOf(e.Of), Args: b.exprs(e.Parts)}
	case *typed.Unary:
		return b.unary(e)
	case *typed.Binary:
		return b.binary(e)
	case *typed.Compare:
		return b.compare(e)
	case *typed.Logical:
		return b.logical(e)
	case *typed.Ternary:
		return b.ternary(e)
	case *typed.Select:
		return b.field(e, b.expr(e.X)).load()
	case *typed.Part:
		return core.FieldOf(b.expr(e.X), e.Position)
	case *typed.Index:
		return element(e, b.expr(e.X), b.expr(e.Index)).load()
	case *typed.Slice:
		return b.slice(e)
	case *typed.Call:
		return b.call(e)
	case *typed.Dispatch:
		return b.dispatchCall(e)
	case *typed.Construct:
		return b.construct(e)
	case *typed.CallValue:
		return b.callValue(e)
	}
	return b.callBuiltin(e.(*typed.CallBuiltin))
}

func (b *body) exprs(list []typed.Expr) []core.Expr { return each.Map(list, b.expr) }

func (b *body) constant(e *typed.Const) core.Expr {
	switch e.Of {
	case typed.Nil:
		return core.Nil
	case typed.Bool:
		return core.Truth(e.Int != 0)
	}
	return &core.Const{Of: b.typeOf(e.Of), Int: e.Int, Float: e.Float, Text: e.Text}
}

func (b *body) ternary(e *typed.Ternary) core.Expr {
	arms := make([]core.Arm, len(e.Conds))
	for i, cond := range e.Conds {
		arms[i] = core.Arm{Cond: b.expr(cond), Then: b.expr(e.Arms[i])}
	}
	return b.fn.Cond(b.typeOf(e.Of), arms, b.expr(e.Arms[len(arms)]))
}

func (b *body) slice(e *typed.Slice) core.Expr {
	slice := core.ListSlice
	if e.Of.IsText() {
		slice = core.TextSlice
	}
	s, x, low, high := b.operation(e.At), b.expr(e.X), b.expr(e.Low), b.expr(e.High)
	if e.Clamps { // a negative bound stays negative (LD32)
		x, low, high = s.Alias(x), s.Alias(low), s.Alias(high)
		high = s.Alias(least(high, s.Alias(length(x))))
		low = least(low, high)
	}
	return s.Then(slice.Call(e.At, x, low, high))
}

// asDoubtful returns a narrowing that must be tested at run time, or nil for anything else.
func asDoubtful(e typed.Expr) *typed.Narrow {
	if narrow, ok := e.(*typed.Narrow); ok && !narrow.Trust.Holds() {
		return narrow
	}
	return nil
}

// narrow gives a value as a want. Where that is in doubt and proves false, it throws (LD9, LD22).
func (b *body) narrow(e *typed.Narrow, want *typed.Type) core.Expr {
	s, x, from := b.operation(e.At), b.expr(e.X), e.X.Type()
	if e.Trust.Holds() || typed.IsSubtype(from, want) {
		return core.Unboxed(b.typeOf(want), x)
	}
	x = s.Alias(x)
	found := func(what string) core.Expr {
		return s.throw("NilError", core.Str("expected "+want.Name+", found "+what))
	}
	var choice build.Switch[*core.Type]
	if from.AdmitsNil() && !want.AdmitsNil() {
		choice.Case(found("nil"), core.Void)
	}
	if typed.IsSubtype(from.WithoutNil(), want) {
		choice.Default(core.Nothing)
	} else {
		choice.Case(core.Nothing, each.Map(want.Leaves(), b.tag)...)
		choice.Default(found("another type"))
	}
	return s.Then(choice.On(x), core.Unboxed(b.typeOf(want), x))
}

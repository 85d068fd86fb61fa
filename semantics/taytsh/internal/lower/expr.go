package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/taytsh/internal/typed"
)

func (b *body) expr(e typed.Expr) core.Expr {
	switch e := e.(type) {
	case *typed.Const:
		return b.constant(e)
	case *typed.Zero:
		return b.zero(e.Of)
	case *typed.Read:
		return core.Unboxed(b.typeOf(e.Of), b.storage(e.Variable))
	case *typed.Held:
		return b.evaluated[e.Position]
	case *typed.FuncValue:
		return &core.Closure{Func: b.functions[e.Function], Of: b.typeOf(e.Type())}
	case *typed.Widen:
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
	return slice.Call(e.At, b.expr(e.X), b.expr(e.Low), b.expr(e.High))
}

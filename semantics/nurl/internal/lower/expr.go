package lower

import (
	"fmt"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/nurl/internal/typed"
)

func (b *builder) expr(e typed.Expr) core.Expr {
	switch e := e.(type) {
	case *typed.Const:
		return constant(e)
	case *typed.Text:
		return b.text(e.Value, e.At)
	case *typed.Zero:
		return zero(b.typeOf(e.Of))
	case *typed.SizeOf:
		return core.Int(int64(b.typeOf(e.Subject).Size))
	case *typed.Var:
		return b.variable(e)
	case *typed.Global, *typed.Field, *typed.Deref, *typed.Element:
		return b.lvalue(e).read()
	case *typed.Unary:
		return core.Prefix(e.Op, b.expr(e.X))
	case *typed.Binary:
		return core.Apply(e.Op, b.expr(e.X), b.expr(e.Y), e.At)
	case *typed.Convert:
		return b.convert(e)
	case *typed.Aggregate:
		return &core.New{Of: b.typeOf(e.Of), Args: each.Map(e.Fields, b.expr)}
	case *typed.Tagged:
		return b.tagged(e)
	case *typed.SliceOf:
		return b.sliceOf(e)
	case *typed.Closure:
		return b.closure(e.Func)
	case *typed.Call:
		return b.call(e)
	case *typed.CallClosure:
		return b.callClosure(e)
	case *typed.CallForeign:
		return b.callForeign(e)
	case *typed.Block:
		return b.block(e.Stmts, e.Of, nil)
	case *typed.Let:
		return b.let(e)
	case *typed.Assign:
		return b.assign(e)
	case *typed.Cond:
		return b.cond(e)
	case *typed.Match:
		return b.match(e)
	case *typed.While:
		return &core.Loop{Cond: b.expr(e.Cond), Body: b.expr(e.Body), Of: core.Void}
	case *typed.Foreach:
		return b.foreach(e)
	case *typed.Defer:
		return core.Set(b.armed[e], core.True)
	case *typed.Return:
		return b.leave(b.expr(e.Value), e.At)
	case *typed.Try:
		return b.try(e)
	case *typed.Fail:
		return &core.Fault{Message: b.text(e.Message, e.At), At: e.At}
	}
	panic(fmt.Sprintf("cannot lower %T", e))
}

func constant(e *typed.Const) core.Expr {
	switch e.Of.Kind {
	case typed.KindBool:
		return core.Truth(e.Int != 0)
	case typed.KindFloat:
		return core.FloatOf(e.Of.Scalar, e.Float)
	}
	return core.IntOf(e.Of.Scalar, e.Int)
}

func (b *builder) convert(e *typed.Convert) core.Expr {
	x, to := b.expr(e.X), b.typeOf(e.Of)
	if x.Type() == to {
		return x
	}
	x = tagOf(x)
	switch {
	case to == core.Bool:
		return core.Calc(core.Ne, x, zero(x.Type()))
	case to.Kind == core.KindAggregate:
		return padded(to, []core.Expr{core.As(to.Fields[0].Of, x)})
	case to.Kind == core.KindFloat && x.Type() == core.Bool:
		x = core.As(core.I64, x)
	}
	return core.As(to, x)
}

func (b *builder) tagged(e *typed.Tagged) core.Expr {
	t, tag := b.typeOf(e.Of), b.expr(e.Tag)
	if t.Kind != core.KindAggregate {
		return tag
	}
	fields := []core.Expr{tag}
	for _, payload := range each.Map(e.Payloads, b.expr) {
		switch {
		case e.Of.Kind != typed.KindOption:
			fields = append(fields, b.toSlot(payload, e.At))
		case payload.Type() == core.Void:
			steps := b.steps()
			tag = steps.Snapshot(tag)
			fields[0] = steps.Then(payload, tag)
		default:
			fields = append(fields, payload)
		}
	}
	return padded(t, fields)
}

func (b *builder) sliceOf(e *typed.SliceOf) core.Expr {
	if len(e.Elements) == 0 {
		return zero(b.typeOf(e.Of))
	}
	steps := b.steps()
	size := b.typeOf(e.Of.Elem).Size
	data := steps.Snapshot(b.libc("malloc", e.At, core.Int(int64(size*len(e.Elements)))))
	for i, element := range e.Elements {
		steps.Add(&core.Store{Addr: data, Offset: i * size, Value: b.expr(element), At: e.At})
	}
	return steps.Then(&core.New{Of: b.typeOf(e.Of), Args: []core.Expr{data, core.Int(int64(len(e.Elements)))}})
}

// closure copies the captures to the heap. For a shared one that is its address.
func (b *builder) closure(f *typed.Func) core.Expr {
	environment := zero(core.Ptr)
	if len(f.Captures) > 0 {
		steps := b.steps()
		layout := b.environmentOf(f)
		block := steps.Snapshot(b.libc("malloc", f.At, core.Int(int64(max(layout.Size, 1)))))
		for i, capture := range f.Captures {
			var value core.Expr = b.local(capture.Outer)
			if !capture.Shared {
				value = b.lvalueOf(capture.Outer, f.At).read()
			}
			steps.Add(&core.Store{Addr: block, Offset: layout.Fields[i].Offset, Value: value, At: f.At})
		}
		environment = steps.Then(block)
	}
	return &core.New{Of: b.typeOf(f.Closure), Args: []core.Expr{&core.FuncAddr{Func: b.function(f)}, environment}}
}

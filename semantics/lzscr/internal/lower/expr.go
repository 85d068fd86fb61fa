package lower

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/lzscr/internal/typed"
)

// destination is where a value goes.
type destination struct {
	// held is how it must be held, or nil for whatever comes naturally.
	held *core.Type
	// tail says that it is the function's result.
	tail bool
}

func (d destination) or(held *core.Type) destination {
	if d.held == nil {
		d.held = held
	}
	return d
}

// value lowers t to be held in whatever way comes naturally.
func (b *body) value(t typed.Term) core.Expr {
	e := b.into(t, destination{})
	if e.Type() == core.Never {
		return &core.Block{Body: []core.Expr{e}, Of: core.Dyn}
	}
	return e
}

func (b *body) as(t typed.Term, held *core.Type) core.Expr { return b.into(t, destination{held: held}) }

// deliver takes a value to its destination. A call that ends a function becomes a tail call.
func (b *body) deliver(e core.Expr, d destination, at source.Loc) core.Expr {
	if d.held != nil {
		e = b.convert(e, d.held, at)
	}
	if !d.tail {
		return e
	}
	switch e := e.(type) {
	case *core.Call:
		e.Tail = true
	case *core.CallValue:
		e.Tail = true
	}
	if b.loop != nil && e.Type() != core.Never {
		return &core.Return{Value: e, At: at}
	}
	return e
}

func (b *body) into(t typed.Term, d destination) core.Expr {
	switch t := typed.Bare(t).(type) {
	case *typed.Apply:
		return b.application(t, d)
	case *typed.If:
		d = d.or(b.held(t.Type))
		return choose(d.held, b.as(t.Cond, core.Bool), b.into(t.Then, d), b.into(t.Else, d))
	case *typed.Match:
		s := b.steps()
		subject := b.subject(s, t.Subject)
		return s.Then(b.enter(t.Lambda, []core.Expr{subject}, d.or(b.held(t.Lambda.Result))))
	case *typed.Let:
		return b.let(t, d)
	case *typed.Do:
		return b.do(t, d)
	case *typed.Catch:
		return b.catch(t, d.or(b.held(t.Handler.Result)))
	case *typed.OrElse:
		return b.orElse(t, d.or(b.held(t.Type)))
	default:
		return b.deliver(b.plain(t), d, t.Where())
	}
}

// plain lowers a term that has no part in tail position.
func (b *body) plain(t typed.Term) core.Expr {
	switch t := t.(type) {
	case *typed.Literal:
		return t.Value
	case *typed.Ref:
		return b.reference(t)
	case *typed.Symbol:
		return onlyValue(b.symbol(t.Name))
	case *typed.Construct:
		return b.construct(t.Tag, each.Map(t.Payloads, b.value)...)
	case *typed.Tuple:
		if len(t.Elements) == 0 {
			return b.unit()
		}
		return record(b.tuple(len(t.Elements)), each.Map(t.Elements, b.value)...)
	case *typed.List:
		return b.list(t)
	case *typed.Record:
		return b.record(t)
	case *typed.Lambda:
		return b.closure(t)
	case *typed.Alt:
		return b.alternation(t)
	case *typed.Raise:
		return b.raise(b.value(t.Payload), t.At)
	}
	return call(b.module(t.(*typed.Require).Module), t.Where())
}

func (l *lowerer) module(m *typed.Module) *core.Func {
	if l.modules[m] == nil {
		b := l.newBody(m.File.Name, core.Dyn, source.Loc{File: m.File})
		l.modules[m] = b.Func
		l.queue = append(l.queue, func() { b.Body = b.as(m.Body, core.Dyn) })
	}
	return l.modules[m]
}

// mostNestedCells is how long a list may be and still be made by nested nodes.
const mostNestedCells = 8

func (b *body) list(t *typed.List) core.Expr {
	elements := each.Map(t.Elements, b.value)
	var list core.Expr = core.Nil
	if t.Tail != nil {
		list = b.checkedList(b.as(t.Tail, core.Dyn), t.Tail.Where())
	}
	if len(elements) > mostNestedCells {
		for i, element := range elements {
			elements[i] = core.Boxed(element)
		}
		return call(b.prepender(b.values), t.At, &core.New{Of: b.values, Args: elements}, list)
	}
	for _, element := range slices.Backward(elements) {
		list = record(b.cons, element, list)
	}
	return list
}

func (b *body) checkedList(e core.Expr, at source.Loc) core.Expr {
	if made := madeRecord(e); b.Sound || e == core.Expr(core.Nil) || made != nil && made.Of == b.cons {
		return e
	}
	s := b.steps()
	path := pathFor(s, e)
	s.Add(core.When(build.Not(core.Either(is(path, b.cons), is(path, core.Void))), b.wrongKind("a list", path, at)))
	return s.Then(path)
}

// prepender returns a function that puts the elements of a core list before an lzscr one.
func (l *lowerer) prepender(of *core.Type) *core.Func {
	define := func(b *body, args []*core.Local) core.Expr {
		elements, list, i := args[0], args[1], b.NewLocal("i", core.I64)
		return core.Seq(
			core.Set(i, core.Calc(core.Sub, core.Prefix(core.Len, elements), core.Int(1))),
			core.Count(nil, i, core.Ge, core.Int(0), core.Int(-1),
				core.Set(list, record(b.cons, core.ElementOf(elements, i, b.at), list))),
			list)
	}
	return l.helper("prepend "+of.Name, &l.queue, core.Dyn, []*core.Type{of, core.Dyn}, define)
}

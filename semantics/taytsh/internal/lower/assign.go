package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/taytsh/internal/typed"
)

// lvalue is a variable, a field or an element. Its operands are evaluated by load or
// store, of which just one may be called, unless they were evaluated beforehand.
type lvalue struct {
	load  func() core.Expr
	store func(value core.Expr) core.Expr
}

// target lowers the left side of an assignment. It passes each operand through evaluate.
func (b *body) target(e typed.Expr, at source.Loc, evaluate func(core.Expr) core.Expr) lvalue {
	switch e := e.(type) {
	case *typed.Select:
		return b.field(e, evaluate(b.expr(e.X)))
	case *typed.Index:
		return element(e, evaluate(b.expr(e.X)), evaluate(b.expr(e.Index)))
	}
	v := e.(*typed.Read).Variable
	return lvalue{
		load:  func() core.Expr { return b.storage(v) },
		store: func(value core.Expr) core.Expr { return b.store(v, value, at) },
	}
}

func element(e *typed.Index, x, index core.Expr) lvalue {
	if e.X.Type().Kind == typed.MapKind {
		return lvalue{
			load:  func() core.Expr { return core.Get.Call(e.At, x, index) },
			store: func(value core.Expr) core.Expr { return core.Put.Call(e.At, x, index, value) },
		}
	}
	return lvalue{
		load:  func() core.Expr { return core.ElementOf(x, index, e.At) },
		store: func(value core.Expr) core.Expr { return &core.SetIndex{X: x, I: index, Value: value, At: e.At} },
	}
}

func (b *body) field(e *typed.Select, object core.Expr) lvalue {
	load := func() core.Expr {
		s := b.operation(e.At)
		return s.Then(s.onField(e, object,
			func(record core.Expr, field int) core.Expr { return core.FieldOf(record, field) }))
	}
	store := func(value core.Expr) core.Expr {
		s := b.operation(e.At)
		if e.X.Type().IsDynamic() {
			object, value = s.Alias(object), s.Alias(value)
		}
		return s.Then(s.onField(e, object, func(record core.Expr, field int) core.Expr {
			return &core.SetField{X: record, Field: field, Value: value}
		}))
	}
	return lvalue{load, store}
}

// onField applies use to a field of a struct, or of whichever struct the object holds.
func (s *operation) onField(e *typed.Select, object core.Expr, use func(core.Expr, int) core.Expr) core.Expr {
	t := e.X.Type()
	if t.Kind == typed.StructKind {
		return use(object, t.ByName[e.Name].Position)
	}
	var choice build.Switch[*core.Type]
	object = s.Alias(object)
	isPartial := false // as an obj is, or an interface to which the REPL has added
	for _, leaf := range s.Types.Leaves(t) {
		if typed.SharedField([]*typed.Type{leaf}, e.Name) == e.Of {
			choice.Case(use(core.Unboxed(s.typeOf(leaf), object), leaf.ByName[e.Name].Position), s.typeOf(leaf))
		} else {
			isPartial = true
		}
	}
	if isPartial {
		choice.Default(s.fail(core.Fatal, "this value has no field "+diag.Quote(e.Name)+" of type "+e.Of.Quoted()))
	}
	return choice.On(object)
}

func (b *body) assign(s *typed.Assign) core.Expr {
	inPlace := func(operand core.Expr) core.Expr { return operand }
	return b.target(s.Target, s.At, inPlace).store(b.expr(s.Value))
}

// update evaluates the target's operands once, and reads it before the value (TY28).
func (b *body) update(s *typed.Update) core.Expr {
	steps := build.In(b.fn)
	target := b.target(s.Target, s.At, steps.Alias)
	b.evaluated = []core.Expr{target.load()}
	return steps.Then(target.store(b.expr(s.Value)))
}

// destructure evaluates the targets' operands, then the values, and then stores (TY28).
func (b *body) destructure(s *typed.Destructure) core.Expr {
	steps := build.In(b.fn)
	targets := make([]lvalue, len(s.Targets))
	for i, target := range s.Targets {
		if target != nil {
			targets[i] = b.target(target, s.At, steps.Snapshot)
		}
	}
	if s.Tuple != nil {
		b.evaluated = partsOf(steps, b.expr(s.Tuple))
	}
	var stores []core.Expr
	for i, value := range s.Values {
		if s.Targets[i] == nil {
			steps.Alias(b.expr(value))
		} else {
			stores = append(stores, targets[i].store(steps.Snapshot(b.expr(value))))
		}
	}
	return steps.Then(append(stores, core.Nothing)...)
}

// partsOf returns the parts of a tuple, to be evaluated once each and in order. It makes
// no tuple if it can help it.
func partsOf(steps *build.Steps, tuple core.Expr) []core.Expr {
	switch made := tuple.(type) {
	case *core.New:
		return made.Args
	case *core.Block:
		last := len(made.Body) - 1
		steps.Add(made.Body[:last]...)
		return partsOf(steps, made.Body[last])
	}
	tuple = steps.Alias(tuple)
	parts := make([]core.Expr, len(tuple.Type().Fields))
	for i := range parts {
		parts[i] = core.FieldOf(tuple, i)
	}
	return parts
}

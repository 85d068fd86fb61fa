package check

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/typed"
)

// check infers t and unifies it with want. A lambda takes its parameter and
// result from want, so that a mismatch is reported in the branch that has it.
// It returns the mismatch of t as a whole, or nil.
func (c *checker) check(t typed.Term, want *unify.Type) *diag.Diagnostic {
	lambda, isLambda := t.(*typed.Lambda)
	if isLambda && want.Resolve().Kind == unify.Var {
		// Binding a variable walks the whole type, so do it before the body makes that large.
		c.Unify(want, c.Func(lambda.At, c.Var(), c.Var()))
	}
	if isLambda && want.Resolve().Kind == unify.Func {
		c.note(t, want)
		c.lambda(lambda, want.Resolve().Args[0], want.Resolve().Args[1])
		return nil
	}
	return c.expect(want, c.infer(t), t.Where())
}

func (c *checker) infer(t typed.Term) *unify.Type {
	inferred := c.typeOf(t)
	c.note(t, inferred)
	return inferred
}

func (c *checker) typeOf(t typed.Term) *unify.Type {
	switch t := t.(type) {
	case *typed.Literal:
		return c.literal(t)
	case *typed.Symbol:
		return c.symbol(t)
	case *typed.Ref:
		return c.variable(t)
	case *typed.Apply:
		return c.apply(t)
	case *typed.Construct:
		return c.constructor(t.At, t.Tag, each.Map(t.Payloads, c.infer)...)
	case *typed.Tuple:
		return c.tuple(t.At, each.Map(t.Elements, c.infer))
	case *typed.List:
		return c.list(t)
	case *typed.Record:
		return c.record(t)
	case *typed.Lambda:
		c.lambda(t, c.Var(), c.Var())
		return c.Func(t.At, t.Param, t.Result)
	case *typed.Alt:
		return c.alternation(t)
	case *typed.Require:
		return c.instance(t.Module.Type, t.At)
	case *typed.Annotated:
		want := c.written(t.Type, source.Loc{})
		c.expect(want, c.infer(t.X), t.At)
		return want
	}
	return c.control(t)
}

func (c *checker) literal(t *typed.Literal) *unify.Type {
	switch t.Value.Of {
	case core.I64:
		return c.Named(t.At, typed.IntType)
	case core.F64:
		return c.Named(t.At, typed.FloatType)
	case core.Rune:
		return c.Named(t.At, typed.CharType)
	}
	return c.Named(t.At, typed.StrType)
}

func (c *checker) variant(at source.Loc, tag string, payloads ...*unify.Type) unify.Field {
	return unify.Field{Name: tag, Type: c.New(unify.Type{Kind: unify.Variant, Name: tag, Args: payloads, Origin: at})}
}

func (c *checker) symbol(t *typed.Symbol) *unify.Type {
	return c.New(unify.Type{
		Kind: unify.Union, Open: true, Fields: []unify.Field{c.variant(t.At, "."+t.Name)}, Origin: t.At,
	})
}

func (c *checker) boolean() *unify.Type {
	var nowhere source.Loc
	return c.New(unify.Type{
		Kind: unify.Union, Fields: []unify.Field{c.variant(nowhere, "False"), c.variant(nowhere, "True")},
	})
}

func (c *checker) tuple(at source.Loc, elements []*unify.Type) *unify.Type {
	if len(elements) == 0 {
		return c.Named(at, typed.UnitType)
	}
	return c.Named(at, typed.TupleType, elements...)
}

func (c *checker) list(t *typed.List) *unify.Type {
	if len(t.Elements) == 0 {
		return c.Named(t.At, typed.ListType, c.Var())
	}
	element := c.infer(t.Elements[0])
	for _, other := range t.Elements[1:] {
		c.expect(element, c.infer(other), other.Where())
	}
	list := c.Named(t.At, typed.ListType, element)
	if t.Tail != nil {
		if d := c.expect(list, c.infer(t.Tail), t.Tail.Where()); d != nil {
			explainQuotedKey(d, t)
		}
	}
	return list
}

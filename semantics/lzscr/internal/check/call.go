package check

import (
	"slices"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/typed"
)

func (c *checker) apply(t *typed.Apply) *unify.Type {
	if primitive := fullyApplied(t); primitive != nil {
		return c.applyPrimitive(primitive, t.Args)
	}
	callee, taken := c.callee(t)
	for i := taken; i < len(t.Args); i++ {
		callee = callee.Resolve()
		symbol, isSymbol := t.Args[i].(*typed.Symbol)
		if isSymbol && (symbol.IsMode || callee.Kind != unify.Func && constructorOf(callee) == nil) {
			callee = c.field(callee, symbol)
		} else {
			callee = c.call(callee, t, i)
		}
	}
	return callee
}

// fullyApplied returns the function of t if it is a primitive, such as an operator,
// with an argument for each parameter. Symbols are left out, as they may select.
func fullyApplied(t *typed.Apply) *typed.Ref {
	ref, isRef := t.Func.(*typed.Ref)
	if !isRef || ref.Var.Binding == nil {
		return nil
	}
	signature := ref.Var.Binding.Signature
	if signature == nil || signature.Form != typed.Function || len(signature.Args) != len(t.Args)+1 {
		return nil
	}
	if slices.ContainsFunc(t.Args, func(arg typed.Term) bool { _, is := arg.(*typed.Symbol); return is }) {
		return nil
	}
	return ref
}

// applyPrimitive does what apply would, without making the primitive's curried type.
// Operators are most of a program's calls, and that type would be most of their cost.
func (c *checker) applyPrimitive(primitive *typed.Ref, args []typed.Term) *unify.Type {
	v := converter{checker: c, origin: primitive.At}
	signature := primitive.Var.Binding.Signature.Args
	params, blamed := make([]*unify.Type, 0, 4), false
	for i, arg := range args {
		got, written := c.infer(arg), signature[i]
		if !blamed && written.Form == typed.Builtin && len(written.Args) == 0 && got.Is(written.Name) {
			got.Resolve().Origin = primitive.At // all that unifying would change
			params = append(params, got)
			continue
		}
		want := v.convert(written)
		params = append(params, want)
		if !blamed {
			d := c.expect(want, got, arg.Where())
			blamed = d != nil && blameOperator(d, primitive, want, got)
		}
	}
	result := v.convert(signature[len(args)])
	if c.Index != nil {
		c.note(primitive, c.curried(primitive.At, params, result))
	}
	if blamed {
		return c.Invalid()
	}
	return result
}

func (c *checker) curried(at source.Loc, params []*unify.Type, result *unify.Type) *unify.Type {
	for _, param := range slices.Backward(params) {
		result = c.Func(at, param, result)
	}
	return result
}

// callee infers the function of an application. Of a polymorphic record it
// instantiates only the field that is selected, which takes that argument: a
// module with many functions is then no dearer to use than one with few.
func (c *checker) callee(t *typed.Apply) (callee *unify.Type, taken int) {
	ref, isRef := t.Func.(*typed.Ref)
	symbol, isSymbol := t.Args[0].(*typed.Symbol)
	if isRef && isSymbol && ref.Var.Type != nil {
		if record := ref.Var.Type.Resolve(); record.Kind == unify.Record && record.Field(symbol.Name) != nil {
			c.note(ref, record)
			c.noteField(record, symbol)
			symbol.Selects = record
			return c.instance(record.Field(symbol.Name), ref.At), 1
		}
	}
	return c.infer(t.Func), 0
}

// call applies callee to the argument of t at a position.
func (c *checker) call(callee *unify.Type, t *typed.Apply, position int) *unify.Type {
	at, arg := t.Args[position].Where(), c.infer(t.Args[position])
	callee = callee.Resolve()
	switch {
	case callee.Kind == unify.Invalid:
		return callee
	case callee.Kind == unify.Func:
		d := c.expect(callee.Args[0], arg, at)
		if d == nil || !blameOperator(d, t.Func, callee.Args[0], arg) {
			return callee.Args[1]
		}
	case callee.Kind == unify.Var && callee.Bound == nil, constructorOf(callee) != nil:
		result := c.Var()
		if c.expect(callee, c.Func(t.At, arg, result), at) == nil {
			return result
		}
	default:
		c.refuseCall(callee, t, position)
	}
	return c.Invalid()
}

func (c *checker) refuseCall(callee *unify.Type, t *typed.Apply, position int) {
	at := t.Args[position].Where()
	if callee.Kind == unify.Record {
		c.Errorf(at, "a record can be applied only to a literal symbol, but this follows one of the type %s",
			quoted(callee)).
			Helpf("field access is application: `~f ~r .x` is `(~f ~r) .x`")
		return
	}
	d := c.Errorf(at, "this argument is given to a value of the type %s, which is not a function", quoted(callee))
	before := t.Func.Where()
	if position > 0 {
		d.Notef(before, "this takes only %s", diag.Count(position, "argument"))
		before = t.Args[position-1].Where()
	}
	if help := strayArgument(t, position, before); help != "" {
		d.Help = help
	}
}

// constructor returns the type of a tag with some payloads: the open union of that
// one variant. The variant is open too, since a call may give it more (LZ26).
func (c *checker) constructor(at source.Loc, tag string, payloads ...*unify.Type) *unify.Type {
	variant := c.New(unify.Type{Kind: unify.Variant, Open: true, Name: tag, Args: payloads, Origin: at})
	return c.New(unify.Type{
		Kind: unify.Union, Open: true, Fields: []unify.Field{{Name: tag, Type: variant}}, Origin: at,
	})
}

// constructorOf returns the variant of a type that is still as constructor made it, or nil.
func constructorOf(t *unify.Type) *unify.Type {
	if t = t.Resolve(); t.Kind == unify.Union && t.Open && len(t.Fields) == 1 {
		if variant := t.Fields[0].Type.Resolve(); variant.Open {
			return variant
		}
	}
	return nil
}

// applyConstructor lets a constructor serve as a function, which adds a payload.
func (c *checker) applyConstructor(t, payload *unify.Type) *unify.Type {
	variant := constructorOf(t)
	if variant == nil {
		return nil
	}
	return c.constructor(t.Origin, variant.Name, append(slices.Clip(variant.Args), payload)...)
}

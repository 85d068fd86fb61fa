package check

import (
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/typed"
)

func (c *checker) component(bindings typed.Component) {
	if primitive := bindings[0]; primitive.Signature != nil {
		if v := primitive.Vars[0]; v.Symbol != nil {
			c.describe(v.Symbol, c.written(primitive.Signature, source.Loc{}))
		}
		return
	}
	c.Enter()
	types := make([]*unify.Type, len(bindings))
	for i, b := range bindings {
		types[i] = c.pattern(b.Pattern)
		if b.Recursive && b.Simple() != nil {
			c.Unify(types[i], c.arityType(b.Value))
		}
	}
	for i, b := range bindings {
		c.check(b.Value, types[i])
	}
	c.Leave()
	for _, t := range types {
		c.Generalize(t)
	}
}

// arityType returns a type that says only how many parameters a term visibly takes.
func (c *checker) arityType(t typed.Term) *unify.Type {
	switch t := typed.Bare(t).(type) {
	case *typed.Lambda:
		return c.Func(t.At, c.Var(), c.arityType(t.Clauses[0].Body))
	case *typed.Alt:
		return c.Func(t.At, c.Var(), c.Var())
	}
	return c.Var()
}

func (c *checker) variable(ref *typed.Ref) *unify.Type {
	switch v := ref.Var; {
	case v.Binding != nil && v.Binding.Signature != nil:
		return c.written(v.Binding.Signature, ref.At)
	case v.Type == nil: // its pattern had an error
		return c.Invalid()
	default:
		return c.instance(v.Type, ref.At)
	}
}

func (c *checker) instance(t *unify.Type, at source.Loc) *unify.Type {
	if c.tooLarge && t.Generic() {
		return c.Invalid()
	}
	instance, ok := c.Instantiate(t)
	if !ok {
		c.refuseSize(at)
	}
	return instance
}

func (c *checker) refuseSize(at source.Loc) {
	if !c.tooLarge {
		c.Errorf(at, "the type of this is too large").
			Helpf("the limit is %d parts in one type, and %d in all the uses of large types",
				unify.MaxSize, unify.MaxCopies)
	}
	c.tooLarge = true
}

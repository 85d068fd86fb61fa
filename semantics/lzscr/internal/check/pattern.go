package check

import (
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/typed"
)

func (c *checker) bind(p *typed.Bind, t *unify.Type) *unify.Type {
	p.Var.Type = t
	c.describe(p.Var.Symbol, t)
	return t
}

// pattern returns the type of what p matches, and gives p's variables theirs.
func (c *checker) pattern(p typed.Pattern) *unify.Type {
	switch p := p.(type) {
	case *typed.Bind:
		return c.bind(p, c.Var())
	case *typed.Literal:
		return c.literal(p)
	case *typed.Symbol:
		return c.symbol(p)
	case *typed.Tagged:
		return c.constructor(p.At, p.Tag, each.Map(p.Payloads, c.pattern)...)
	case *typed.TuplePattern:
		return c.tuple(p.At, each.Map(p.Elements, c.pattern))
	case *typed.ListPattern:
		element := c.Var()
		list := c.Named(p.At, typed.ListType, element)
		for _, step := range p.Steps {
			want := element
			if step.Rest {
				want = list
			}
			c.expect(want, c.pattern(step.Pattern), step.Pattern.Where())
		}
		return list
	case *typed.All:
		whole := c.Var()
		for _, part := range p.Parts {
			c.expect(whole, c.pattern(part), part.Where())
		}
		return whole
	case *typed.RecordPattern:
		record := unify.Type{Kind: unify.Record, MayDefault: true, Origin: p.At}
		for i, value := range each.Map(p.Values, c.pattern) {
			record.Fields = append(record.Fields, unify.Field{Name: p.Names[i], Type: value})
		}
		return c.New(record)
	case *typed.Binder:
		for _, v := range p.Vars {
			v.Bound = c.Var()
		}
		return c.pattern(p.X)
	}
	return c.Var()
}

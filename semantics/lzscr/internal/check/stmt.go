package check

import (
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/typed"
)

// control infers the terms that sequence or choose among others.
func (c *checker) control(t typed.Term) *unify.Type {
	switch t := t.(type) {
	case *typed.Match:
		c.infer(t.Lambda)
		c.expect(t.Lambda.Param, c.infer(t.Subject), t.Subject.Where())
		return t.Lambda.Result
	case *typed.If:
		c.condition(t.Cond)
		t.Type = c.infer(t.Then)
		c.expect(t.Type, c.infer(t.Else), t.Else.Where())
		return t.Type
	case *typed.Let:
		for _, component := range t.Components {
			c.component(component)
		}
		return c.infer(t.Body)
	case *typed.Do:
		for _, stmt := range t.Stmts {
			if value := c.infer(stmt.Value); stmt.Pattern != nil {
				c.expect(c.pattern(stmt.Pattern), value, stmt.Value.Where())
			}
		}
		return c.infer(t.Result)
	case *typed.Raise:
		c.infer(t.Payload)
		return c.Var()
	case *typed.Catch:
		return c.catch(t)
	case *typed.OrElse:
		t.Type = c.infer(t.Left)
		c.expect(t.Type, c.infer(t.Right), t.Right.Where())
		return t.Type
	}
	return c.Invalid()
}

func (c *checker) catch(t *typed.Catch) *unify.Type {
	result := c.infer(t.Body)
	c.lambda(t.Handler, c.Var(), result)
	for _, clause := range t.Handler.Clauses {
		typed.EachVar(clause.Pattern, func(v *typed.Var) {
			if v.Used {
				c.guess(v.Type)
			}
		})
	}
	return result
}

// guess notes that a value of any type may turn up where t is inferred.
func (c *checker) guess(t *unify.Type) {
	c.guesses = true
	c.Taint(t)
}

func (c *checker) condition(t typed.Term) {
	got := c.infer(t).Resolve()
	if isBoolean(got) {
		got.Origin = source.Loc{} // as unifying would leave it
	} else {
		c.expect(c.boolean(), got, t.Where())
	}
}

func isBoolean(t *unify.Type) bool {
	isBare := func(tag string) bool {
		variant := t.Field(tag)
		return variant != nil && !variant.Resolve().Open && len(variant.Resolve().Args) == 0
	}
	return t.Kind == unify.Union && !t.Open && len(t.Fields) == 2 && isBare("False") && isBare("True")
}

package check

import (
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/greyalien/internal/typed"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
)

func (c *checker) match(e *greyalien.Match) *unify.Type {
	subject, result := c.expr(e.Subject), c.solver.Var()
	for _, arm := range e.Arms {
		outer := c.openScope(arm.Body)
		c.pattern(arm.Pattern, subject)
		result = c.join(result, c.branch(arm.Body), sema.Role{Phrase: "like the first arm"})
		c.closeScope(outer)
	}
	return result
}

var asPattern = sema.Role{Phrase: "as a pattern for this subject"}

func (c *checker) pattern(p greyalien.Pattern, subject *unify.Type) {
	switch p := p.(type) {
	case *greyalien.Wildcard:
	case *greyalien.NamePattern:
		c.namePattern(p, subject)
	default:
		c.expect(p, subject, c.literal(p), asPattern)
	}
}

// namePattern checks a variant or a binding (GR20).
func (c *checker) namePattern(p *greyalien.NamePattern, subject *unify.Type) {
	_, isVariant := c.module.names[p.Name.Name].(*typed.Variant)
	if !isVariant && p.Qualifier == nil && p.Payload == nil {
		c.bind(p, p.Name, index.Variable, subject, p.End)
		return
	}
	payload := c.solver.Invalid()
	if v := c.variantOf(p); v != nil {
		c.use(p, p.Name, v)
		c.expect(p, subject, c.named(p, v.Enum.Key), asPattern)
		if v.Payload != nil {
			payload = v.Payload
		} else if p.Payload != nil {
			c.Errorf(p, "the variant %s has no payload to match", diag.Quote(v.Name)).Notef(v.At, "it is defined here")
		}
	}
	if p.Payload != nil {
		c.pattern(p.Payload, payload)
	}
}

// variantOf returns the variant that a pattern names, or nil after reporting why not.
func (c *checker) variantOf(p *greyalien.NamePattern) *typed.Variant {
	var m typed.Meaning
	if p.Qualifier != nil {
		m = c.qualified(*p.Qualifier, p.Name)
	} else if m = c.module.lookup(p.Name.Name); m == nil {
		c.reportUndefined(c.Context, "variant", p.Name)
	}
	v, isVariant := m.(*typed.Variant)
	if m != nil && !isVariant {
		c.Errorf(p.Name, "%s is %s, not a variant", diag.Quote(p.Name.Name), m.What())
	}
	return v
}

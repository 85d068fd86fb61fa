package infer

import (
	"slices"

	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/term"
)

// pattern returns the type of what p matches, and gives p's variables theirs.
func (c *inferrer) pattern(p term.Pattern) *unify.Type {
	switch p := p.(type) {
	case *term.Bind:
		p.Var.Type = c.Var()
		c.describe(p.Var.Symbol, p.Var.Type)
		return p.Var.Type
	case *term.Literal:
		return c.literal(p)
	case *term.Symbol:
		return c.symbol(p)
	case *term.Tagged:
		return c.Constructor(p.At, p.Tag, c.patterns(p.Payloads)...)
	case *term.TuplePattern:
		return c.tuple(p.At, c.patterns(p.Elements))
	case *term.ListPattern:
		element := c.Var()
		list := c.Named(p.At, term.ListType, element)
		for _, step := range p.Steps {
			want := element
			if step.Rest {
				want = list
			}
			c.expect(want, c.pattern(step.Pattern), step.Pattern.Where())
		}
		return list
	case *term.All:
		whole := c.Var()
		for _, part := range p.Parts {
			c.expect(whole, c.pattern(part), part.Where())
		}
		return whole
	case *term.RecordPattern:
		record := unify.Type{Kind: unify.Record, MayDefault: true, Origin: p.At}
		for i, value := range c.patterns(p.Values) {
			record.Fields = append(record.Fields, unify.Field{Name: p.Names[i], Type: value})
		}
		return c.New(record)
	case *term.Binder:
		for _, v := range p.Vars {
			v.Bound = c.Var()
		}
		return c.pattern(p.X)
	}
	return c.Var()
}

func (c *inferrer) patterns(list []term.Pattern) []*unify.Type {
	types := make([]*unify.Type, len(list))
	for i, p := range list {
		types[i] = c.pattern(p)
	}
	return types
}

// checkTags holds the patterns of a `|` chain to LZ27, and says whether they are
// all constructors and symbols. A nil pattern is a last branch that is no lambda.
func (c *inferrer) checkTags(patterns []term.Pattern) (wellFormed, allTagged bool) {
	first := slices.IndexFunc(patterns, func(p term.Pattern) bool {
		_, _, isTagged := term.TagOf(p)
		return isTagged
	})
	if len(patterns) < 2 || first < 0 {
		return true, false
	}
	wellFormed, allTagged = true, true
	earlier := map[string]term.Pattern{} // for each tag, a branch that takes all its values, or else the last
	for i, p := range patterns {
		tag, payloads, isTagged := term.TagOf(p)
		_, isWildcard := term.Head(p).(*term.Wildcard)
		switch {
		case isTagged && earlier[tag] != nil && !c.mayRepeat(tag, payloads, p, earlier[tag]):
			wellFormed = false
		case isTagged:
			earlier[tag] = p
		case p == nil || isWildcard && i == len(patterns)-1:
			allTagged = false
		default:
			wellFormed = false
			c.diags.Errorf(p.Where(), "this branch must match a constructor or a symbol, as another does").
				Notef(patterns[first].Where(), "the other branch is here").
				Helpf("only the last branch may differ, and it must be `_`")
		}
	}
	return wellFormed, allTagged
}

func (c *inferrer) mayRepeat(tag string, payloads []term.Pattern, p, earlier term.Pattern) bool {
	var d *diag.Diagnostic
	switch _, before, _ := term.TagOf(earlier); {
	case len(before) != len(payloads):
		d = c.diags.Errorf(p.Where(), "the tag %s has %s here, but %d in an earlier branch", diag.Quote(tag), diag.Count(len(payloads), "payload"), len(before))
	case !slices.ContainsFunc(before, func(payload term.Pattern) bool { return !term.MatchesAnything(payload) }):
		d = c.diags.Errorf(p.Where(), "the tag %s is repeated: an earlier branch takes all its values", diag.Quote(tag))
	default:
		return true
	}
	d.Notef(earlier.Where(), "the earlier branch is here")
	return false
}

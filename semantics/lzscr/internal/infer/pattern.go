package infer

import (
	"slices"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/cover"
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
		return c.constructor(p.At, p.Tag, each.Map(p.Payloads, c.pattern)...)
	case *term.TuplePattern:
		return c.tuple(p.At, each.Map(p.Elements, c.pattern))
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
		for i, value := range each.Map(p.Values, c.pattern) {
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
	tags := tagsSoFar{last: map[string]term.Pattern{}}
	for i, p := range patterns {
		_, _, isTagged := term.TagOf(p)
		_, isWildcard := term.Head(p).(*term.Wildcard)
		switch {
		case isTagged:
			wellFormed = c.addBranch(&tags, p) && wellFormed
		case p == nil || isWildcard && i == len(patterns)-1:
			allTagged = false
		default:
			wellFormed = false
			c.Errorf(p.Where(), "this branch must match a constructor or a symbol, as another does").
				Notef(patterns[first].Where(), "the other branch is here").
				Helpf("only the last branch may differ, and it must be `_`")
		}
	}
	return wellFormed, allTagged
}

// tagsSoFar is what the earlier branches of a chain match.
type tagsSoFar struct {
	last  map[string]term.Pattern // the latest branch for each tag
	whole cover.Set[string]       // the tags of which a branch takes all values
}

// addBranch reports whether a branch for a tag may follow the earlier ones.
func (c *inferrer) addBranch(tags *tagsSoFar, p term.Pattern) bool {
	tag, payloads, _ := term.TagOf(p)
	if earlier := tags.last[tag]; earlier != nil {
		if _, before, _ := term.TagOf(earlier); len(before) != len(payloads) {
			c.Errorf(p.Where(), "the tag %s has %s here, but %d in an earlier branch",
				diag.Quote(tag), diag.Count(len(payloads), "payload"), len(before)).
				Notef(earlier.Where(), "the earlier branch is here")
			return false
		}
	}
	if !tags.whole.RequireNew(&c.Context, p.Where(), tag, tag) {
		return false
	}
	tags.last[tag] = p
	if each.Is(payloads, term.MatchesAnything) {
		tags.whole.Take(tag, p.Where())
	}
	return true
}

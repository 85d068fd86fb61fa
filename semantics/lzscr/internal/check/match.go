package check

import (
	"slices"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/cover"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/typed"
)

func (c *checker) lambda(t *typed.Lambda, param, result *unify.Type) {
	t.Param, t.Result = param, result
	if bind, isVariable := t.Clauses[0].Pattern.(*typed.Bind); isVariable && len(t.Clauses) == 1 {
		c.bind(bind, param) // the usual case needs no unknown of its own
	} else {
		c.parameter(t)
	}
	for _, clause := range t.Clauses {
		if d := c.check(clause.Body, result); d != nil {
			explainBareTag(d, t)
		}
	}
}

// parameter unifies the patterns of a lambda's clauses with each other, and with its Param.
func (c *checker) parameter(t *typed.Lambda) {
	patterns := make([]typed.Pattern, len(t.Clauses))
	for i, clause := range t.Clauses {
		patterns[i] = clause.Pattern
	}
	wellFormed, allTagged := c.checkTags(patterns)
	own := c.pattern(patterns[0])
	for _, p := range patterns[1:] {
		if other := c.pattern(p); wellFormed {
			wellFormed = c.expect(own, other, p.Where()) == nil
		}
	}
	if t.Closed = wellFormed && allTagged; t.Closed {
		own = c.closed(own, t.At, patterns)
	}
	c.expect(t.Param, own, patterns[0].Where())
}

// closed closes the union of the patterns' tags.
func (c *checker) closed(open *unify.Type, at source.Loc, patterns []typed.Pattern) *unify.Type {
	union, seen := unify.Type{Kind: unify.Union, Origin: at}, map[string]bool{}
	for _, p := range patterns {
		if tag, _, _ := typed.TagOf(p); !seen[tag] && open.Field(tag) != nil {
			union.Fields = append(union.Fields, unify.Field{Name: tag, Type: open.Field(tag)})
			seen[tag] = true
		}
	}
	closed := c.New(union)
	c.expect(closed, open, at)
	return closed
}

func (c *checker) alternation(t *typed.Alt) *unify.Type {
	var patterns []typed.Pattern
	for _, branch := range t.Branches {
		if lambda, ok := branch.(*typed.Lambda); ok {
			patterns = append(patterns, lambda.Clauses[0].Pattern)
		}
	}
	_, endsInLambda := t.Branches[len(t.Branches)-1].(*typed.Lambda)
	if !endsInLambda {
		patterns = append(patterns, nil)
	}
	wellFormed, _ := c.checkTags(patterns)
	function := c.Func(t.At, c.Var(), c.Var())
	for _, branch := range t.Branches {
		if inferred := c.infer(branch); wellFormed {
			c.expect(function, inferred, branch.Where())
		}
	}
	return function
}

// checkTags holds the patterns of a `|` chain to LZ27, and says whether they are
// all constructors and symbols. A nil pattern is a last branch that is no lambda.
func (c *checker) checkTags(patterns []typed.Pattern) (wellFormed, allTagged bool) {
	first := slices.IndexFunc(patterns, func(p typed.Pattern) bool {
		_, _, isTagged := typed.TagOf(p)
		return isTagged
	})
	if len(patterns) < 2 || first < 0 {
		return true, false
	}
	wellFormed, allTagged = true, true
	tags := tagsSoFar{last: map[string]typed.Pattern{}}
	for i, p := range patterns {
		_, _, isTagged := typed.TagOf(p)
		_, isWildcard := typed.Head(p).(*typed.Wildcard)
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
	last  map[string]typed.Pattern // the latest branch for each tag
	whole cover.Set[string]        // the tags of which a branch takes all values
}

// addBranch reports whether a branch for a tag may follow the earlier ones.
func (c *checker) addBranch(tags *tagsSoFar, p typed.Pattern) bool {
	tag, payloads, _ := typed.TagOf(p)
	if earlier := tags.last[tag]; earlier != nil {
		if _, before, _ := typed.TagOf(earlier); len(before) != len(payloads) {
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
	if each.Is(payloads, typed.MatchesAnything) {
		tags.whole.Take(tag, p.Where())
	}
	return true
}

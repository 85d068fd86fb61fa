package main

import (
	"errors"
	"fmt"
	"slices"

	"pentaglot/internal/base/ebnf"
)

// checkCycles refuses a rule that could call itself without bound.
func (g *grammar) checkCycles(r *rule) error {
	if g.leadsToItself(r, g.unnestedNames) {
		return errors.New("it leads back to itself through no parsing.Nested field")
	}
	if g.leadsToItself(r, g.leftmostNames) {
		return errors.New("it is left-recursive")
	}
	return nil
}

// leadsToItself follows the names that edges picks from each rule.
func (g *grammar) leadsToItself(r *rule, edges func(*ebnf.Term) []*ebnf.Term) bool {
	reached := map[*rule]bool{}
	var visit func(*rule)
	visit = func(from *rule) {
		for _, name := range edges(from.body) {
			if to := g.target(name); !reached[to] {
				reached[to] = true
				visit(to)
			}
		}
	}
	visit(r)
	return reached[r]
}

func (g *grammar) unnestedNames(t *ebnf.Term) (names []*ebnf.Term) {
	t.Walk(func(t *ebnf.Term) {
		if t.Kind == ebnf.Name && g.captures[t].wrapper != nested {
			names = append(names, t)
		}
	})
	return names
}

// leftmostNames returns the names that may be tried before t has consumed a token.
func (g *grammar) leftmostNames(t *ebnf.Term) (names []*ebnf.Term) {
	if t.Kind == ebnf.Name {
		return []*ebnf.Term{t}
	}
	for _, part := range t.Parts {
		names = append(names, g.leftmostNames(part)...)
		if t.Kind == ebnf.Sequence && !g.isNullable(part) {
			break
		}
	}
	return names
}

// checkTerms refuses the corners in which participle's choices do not follow from
// the next tokens, or in which it would drop or merge captures.
func (g *grammar) checkTerms(r *rule) error {
	c := &termChecker{grammar: g, captured: map[*field]bool{}}
	c.check(r.body, surroundings{})
	for _, f := range r.fields {
		if !c.captured[f] {
			c.failf("field %s: its tag captures nothing", f.name)
		}
	}
	return c.err
}

type termChecker struct {
	*grammar
	captured map[*field]bool
	err      error // the first one
}

type surroundings struct{ loop, lookahead bool }

func (c *termChecker) failf(format string, args ...any) {
	if c.err == nil {
		c.err = fmt.Errorf(format, args...)
	}
}

func (c *termChecker) check(t *ebnf.Term, in surroundings) {
	if f := c.captures[t]; f != nil {
		if !f.isSlice && (c.captured[f] || in.loop) {
			c.failf("field %s: it may capture more than once, and is no slice", f.name)
		}
		if f.wrapper == recovered && in.lookahead {
			c.failf("field %s: a lookahead cannot recover", f.name)
		}
		c.captured[f] = true
	}
	switch t.Kind {
	case ebnf.Token:
		if t.Text == "EOF" {
			c.failf("EOF may stand only in a lookahead of one token")
		}
	case ebnf.Sequence:
		if c.isNullable(t) && slices.ContainsFunc(t.Parts, isLookahead) && !in.lookahead {
			c.failf("%s has a lookahead, but may match nothing", t)
		}
	case ebnf.Literal, ebnf.Name:
	default:
		if i := slices.IndexFunc(t.Parts, c.isNullable); i >= 0 {
			c.failf("%s may match nothing, in %s", t.Parts[i], t)
		}
	}
	if isLookahead(t) && c.isOneToken(t.Parts[0]) {
		return
	}
	in.loop = in.loop || t.Kind == ebnf.ZeroOrMore || t.Kind == ebnf.OneOrMore
	in.lookahead = in.lookahead || isLookahead(t)
	for _, part := range t.Parts {
		c.check(part, in)
	}
}

package main

import (
	"fmt"
	"go/token"
	"slices"
	"strings"

	"pentaglot/internal/base/each"
	"pentaglot/internal/base/ebnf"
)

// grammar is what the passes know of a package.
type grammar struct {
	packageName string
	rules       []*rule // in the order of the source
	// classes gives the Go constant for each class that tags may name.
	classes map[string]string
	// captures gives the field that a term is stored in. Every ebnf.Name has one.
	captures map[*ebnf.Term]*field
}

// rule is a struct with parser tags.
type rule struct {
	name       string
	position   token.Position
	hasSpan    bool // it embeds parsing.Rule
	fields     []*field
	body       *ebnf.Term
	isNullable bool // it can match without consuming a token
}

// field is a tagged field. Its Go type is a slice or not, of a pointer or not, of an element.
type field struct {
	name, tag          string
	isSlice, isPointer bool
	// element is "bool", "lexer.Token" or the name of a rule.
	element string
	// wrapper is "Built", "Nested" or "Recovered" if the rule is wrapped so.
	wrapper string
}

const (
	boolType  = "bool"
	tokenType = "lexer.Token"

	built     = "Built"
	nested    = "Nested"
	recovered = "Recovered"
)

// eachRule runs passes in turn over all the rules, until one fails.
func (g *grammar) eachRule(passes ...func(*rule) error) error {
	for _, pass := range passes {
		for _, r := range g.rules {
			if err := pass(r); err != nil {
				return r.blame(err)
			}
		}
	}
	return nil
}

func (r *rule) blame(err error) error { return fmt.Errorf("%s: rule %s: %w", r.position, r.name, err) }

func (g *grammar) ruleNamed(name string) *rule {
	for _, r := range g.rules {
		if r.name == name {
			return r
		}
	}
	return nil
}

// target returns the rule that an ebnf.Name refers to.
func (g *grammar) target(name *ebnf.Term) *rule { return g.ruleNamed(g.captures[name].element) }

// findNullableRules iterates to a fixed point, as the rules are recursive.
func (g *grammar) findNullableRules() {
	for changed := true; changed; {
		changed = false
		for _, r := range g.rules {
			if !r.isNullable && g.isNullable(r.body) {
				r.isNullable, changed = true, true
			}
		}
	}
}

// isNullable reports whether a term can match without consuming a token.
func (g *grammar) isNullable(t *ebnf.Term) bool {
	switch t.Kind {
	case ebnf.Literal, ebnf.Token:
		return false
	case ebnf.Name:
		return g.captures[t].wrapper != recovered && g.target(t).isNullable
	case ebnf.Sequence, ebnf.OneOrMore:
		return each.Is(t.Parts, g.isNullable)
	case ebnf.Choice:
		return slices.ContainsFunc(t.Parts, g.isNullable)
	}
	return true
}

// isOneToken reports whether a term is a token, or a choice of tokens that are not captured apart.
func (g *grammar) isOneToken(t *ebnf.Term) bool {
	if t.Kind == ebnf.Choice {
		return each.Is(t.Parts, func(part *ebnf.Term) bool { return g.captures[part] == nil && g.isOneToken(part) })
	}
	return t.Kind == ebnf.Literal || t.Kind == ebnf.Token
}

func isLookahead(t *ebnf.Term) bool { return t.Kind == ebnf.Ahead || t.Kind == ebnf.NotAhead }

func capitalise(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

// Package ebnf is a grammar as data, with a printer and a reader for its notation.
// The reader also takes the notation of participle's errors. Participle's own
// reader builds a parser when the program starts, which every run would pay for.
package ebnf

import "slices"

// Grammar is a list of rules, the start rule first.
type Grammar []Rule

// Rule defines a name.
type Rule struct {
	Name string
	Body *Term
}

// Kind says what a Term is.
type Kind int

const (
	Literal  Kind = iota // Text is the token's text
	Token                // Text is the token's class
	Name                 // Text is a rule's name
	Sequence             // Parts in order
	Choice               // the first of Parts that matches
	Optional             // the rest have one part
	ZeroOrMore
	OneOrMore
	Ahead    // the part follows, and is not consumed
	NotAhead // the part does not follow
)

// Term is part of a rule.
type Term struct {
	Kind Kind
	Text string
	// Class, if set, is the class that a Literal's token must have too.
	Class string
	Parts []*Term
}

// Walk calls visit for t and every term in it, in the order written.
func (t *Term) Walk(visit func(*Term)) {
	visit(t)
	for _, part := range t.Parts {
		part.Walk(visit)
	}
}

// Group returns a term that has parts. A Sequence or a Choice of one part is that part.
func Group(kind Kind, parts ...*Term) *Term {
	if len(parts) == 1 && (kind == Sequence || kind == Choice) {
		return parts[0]
	}
	return &Term{Kind: kind, Parts: parts}
}

// Body returns the body of the rule with a name, or nil.
func (g Grammar) Body(name string) *Term {
	for _, rule := range g {
		if rule.Name == name {
			return rule.Body
		}
	}
	return nil
}

// Reachable returns the rules that the first one leads to, in their order.
func (g Grammar) Reachable() Grammar {
	reached := map[string]bool{}
	var reach func(*Term)
	reach = func(t *Term) {
		if t.Kind == Name && !reached[t.Text] {
			reached[t.Text] = true
			g.Body(t.Text).Walk(reach)
		}
	}
	reach(&Term{Kind: Name, Text: g[0].Name})
	return slices.DeleteFunc(slices.Clone(g), func(r Rule) bool { return !reached[r.Name] })
}

// Package ebnf is a grammar as data, read from the notation that participle
// prints. Participle's own reader builds a parser when the program starts,
// which every run would pay for.
package ebnf

import (
	"strconv"
	"strings"
)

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

// Parse reads rules of the form "Name = body .", one a line.
func Parse(text string) Grammar {
	var g Grammar
	for line := range strings.Lines(text) {
		name, body, _ := strings.Cut(line, " = ")
		g = append(g, Rule{name, ParseTerm(strings.TrimSuffix(strings.TrimSpace(body), " ."))})
	}
	return g
}

// ParseTerm reads the body of a rule.
func ParseTerm(text string) *Term { return (&reader{text}).choice() }

type reader struct{ rest string }

func (r *reader) take(prefix string) (found bool) {
	r.rest, found = strings.CutPrefix(r.rest, prefix)
	return found
}

func (r *reader) choice() *Term {
	parts := []*Term{r.sequence()}
	for r.take(" | ") {
		parts = append(parts, r.sequence())
	}
	return group(Choice, parts)
}

func (r *reader) sequence() *Term {
	parts := []*Term{r.repetition()}
	for !strings.HasPrefix(r.rest, " | ") && r.take(" ") {
		parts = append(parts, r.repetition())
	}
	return group(Sequence, parts)
}

func group(kind Kind, parts []*Term) *Term {
	if len(parts) == 1 {
		return parts[0]
	}
	return &Term{Kind: kind, Parts: parts}
}

func (r *reader) repetition() *Term {
	term := r.atom()
	for {
		switch {
		case r.take("?"):
			term = &Term{Kind: Optional, Parts: []*Term{term}}
		case r.take("*"):
			term = &Term{Kind: ZeroOrMore, Parts: []*Term{term}}
		case r.take("+"):
			term = &Term{Kind: OneOrMore, Parts: []*Term{term}}
		case r.take("!"):
		default:
			return term
		}
	}
}

func (r *reader) atom() *Term {
	switch {
	case r.take("(?= "):
		return &Term{Kind: Ahead, Parts: []*Term{r.bracketed()}}
	case r.take("(?! "):
		return &Term{Kind: NotAhead, Parts: []*Term{r.bracketed()}}
	case r.take("("):
		return r.bracketed()
	}
	if quoted, err := strconv.QuotedPrefix(r.rest); err == nil {
		r.take(quoted)
		text, _ := strconv.Unquote(quoted)
		return &Term{Kind: Literal, Text: text}
	}
	word := r.rest[:strings.IndexAny(r.rest+" ", " )?*+!")]
	r.take(word)
	if class, isToken := strings.CutPrefix(word, "<"); isToken {
		return &Term{Kind: Token, Text: strings.TrimSuffix(class, ">")}
	}
	return &Term{Kind: Name, Text: word}
}

func (r *reader) bracketed() *Term {
	term := r.choice()
	r.take(")")
	return term
}

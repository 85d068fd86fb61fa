package ebnf

import (
	"strconv"
	"strings"
)

// Parse reads rules of the form "Name = body .", one a line.
func Parse(text string) Grammar {
	var g Grammar
	for line := range strings.Lines(strings.TrimSpace(text)) {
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
	return Group(Choice, parts...)
}

func (r *reader) sequence() *Term {
	parts := []*Term{r.repetition()}
	for !strings.HasPrefix(r.rest, " | ") && r.take(" ") {
		parts = append(parts, r.repetition())
	}
	return Group(Sequence, parts...)
}

func (r *reader) repetition() *Term {
	term := r.atom()
	for {
		switch {
		case r.take("?"):
			term = Group(Optional, term)
		case r.take("*"):
			term = Group(ZeroOrMore, term)
		case r.take("+"):
			term = Group(OneOrMore, term)
		default:
			return term
		}
	}
}

func (r *reader) atom() *Term {
	switch {
	case r.take("(?= "):
		return Group(Ahead, r.bracketed())
	case r.take("(?! "):
		return Group(NotAhead, r.bracketed())
	case r.take("("):
		return r.bracketed()
	}
	if quoted, err := strconv.QuotedPrefix(r.rest); err == nil {
		r.take(quoted)
		text, _ := strconv.Unquote(quoted)
		literal := &Term{Kind: Literal, Text: text}
		if r.take(":") {
			literal.Class = r.word()
		}
		return literal
	}
	word := r.word()
	if class, isToken := strings.CutPrefix(word, "<"); isToken {
		return &Term{Kind: Token, Text: strings.TrimSuffix(class, ">")}
	}
	return &Term{Kind: Name, Text: word}
}

func (r *reader) word() string {
	word := r.rest
	if end := strings.IndexAny(word, " )?*+"); end >= 0 {
		word = word[:end]
	}
	r.take(word)
	return word
}

func (r *reader) bracketed() *Term {
	term := r.choice()
	r.take(")")
	return term
}

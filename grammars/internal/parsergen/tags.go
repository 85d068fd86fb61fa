package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pentaglot/internal/base/ebnf"
)

// tagToken is a token of a tag. The one after the last has no text.
type tagToken struct {
	text  string
	field *field
}

var tagTokenPattern = regexp.MustCompile(`'(?:\\.|[^'\\])*'|\w+|@@|\(\?[=!]|\S`)

// tagParser reads the tags of a struct as one text:
//
//	Choice   = Sequence ("|" Sequence)* .
//	Sequence = (Capture ("?" | "*" | "+")?)+ .
//	Capture  = "@@" | "@"? Atom .
//	Atom     = <Literal> (":" <Class>)? | <Class> | ("(" | "(?=" | "(?!") Choice ")" .
type tagParser struct {
	*grammar
	rest []tagToken
	err  error // the first one; it ends the tokens
}

// parseTags gives a rule its body.
func (g *grammar) parseTags(r *rule) error {
	p := &tagParser{grammar: g}
	for _, f := range r.fields {
		for _, text := range tagTokenPattern.FindAllString(f.tag, -1) {
			p.rest = append(p.rest, tagToken{text, f})
		}
	}
	p.rest = append(p.rest, tagToken{field: r.fields[len(r.fields)-1]})
	r.body = p.choice()
	if p.peek() != "" {
		p.refuse(p.next())
	}
	return p.err
}

func (p *tagParser) peek() string { return p.rest[0].text }

func (p *tagParser) next() tagToken {
	t := p.rest[0]
	if t.text != "" {
		p.rest = p.rest[1:]
	}
	return t
}

func (p *tagParser) accept(text string) bool {
	found := p.peek() == text
	if found {
		p.next()
	}
	return found
}

func (p *tagParser) failf(at tagToken, format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf("field %s: %s", at.field.name, fmt.Sprintf(format, args...))
	}
	p.rest = p.rest[len(p.rest)-1:]
}

func (p *tagParser) refuse(t tagToken) {
	if t.text == "" {
		p.failf(t, "the tags end too soon")
	} else {
		p.failf(t, "%s is not understood here", t.text)
	}
}

func (p *tagParser) choice() *ebnf.Term {
	alternatives := []*ebnf.Term{p.sequence()}
	for p.accept("|") {
		alternatives = append(alternatives, p.sequence())
	}
	return ebnf.Group(ebnf.Choice, alternatives...)
}

var repetitions = map[string]ebnf.Kind{"?": ebnf.Optional, "*": ebnf.ZeroOrMore, "+": ebnf.OneOrMore}

func (p *tagParser) sequence() *ebnf.Term {
	var parts []*ebnf.Term
	for len(parts) == 0 || !slices.Contains([]string{"|", ")", ""}, p.peek()) {
		part := p.capture()
		if kind, repeats := repetitions[p.peek()]; repeats {
			p.next()
			part = ebnf.Group(kind, part)
		}
		parts = append(parts, part)
	}
	return ebnf.Group(ebnf.Sequence, parts...)
}

func (p *tagParser) capture() *ebnf.Term {
	at := p.rest[0]
	f := at.field
	var term *ebnf.Term
	switch {
	case p.accept("@@"):
		term = &ebnf.Term{Kind: ebnf.Name, Text: capitalise(f.element)}
		if p.ruleNamed(f.element) == nil {
			p.failf(at, "@@ needs a rule, and %s is none", f.element)
		}
	case p.accept("@"):
		term = p.atom()
		if !p.isOneToken(term) || p.captures[term] != nil {
			p.failf(at, "@ must capture exactly one token")
		}
		holdsToken := f.element == tokenType || f.element == boolType && !f.isPointer
		if !holdsToken || f.isSlice || f.wrapper != "" {
			p.failf(at, "@ needs a lexer.Token, a *lexer.Token or a bool")
		}
	default:
		return p.atom()
	}
	p.captures[term] = f
	return term
}

func (p *tagParser) atom() *ebnf.Term {
	switch t := p.next(); {
	case t.text == "(":
		return p.bracketed()
	case t.text == "(?=":
		return ebnf.Group(ebnf.Ahead, p.bracketed())
	case t.text == "(?!":
		return ebnf.Group(ebnf.NotAhead, p.bracketed())
	case strings.HasPrefix(t.text, "'") && len(t.text) > len("''"):
		return p.literal(t)
	default:
		return &ebnf.Term{Kind: ebnf.Token, Text: p.class(t)}
	}
}

func (p *tagParser) bracketed() *ebnf.Term {
	term := p.choice()
	if !p.accept(")") {
		p.refuse(p.next())
	}
	return term
}

func (p *tagParser) literal(t tagToken) *ebnf.Term {
	text, err := strconv.Unquote(`"` + t.text[1:len(t.text)-1] + `"`)
	if err != nil {
		p.refuse(t)
	}
	literal := &ebnf.Term{Kind: ebnf.Literal, Text: text}
	if p.accept(":") {
		literal.Class = p.class(p.next())
	}
	return literal
}

func (p *tagParser) class(t tagToken) string {
	if p.classes[t.text] == "" {
		p.refuse(t)
	}
	return t.text
}

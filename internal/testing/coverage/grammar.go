// Package coverage measures what a set of programs leaves out of a language: a
// [Replayer] finds the terms of its grammar, and [Builtins] its built-in names.
package coverage

import (
	"fmt"

	"pentaglot/internal/base/ebnf"
	"pentaglot/internal/base/frontend"
)

// Replayer runs a grammar over tokens, to learn which of its terms they use.
type Replayer struct {
	grammar ebnf.Grammar
	rules   map[string]*ebnf.Term
	used    map[*ebnf.Term]bool

	tokens []frontend.Token
	trail  []*ebnf.Term // the terms matched on the way to the current token
}

// NewReplayer starts with no term used.
func NewReplayer(grammar ebnf.Grammar) *Replayer {
	r := &Replayer{grammar: grammar, rules: map[string]*ebnf.Term{}, used: map[*ebnf.Term]bool{}}
	for _, rule := range grammar {
		r.rules[rule.Name] = rule.Body
	}
	return r
}

// Replay reports whether the tokens are a whole file. Only then do their terms count as used.
func (r *Replayer) Replay(tokens []frontend.Token) bool {
	r.tokens, r.trail = tokens, r.trail[:0]
	if end, ok := r.match(r.grammar[0].Body, 0); !ok || end < len(tokens) {
		return false
	}
	for _, term := range r.trail {
		r.used[term] = true
	}
	return true
}

// match returns where t ends, or else how far it got. As in the parser, a term
// that fails past its first token leaves no other choice.
func (r *Replayer) match(t *ebnf.Term, at int) (end int, ok bool) {
	mark := len(r.trail)
	if end, ok = r.matchKind(t, at); !ok || t.Kind == ebnf.Ahead || t.Kind == ebnf.NotAhead {
		r.trail = r.trail[:mark]
	} else {
		r.trail = append(r.trail, t)
	}
	return end, ok
}

func (r *Replayer) matchKind(t *ebnf.Term, at int) (end int, ok bool) {
	switch t.Kind {
	case ebnf.Literal, ebnf.Token:
		if at < len(r.tokens) && fits(t, r.tokens[at]) {
			return at + 1, true
		}
		return at, at == len(r.tokens) && t.Kind == ebnf.Token && t.Text == "EOF"
	case ebnf.Name:
		return r.match(r.rules[t.Text], at)
	case ebnf.Sequence:
		for _, part := range t.Parts {
			if at, ok = r.match(part, at); !ok {
				break
			}
		}
		return at, ok
	case ebnf.Choice:
		for _, part := range t.Parts {
			if end, ok = r.match(part, at); ok || end > at {
				break
			}
		}
		return end, ok
	case ebnf.Ahead, ebnf.NotAhead:
		_, ok = r.match(t.Parts[0], at)
		return at, ok == (t.Kind == ebnf.Ahead)
	}
	for count := 0; ; count++ {
		if end, ok = r.match(t.Parts[0], at); !ok {
			return end, end == at && (count > 0 || t.Kind != ebnf.OneOrMore)
		}
		if end == at || t.Kind == ebnf.Optional {
			return end, true
		}
		at = end
	}
}

func fits(t *ebnf.Term, token frontend.Token) bool {
	if t.Kind == ebnf.Token {
		return t.Text == token.Class
	}
	return t.Text == token.Text && (t.Class == "" || t.Class == token.Class)
}

// Gaps describes the outermost terms that nothing has used.
func (r *Replayer) Gaps() (gaps []string) {
	for _, rule := range r.grammar {
		var search func(*ebnf.Term)
		search = func(t *ebnf.Term) {
			switch {
			case t.Kind == ebnf.Ahead || t.Kind == ebnf.NotAhead:
			case !r.used[t]:
				gaps = append(gaps, fmt.Sprintf("%s in %s", t, rule))
			default:
				for _, part := range t.Parts {
					search(part)
				}
			}
		}
		search(rule.Body)
	}
	return gaps
}

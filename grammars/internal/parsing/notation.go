package parsing

import (
	"slices"
	"sync"

	"pentaglot/internal/base/each"
	"pentaglot/internal/base/ebnf"
)

// notation is Generated.EBNF, read when an error first needs it.
type notation struct {
	read  sync.Once
	rules ebnf.Grammar
}

func (g *Grammar) allRules() ebnf.Grammar {
	g.notation.read.Do(func() { g.notation.rules = ebnf.Parse(g.Generated.EBNF) })
	return g.notation.rules
}

// Rules returns the grammar of a file for people to read: the rules that the first
// one leads to, with the operators and their precedence spelt out.
func (g *Grammar) Rules() ebnf.Grammar {
	var rules ebnf.Grammar
	for _, rule := range ebnf.Parse(g.Generated.EBNF) {
		if len(g.Precedence) > 0 && rule.Name == g.Precedence[0].Rule {
			rules = append(rules, g.Precedence.rules(rule.Body.Parts[0])...)
			continue
		}
		rules = append(rules, rule)
		rule.Body.Walk(func(term *ebnf.Term) {
			if term.Kind == ebnf.Token && term.Text == "Operator" {
				*term = *anyOperator(g.Lexicon.Operators)
			}
		})
	}
	return rules.Reachable()
}

// rules returns a rule for each level. The tightest joins operands.
func (p Precedence) rules(operand *ebnf.Term) ebnf.Grammar {
	rules := make(ebnf.Grammar, len(p))
	for i, level := range slices.Backward(p) {
		self := &ebnf.Term{Kind: ebnf.Name, Text: level.Rule}
		repetition, right := ebnf.ZeroOrMore, *operand
		switch level.Associativity {
		case Right:
			repetition, right = ebnf.Optional, *self
		case None:
			repetition = ebnf.Optional
		}
		rest := ebnf.Group(repetition, ebnf.Group(ebnf.Sequence, anyOperator(level.Operators), &right))
		rules[i] = ebnf.Rule{Name: level.Rule, Body: ebnf.Group(ebnf.Sequence, operand, rest)}
		operand = self
	}
	return rules
}

func anyOperator(texts []string) *ebnf.Term {
	return ebnf.Group(ebnf.Choice, each.Map(texts, func(text string) *ebnf.Term {
		return &ebnf.Term{Kind: ebnf.Literal, Text: text, Class: "Operator"}
	})...)
}

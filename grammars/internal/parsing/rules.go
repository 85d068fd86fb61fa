package parsing

import (
	"slices"
	"strings"

	"pentaglot/internal/ebnf"
)

// Rules derives the grammar of a file from the parser: the rules that the first
// production leads to, in the order met.
func (g *Grammar) Rules() ebnf.Grammar {
	p := g.acquire()
	all := ebnf.Parse(unwrapNames(p.rules.String()))
	g.release(p)

	var rules ebnf.Grammar
	var include func(name string)
	var visit func(*ebnf.Term)
	include = func(name string) {
		named := func(r ebnf.Rule) bool { return r.Name == name }
		if i := slices.IndexFunc(all, named); i >= 0 && !slices.ContainsFunc(rules, named) {
			rules = append(rules, all[i])
			visit(all[i].Body)
		}
	}
	visit = func(term *ebnf.Term) {
		if term.Kind == ebnf.Name {
			include(term.Text)
		}
		for _, part := range term.Parts {
			visit(part)
		}
		if term.Kind == ebnf.Token && term.Text == "operator" {
			*term = ebnf.Term{Kind: ebnf.Choice, Parts: Map(g.Lexicon.Operators, func(text string) *ebnf.Term {
				return &ebnf.Term{Kind: ebnf.Literal, Text: text}
			})}
		}
	}
	const wrappers = 2 // allRules and anyRule
	include(all[wrappers].Name)
	return rules
}

// Keywords lists the reserved words.
func (g *Grammar) Keywords() []string { return g.Lexicon.Keywords }

// unwrapNames turns "Nested[path/to/package.expr]" into "Expr".
func unwrapNames(notation string) string {
	for _, wrapper := range []string{"Nested[", "Recovered["} {
		pieces := strings.Split(notation, wrapper)
		for i, piece := range pieces[1:] {
			qualified, rest, _ := strings.Cut(piece, "]")
			pieces[i+1] = capitalise(qualified[strings.LastIndexByte(qualified, '.')+1:]) + rest
		}
		notation = strings.Join(pieces, "")
	}
	return notation
}

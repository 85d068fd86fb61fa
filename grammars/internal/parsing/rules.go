package parsing

import (
	"reflect"
	"regexp"
	"slices"
	"strings"

	"pentaglot/internal/base/ebnf"
)

// Rules derives the grammar of a file from the parser: the rules that the first
// production leads to, in the order met.
func (g *Grammar) Rules() ebnf.Grammar {
	p := g.acquire()
	p.compileRest()
	all := ebnf.Parse(unwrapNames(p.rules.String()))
	g.release(p)

	tags := map[string]string{}
	for _, production := range g.Productions {
		collectTags(reflect.TypeOf(production.rule), tags)
	}
	all = append(all, g.operatorRule())

	var rules ebnf.Grammar
	var include func(name string)
	include = func(name string) {
		named := func(r ebnf.Rule) bool { return r.Name == name }
		i := slices.IndexFunc(all, named)
		if i < 0 || slices.ContainsFunc(rules, named) {
			return
		}
		rules = append(rules, all[i])
		g.restoreClasses(all[i].Body, tags[name])
		all[i].Body.Walk(func(term *ebnf.Term) {
			if term.Kind == ebnf.Token && term.Text == operatorClass {
				term.Kind = ebnf.Name
			}
			if term.Kind == ebnf.Name {
				include(term.Text)
			}
		})
	}
	const wrappers = 2 // allRules and anyRule
	include(all[wrappers].Name)
	return rules
}

const operatorClass = "Operator"

// operatorRule spells out the class of operators.
func (g *Grammar) operatorRule() ebnf.Rule {
	return ebnf.Rule{Name: operatorClass, Body: &ebnf.Term{Kind: ebnf.Choice, Parts: Map(g.Lexicon.Operators, func(text string) *ebnf.Term {
		return &ebnf.Term{Kind: ebnf.Literal, Text: text, Class: operatorClass}
	})}}
}

// collectTags joins the tags of the rule t, and of each rule that it leads to.
func collectTags(t reflect.Type, tags map[string]string) {
	for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		t = t.Elem()
	}
	name := capitalise(t.Name())
	if _, met := tags[name]; met || t.Kind() != reflect.Struct {
		return
	}
	tags[name] = ""
	for _, field := range reflect.VisibleFields(t) {
		if tag := field.Tag.Get("parser"); tag != "" {
			tags[name] += tag + " "
			collectTags(field.Type, tags)
		}
	}
}

// restoreClasses puts back what participle's notation loses of a rule's tags: the
// capitals of token classes, and the class in a literal such as '[':TypeList.
func (g *Grammar) restoreClasses(body *ebnf.Term, tags string) {
	literals := regexp.MustCompile(`'(?:\\.|[^'\\])*'(?::(\w+))?`).FindAllStringSubmatch(tags, -1)
	body.Walk(func(term *ebnf.Term) {
		if term.Kind == ebnf.Literal && len(literals) > 0 {
			term.Class, literals = literals[0][1], literals[1:]
		}
		if term.Kind == ebnf.Token {
			for class := range g.Lexicon.Symbols() {
				if strings.EqualFold(class, term.Text) {
					term.Text = class
				}
			}
		}
	})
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

package main

import (
	"fmt"
	"slices"
	"strings"

	"pentaglot/internal/base/ebnf"
)

// emitter writes methods of fastPath. In each, p is the parser and r the rule
// struct, and false is returned at the first token that does not fit.
type emitter struct {
	*grammar
	out *strings.Builder
	// helpers holds the further methods that each rule has been found to need.
	helpers map[*rule][]string
	defined map[string]bool
}

func (e *emitter) linef(format string, args ...any) { fmt.Fprintf(e.out, format+"\n", args...) }

// written returns what write writes, which goes nowhere else.
func (e *emitter) written(write func()) string {
	outer := e.out
	defer func() { e.out = outer }()
	e.out = &strings.Builder{}
	write()
	return e.out.String()
}

// helper defines a method that belongs with a rule, once.
func (e *emitter) helper(r *rule, method string, write func()) {
	if !e.defined[method] {
		e.defined[method] = true
		code := e.written(write)
		e.helpers[r] = append(e.helpers[r], code)
	}
}

func (e *emitter) ruleMethod(r *rule) {
	e.linef("// %s", notationOf(r))
	e.linef("func (p fastPath) %s(r *%[1]s) bool {", r.name)
	if r.hasSpan {
		e.linef("start := p.Position()")
	}
	e.term(r.body, false)
	if r.hasSpan {
		e.linef("r.Rule = p.Since(start)")
	}
	e.linef("return true\n}")
}

// term writes the statements that match a term. Started says that the code
// around them has tested e.starts(t) already.
func (e *emitter) term(t *ebnf.Term, started bool) {
	switch {
	case e.isOneToken(t):
		e.token(t, started)
	case isLookahead(t):
		e.require(e.holds(t))
	case t.Kind == ebnf.Name:
		e.subrule(t, started)
	case t.Kind == ebnf.Sequence:
		e.sequence(t.Parts, started)
	case t.Kind == ebnf.Choice:
		e.choice(t.Parts, started)
	default:
		e.repetition(t, started)
	}
}

func (e *emitter) require(test condition) { e.linef("if %s {\nreturn false\n}", not(test)) }

func (e *emitter) token(t *ebnf.Term, started bool) {
	f := e.captures[t]
	if !started && f == nil && t.Kind == ebnf.Literal && t.Class == "" {
		e.require(call("p.Accept(%q)", t.Text))
		return
	}
	if !started {
		e.require(e.starts(t))
	}
	switch {
	case f == nil:
		e.linef("p.Skip()")
	case f.element == boolType:
		e.linef("p.Skip()\nr.%s = true", f.name)
	case f.isPointer:
		e.linef("r.%s = new(p.Take())", f.name)
	default:
		e.linef("r.%s = p.Take()", f.name)
	}
}

func (e *emitter) subrule(name *ebnf.Term, started bool) {
	f := e.captures[name]
	if f.wrapper == recovered && !started {
		e.require(e.starts(name))
	}
	place := "&r." + f.name
	if f.isSlice {
		place = "parsing.Append(" + place + ")"
	}
	if f.isPointer {
		place = "parsing.New(" + place + ")"
	}
	switch f.wrapper {
	case "":
		e.require(call("p.%s(%s)", f.element, place))
	case recovered:
		e.linef("p.%s(%s)", e.itemMethod(e.target(name)), place)
	default:
		e.require(call("p.%s(%s)", e.nodeMethod(e.target(name), f.wrapper), place))
	}
}

func (e *emitter) sequence(parts []*ebnf.Term, started bool) {
	for started && isLookahead(parts[0]) {
		parts = parts[1:]
	}
	for i, part := range parts {
		e.term(part, started && i == 0 && !e.isNullable(part))
	}
}

func (e *emitter) choice(alternatives []*ebnf.Term, started bool) {
	e.linef("switch {")
	for i, alternative := range alternatives {
		if i < len(alternatives)-1 {
			e.linef("case %s:", e.starts(alternative))
			e.term(alternative, true)
		} else {
			e.linef("default:")
			e.term(alternative, started)
		}
	}
	e.linef("}")
}

func (e *emitter) repetition(t *ebnf.Term, started bool) {
	body, keyword := t.Parts[0], "for"
	if t.Kind == ebnf.Optional {
		keyword = "if"
	}
	if t.Kind == ebnf.OneOrMore && !started {
		e.require(e.starts(body))
	}
	e.linef("%s %s {", keyword, e.starts(body))
	e.term(body, true)
	e.linef("}")
}

// nodeMethod defines the method that fills a Built or a Nested field.
func (e *emitter) nodeMethod(r *rule, wrapper string) string {
	method := strings.ToLower(wrapper) + capitalise(r.name)
	e.helper(r, method, func() {
		e.linef("func (p fastPath) %s(into *parsing.%s[%s]) bool {", method, wrapper, r.name)
		e.linef("var r %s", r.name)
		if wrapper == nested {
			e.linef("if !p.Enter() || !p.%s(&r) {\nreturn false\n}\np.Leave()", r.name)
		} else {
			e.require(call("p.%s(&r)", r.name))
		}
		e.linef("*into = builder{p.Builder}.%s(&r)\nreturn true\n}", r.name)
	})
	return method
}

// itemMethod defines the method that fills a Recovered field.
func (e *emitter) itemMethod(r *rule) string {
	const template = `func (p fastPath) %s(into *parsing.Recovered[%[2]s]) {
		*into = parsing.Item[%[2]s](p.Parser, &%[2]sRecovery, func() ast.Node {
			var r %[2]s
			if !p.%[2]s(&r) {
				return nil
			}
			return builder{p.Builder}.%[2]s(&r)
		})
	}`
	method := "recovered" + capitalise(r.name)
	e.helper(r, method, func() { e.linef(template, method, r.name) })
	return method
}

// lookaheadMethod defines the method that tests for what a lookahead seeks, given that it starts.
func (e *emitter) lookaheadMethod(lookahead *ebnf.Term) string {
	r, number := e.locate(lookahead)
	method, sought := fmt.Sprintf("%sLookahead%d", r.name, number), lookahead.Parts[0]
	e.helper(r, method, func() {
		e.linef("// %s", sought)
		e.linef("func (p fastPath) %s() bool {\ndefer p.Rewind(p.Position())", method)
		if e.capturesAnything(sought) {
			e.linef("var r %s // thrown away", r.name)
		}
		e.term(sought, true)
		e.linef("return true\n}")
	})
	return method
}

// locate returns the rule that holds a lookahead, and which of its lookaheads that is.
func (g *grammar) locate(lookahead *ebnf.Term) (owner *rule, number int) {
	for _, r := range g.rules {
		count := 0
		r.body.Walk(func(t *ebnf.Term) {
			if isLookahead(t) {
				count++
			}
			if t == lookahead {
				owner, number = r, count
			}
		})
	}
	return owner, number
}

// capturesAnything leaves out the lookaheads within t, which have methods of their own.
func (g *grammar) capturesAnything(t *ebnf.Term) bool {
	return g.captures[t] != nil || !isLookahead(t) && slices.ContainsFunc(t.Parts, g.capturesAnything)
}

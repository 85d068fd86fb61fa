package main

import (
	"fmt"
	"slices"
	"strings"

	"pentaglot/internal/base/each"
	"pentaglot/internal/base/ebnf"
)

// condition is a Go expression, kept as a disjunction of conjunctions of calls.
// With no alternatives it is false.
type condition [][]string

func call(format string, args ...any) condition { return condition{{fmt.Sprintf(format, args...)}} }

func or(conditions ...condition) condition { return slices.Concat(conditions...) }

func and(a, b condition) condition {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	return condition{slices.Concat(a.factors(), b.factors())}
}

func not(c condition) condition {
	if len(c) == 1 && len(c[0]) == 1 {
		if positive, isNegative := strings.CutPrefix(c[0][0], "!"); isNegative {
			return call("%s", positive)
		}
		return call("!%s", c)
	}
	return call("!(%s)", c)
}

func (c condition) factors() []string {
	if len(c) == 1 {
		return c[0]
	}
	return []string{"(" + c.String() + ")"}
}

func (c condition) String() string {
	const longestLine = 80
	var b strings.Builder
	lineStart := 0
	for i, factors := range c {
		alternative := strings.Join(factors, " && ")
		if i > 0 && b.Len()+len(alternative)-lineStart > longestLine {
			b.WriteString(" ||\n")
			lineStart = b.Len()
		} else if i > 0 {
			b.WriteString(" || ")
		}
		b.WriteString(alternative)
	}
	return b.String()
}

// starts returns the test for whether a term would consume the next token.
// Participle never backtracks here, so that test decides every choice and loop.
func (e *emitter) starts(t *ebnf.Term) condition {
	switch t.Kind {
	case ebnf.Literal:
		if t.Class != "" {
			return and(call("p.At(%q)", t.Text), e.atClass(t.Class))
		}
		return call("p.At(%q)", t.Text)
	case ebnf.Token:
		return e.atClass(t.Text)
	case ebnf.Name:
		return e.startsField(t)
	case ebnf.Sequence:
		return e.startsSequence(t.Parts)
	}
	return or(each.Map(t.Parts, e.starts)...)
}

func (e *emitter) atClass(name string) condition { return call("p.AtClass(%s)", e.classes[name]) }

func (e *emitter) startsSequence(parts []*ebnf.Term) condition {
	switch {
	case len(parts) == 0:
		return nil
	case isLookahead(parts[0]):
		return and(e.holds(parts[0]), e.startsSequence(parts[1:]))
	case e.isNullable(parts[0]):
		return or(e.starts(parts[0]), e.startsSequence(parts[1:]))
	}
	return e.starts(parts[0])
}

func (e *emitter) startsField(name *ebnf.Term) condition {
	r := e.target(name)
	switch e.captures[name].wrapper {
	case recovered:
		return call("p.AtItem(&%sRecovery)", r.name)
	case nested:
		return or(e.startsRule(r), call("p.AtLimit()"))
	}
	return e.startsRule(r)
}

// startsRule gives a long test a method of its own.
func (e *emitter) startsRule(r *rule) condition {
	test := e.starts(r.body)
	if len(test) == 1 && len(test[0]) == 1 {
		return test
	}
	method := "at" + capitalise(r.name)
	e.helper(r, method, func() {
		e.linef("func (p fastPath) %s() bool {\nreturn %s\n}", method, test)
	})
	return call("p.%s()", method)
}

// holds returns the test for a lookahead. One of several tokens parses them, and rewinds.
func (e *emitter) holds(lookahead *ebnf.Term) condition {
	sought := lookahead.Parts[0]
	test := e.starts(sought)
	if !e.isOneToken(sought) {
		test = and(test, call("p.%s()", e.lookaheadMethod(lookahead)))
	}
	if lookahead.Kind == ebnf.NotAhead {
		return not(test)
	}
	return test
}

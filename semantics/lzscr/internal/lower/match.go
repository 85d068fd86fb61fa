package lower

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/lzscr/internal/typed"
)

// subject evaluates what patterns are matched against: a path, or a tuple of paths that
// is made only if something needs it whole.
func (b *body) subject(s *build.Steps, t typed.Term) core.Expr {
	if tuple, ok := typed.Bare(t).(*typed.Tuple); ok && len(tuple.Elements) > 0 && len(tuple.Elements) <= maxSpread {
		return record(b.tuple(len(tuple.Elements)), pathsFor(s, each.Map(tuple.Elements, b.value))...)
	}
	return pathFor(s, b.value(t))
}

// destructure binds the variables of a pattern, or raises the value.
func (b *body) destructure(s *build.Steps, p typed.Pattern, value core.Expr) {
	if madeRecord(value) == nil || !each.Is(madeRecord(value).Args, isPath) {
		value = pathFor(s, value)
	}
	m := matcher{body: b, pending: b.steps(), trusted: b.Sound}
	m.pattern(p, value)
	if cond := m.condition(); cond != nil {
		s.Add(core.When(build.Not(cond), b.raise(clone(value), p.Where())))
	}
	s.Add(m.pending.List()...)
}

// choice is a choice among the branches of a lambda.
type choice struct {
	lambda  *typed.Lambda
	subject core.Expr
	// trusted says that the subject has the type of the patterns.
	trusted bool
	// body lowers the body of a branch, and reject what happens if none matches. Both give a held.
	held   *core.Type
	body   func(typed.Term) core.Expr
	reject func() core.Expr
}

// fewestSwitched is how many branches make a switch better than tests in turn.
const fewestSwitched = 3

func (b *body) match(c choice) core.Expr {
	isCovered := covers(c.lambda, c.trusted)
	if len(c.lambda.Clauses) >= fewestSwitched {
		if e := b.switchOnTags(c, isCovered); e != nil {
			return e
		}
	}
	return b.inTurn(c, c.lambda.Clauses, isCovered, nil)
}

// inTurn tries clauses one after another. If they cover the subject, the last needs
// no test. The subject's type may be known.
func (b *body) inTurn(c choice, clauses []typed.Clause, isCovered bool, knownType *core.Type) core.Expr {
	var arms []core.Arm
	for i, clause := range clauses {
		m := matcher{
			body: b, pending: b.steps(), trusted: c.trusted,
			certain: isCovered && i == len(clauses)-1, known: c.subject, knownType: knownType,
		}
		m.pattern(clause.Pattern, c.subject)
		cond, then := m.condition(), m.pending.Then(c.body(clause.Body))
		if cond == nil {
			return b.Cond(c.held, arms, then)
		}
		arms = append(arms, core.Arm{Cond: cond, Then: then})
	}
	return b.Cond(c.held, arms, c.reject())
}

// switchOnTags chooses by the subject's type, or returns nil if it cannot: each
// branch must be for one tag, and none may fall through to a last that takes the rest.
func (b *body) switchOnTags(c choice, isCovered bool) core.Expr {
	clauses := c.lambda.Clauses
	var rest []typed.Clause
	if last := len(clauses) - 1; typed.MatchesAnything(clauses[last].Pattern) {
		clauses, rest = clauses[:last], clauses[last:]
	}
	var types []*core.Type
	groups := map[*core.Type][]typed.Clause{}
	for _, clause := range clauses {
		t := b.typeMatched(soleTest(clause.Pattern))
		if t == nil {
			return nil
		}
		if groups[t] == nil {
			types = append(types, t)
		}
		groups[t] = append(groups[t], clause)
	}
	isWhole := func(t *core.Type) bool {
		return slices.ContainsFunc(groups[t], func(clause typed.Clause) bool {
			return takesWholeTag(clause.Pattern, c.trusted)
		})
	}
	if rest != nil && slices.ContainsFunc(types, func(t *core.Type) bool { return !isWhole(t) }) {
		return nil
	}
	cases := make([]core.TypeCase, len(types))
	for i, t := range types {
		cases[i] = core.TypeCase{Types: []*core.Type{t}, Body: b.inTurn(c, groups[t], false, t)}
	}
	if last := len(cases) - 1; isCovered && rest == nil {
		return typeSwitch(c.held, c.subject, cases[:last], cases[last].Body)
	}
	return typeSwitch(c.held, c.subject, cases, b.inTurn(c, rest, false, nil))
}

// typeMatched returns the core type that a constructor or a symbol has to itself, or nil.
func (b *body) typeMatched(p typed.Pattern) *core.Type {
	switch p := p.(type) {
	case *typed.Symbol:
		return b.symbol(p.Name)
	case *typed.Tagged:
		if len(p.Payloads) <= maxPayloads && (len(p.Payloads) > 0 || !isTruth(p.Tag)) {
			return b.tagged(p.Tag, len(p.Payloads))
		}
	}
	return nil
}

package check

import (
	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/cover"
	"pentaglot/semantics/nurl/internal/typed"
)

// matcher checks the arms of one match (NU24).
type matcher struct {
	*body
	subject  *typed.Type
	covered  cover.Set[int64]
	wildcard bool
	// doubtful says that some pattern has an error, so what is covered is not known.
	doubtful bool
}

func (b *body) match(e *nurl.Match, u use) typed.Expr {
	match := &typed.Match{Subject: b.value(e.Subject, "what `??` matches"), At: b.At(operator(e, "??"))}
	m := matcher{body: b, subject: match.Subject.Type()}
	switch m.subject.Kind {
	case typed.KindInvalid, typed.KindInt, typed.KindBool, typed.KindEnum, typed.KindOption, typed.KindResult:
	default:
		b.Errorf(e.Subject, "`??` matches an enum, an option, a result, a `b` or an integer, not %s", quote(m.subject))
		m.subject = typed.Invalid
	}
	written := make([]ast.Node, len(e.Arms))
	for i, arm := range e.Arms {
		match.Arms = append(match.Arms, m.arm(arm, u))
		written[i] = arm.Body
	}
	m.requireAll(match.At)
	match.Of = b.join(match, written, u)
	b.givesResult = b.givesResult || len(e.Arms) == 0 && u == returned
	return match
}

func isWildcard(pattern nurl.Expr) bool {
	name, ok := pattern.(*nurl.Name)
	return ok && name.Name == "_"
}

func (m *matcher) arm(e *nurl.Arm, u use) *typed.Arm {
	m.checkForm(e)
	arm := &typed.Arm{}
	var payloads []*typed.Type
	known := true
	for _, pattern := range e.Patterns {
		if len(e.Patterns) == 1 && isWildcard(pattern) {
			m.wildcard, known = true, false
		} else if tag, types, ok := m.tag(pattern); ok {
			arm.Tags = append(arm.Tags, tag)
			payloads = types
		} else {
			m.doubtful, known = true, false
		}
	}
	if known && len(e.Payloads) > len(payloads) && len(e.Patterns) == 1 {
		m.Errorf(e.Payloads[len(payloads)], "%s has %s, but the pattern names %d",
			m.Spelling(e.Patterns[0]), diag.Count(len(payloads), "payload"), len(e.Payloads))
	}

	m.names.Open()
	defer m.names.Close()
	tests := m.bindPayloads(arm, e, payloads)
	if e.Guard != nil {
		tests = append(tests, m.condition(e.Guard, m.value(e.Guard, "a guard")))
	}
	if arm.Guard = allOf(tests); arm.Guard == nil && known {
		m.cover(arm.Tags, e.Patterns)
	}
	arm.Body = m.stmt(e.Body, u)
	return arm
}

// allOf joins conditions in a flat chain. It returns nil for none.
func allOf(tests []typed.Expr) typed.Expr {
	if len(tests) == 0 {
		return nil
	}
	last := len(tests) - 1
	all := &typed.Cond{Else: tests[last], Of: typed.Bool}
	for _, test := range tests[:last] {
		all.Branches = append(all.Branches, typed.Branch{Cond: &typed.Unary{Op: core.Not, X: test}, Then: truth(false)})
	}
	return all
}

// checkForm refuses what the wildcard and an or-pattern cannot have.
func (m *matcher) checkForm(e *nurl.Arm) {
	what := "an or-pattern"
	if len(e.Patterns) == 1 {
		if !isWildcard(e.Patterns[0]) {
			return
		}
		what = "the arm `_`"
	}
	if len(e.Payloads) > 0 {
		m.Errorf(e.Payloads[0], "%s cannot name payloads", what)
	}
	if e.Guard != nil {
		m.Errorf(e.Guard, "%s cannot have a guard", what)
		m.doubtful = true
	}
}

// tag returns what a pattern matches, and the types of its payloads.
func (m *matcher) tag(pattern nurl.Expr) (tag int64, payloads []*typed.Type, ok bool) {
	t := m.subject
	if t == typed.Invalid {
		return 0, nil, false
	}
	switch pattern := pattern.(type) {
	case *nurl.Name:
		if t.Kind == typed.KindEnum {
			position, found := m.variant(t, pattern.Ident)
			if !found {
				return 0, nil, false
			}
			return int64(position), t.Variants[position].Payloads, true
		}
	case *nurl.Int:
		if t.Kind == typed.KindInt {
			return t.Scalar.Wrap(pattern.Value), nil, true
		}
	case *nurl.Bool:
		tag = truth(pattern.Value).Int
		switch {
		case t == typed.Bool:
			return tag, nil, true
		case t.Kind == typed.KindResult && !pattern.Value:
			return tag, []*typed.Type{t.Error}, true
		case t.Kind == typed.KindResult || t.Kind == typed.KindOption:
			return tag, []*typed.Type{t.Elem}, true
		}
	}
	patterns := "`T` and `F`"
	if t.Kind == typed.KindEnum {
		patterns = "its variants"
	} else if t.Kind == typed.KindInt {
		patterns = "integer literals and `_`"
	}
	m.Errorf(pattern, "%s cannot match %s, whose patterns are %s", m.Spelling(pattern), quote(t), patterns)
	return 0, nil, false
}

// bindPayloads declares an arm's names, and returns the tests that its literals stand for.
func (m *matcher) bindPayloads(arm *typed.Arm, e *nurl.Arm, types []*typed.Type) (tests []typed.Expr) {
	for i, slot := range e.Payloads {
		t := typed.Invalid
		if i < len(types) {
			t = types[i]
		}
		var binding *typed.Binding
		switch slot := slot.(type) {
		case *nurl.Name:
			if slot.Name != "_" {
				binding = m.declare(slot.Ident, t, typed.Pattern, ast.Span{Start: slot.End, End: e.End})
				binding.Concrete = m.subject.Kind == typed.KindEnum
			}
		case *nurl.Int:
			held := m.hidden(t, slot)
			binding = held.Binding
			tests = append(tests, m.equals(held, slot))
		}
		arm.Payloads = append(arm.Payloads, binding)
	}
	return tests
}

func (m *matcher) equals(payload typed.Expr, literal *nurl.Int) typed.Expr {
	if isInvalid(payload) {
		return invalid
	}
	t := payload.Type()
	if t.Kind == typed.KindEnum {
		payload = convert(payload, typed.Int)
	}
	if test := operate(core.Eq, payload, m.constant(literal), m.At(literal)); test != nil {
		return test
	}
	return m.invalidf(literal, "this payload is %s, so it cannot be compared with %s", quote(t), m.Spelling(literal))
}

func (m *matcher) cover(tags []int64, patterns []nurl.Expr) {
	for i, tag := range tags {
		if m.subject.Kind != typed.KindInt {
			m.covered.RequireNew(&m.Context, patterns[i], tag, m.File.Slice(patterns[i]))
		}
		m.covered.Take(tag, m.At(patterns[i]))
	}
}

func (m *matcher) requireAll(at ast.Node) {
	t := m.subject
	if m.wildcard || m.doubtful || t == typed.Invalid {
		return
	}
	if t.Kind == typed.KindInt {
		cover.NeedsDefault(&m.Context, at, "an integer", "a `_` arm")
		return
	}
	tags, names := []int64{1, 0}, []string{"F", "T"}
	if t.Kind == typed.KindEnum {
		tags, names = nil, nil
		for tag, variant := range t.Variants {
			tags = append(tags, int64(tag))
			names = append(names, variant.Name)
		}
	}
	const help = "add an arm without a literal or a guard for each, or a `_` arm"
	m.covered.RequireAll(&m.Context, at, tags, func(tag int64) string { return names[tag] }, help)
}

package lower

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/lzscr/internal/typed"
)

// matcher turns one pattern into tests, and gives its variables their paths.
type matcher struct {
	*body
	trusted bool // the subject has the pattern's type
	certain bool // the subject matches
	// known is a subject that is known to hold a knownType.
	known     core.Expr
	knownType *core.Type

	tests []core.Expr
	// pending is what is to be done after the tests so far have held.
	pending *build.Steps
	// bindings are made last, so that no conversion runs for a pattern that fails.
	bindings []func()
}

// condition returns all the tests, or nil if there are none.
func (m *matcher) condition() core.Expr {
	for _, bind := range m.bindings {
		bind()
	}
	if len(m.tests) == 0 {
		return nil
	}
	return m.Fold(m.tests[0], len(m.tests)-1, func(sofar core.Expr, i int) core.Expr {
		return core.Both(sofar, m.tests[i+1])
	})
}

func (m *matcher) test(cond core.Expr) {
	if !m.certain && cond != core.Expr(core.True) {
		m.tests = append(m.tests, m.pending.Then(cond))
		m.pending = m.steps()
	}
}

func (m *matcher) testType(subject core.Expr, t *core.Type) {
	if subject != m.known || t != m.knownType {
		m.test(is(subject, t))
	}
}

// testKind tests what a trusted subject's type settles.
func (m *matcher) testKind(subject core.Expr, t *core.Type) {
	if !m.trusted {
		m.testType(subject, t)
	}
}

func (m *matcher) pattern(p typed.Pattern, subject core.Expr) {
	switch p := p.(type) {
	case *typed.Bind:
		if p.Var.Used {
			m.bindings = append(m.bindings, func() { m.bind(p.Var, subject) })
		}
	case *typed.Literal:
		m.testKind(subject, p.Value.Of)
		m.test(core.Calc(core.Eq, knownAs(p.Value.Of, subject), p.Value))
	case *typed.Symbol:
		m.testType(subject, m.symbol(p.Name))
	case *typed.Tagged:
		m.constructor(p, subject)
	case *typed.TuplePattern:
		t := m.tuple(len(p.Elements))
		m.testKind(subject, t)
		m.fields(p.Elements, subject, t)
	case *typed.ListPattern:
		m.cells(p, subject)
	case *typed.RecordPattern:
		m.recordFields(p, subject)
	case *typed.All, *typed.Binder:
		for _, part := range typed.Parts(p) {
			m.pattern(part, subject)
		}
	}
}

func (m *matcher) bind(v *typed.Var, subject core.Expr) {
	value := m.convert(clone(subject), m.held(v.Type), v.At)
	if !isPath(value) {
		value = m.pending.Temp(v.Name, value)
	}
	m.variables[v] = value
}

// inside matches a pattern against a field.
func (m *matcher) inside(p typed.Pattern, field core.Expr) {
	if len(typed.Parts(p)) > 0 {
		field = shorten(m.pending, field)
	}
	m.pattern(p, field)
}

func (m *matcher) fields(patterns []typed.Pattern, subject core.Expr, t *core.Type) {
	for i, p := range patterns {
		m.inside(p, part(subject, t, i))
	}
}

func (m *matcher) constructor(p *typed.Tagged, subject core.Expr) {
	if len(p.Payloads) == 0 && isTruth(p.Tag) {
		m.testType(subject, core.Bool)
		if truth := knownAs(core.Bool, subject); p.Tag == "True" {
			m.test(truth)
		} else {
			m.test(build.Not(truth))
		}
		return
	}
	flat := min(len(p.Payloads), maxPayloads)
	for _, payload := range slices.Backward(p.Payloads[flat:]) {
		m.testType(subject, m.more)
		m.inside(payload, part(subject, m.more, payloadField))
		subject = shorten(m.pending, part(subject, m.more, baseField))
	}
	t := m.tagged(p.Tag, flat)
	m.testType(subject, t)
	m.fields(p.Payloads[:flat], subject, t)
}

func (m *matcher) cells(p *typed.ListPattern, list core.Expr) {
	taken := 0
	for _, step := range p.Steps {
		if step.Rest {
			m.inside(step.Pattern, list)
			continue
		}
		taken++
		if taken > 1 {
			list = shorten(m.pending, list)
		}
		m.testType(list, m.cons)
		m.inside(step.Pattern, part(list, m.cons, headField))
		list = part(list, m.cons, tailField)
	}
	if !p.Open {
		m.testType(list, core.Void)
	}
}

func (m *matcher) recordFields(p *typed.RecordPattern, subject core.Expr) {
	if !m.trusted && len(p.Names) == 0 {
		m.test(call(m.recordTester(), p.At, core.Boxed(clone(subject))))
	}
	var exact *layout
	if m.trusted && len(m.defaulted) == 0 {
		exact = m.layout(slices.Clone(p.Names), false)
	}
	for i, name := range p.Names {
		if !m.trusted {
			m.test(m.hasField(subject, name, p.At))
		}
		m.inside(p.Values[i], pathFor(m.pending, m.certainField(clone(subject), name, exact, p.At)))
	}
}

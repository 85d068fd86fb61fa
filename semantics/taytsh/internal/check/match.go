package check

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/cover"
	"pentaglot/semantics/taytsh/internal/typed"
)

// matcher checks one match (TY24, TY27).
type matcher struct {
	*checker
	subject operand
	// declared is the subject's type without narrowing, which says what cases may name.
	declared *typed.Type
	cases    cover.Set[typed.Pattern]
	// damaged says that an error hides what the cases cover.
	damaged bool
}

func (c *checker) match(s *taytsh.Match) typed.Stmt {
	m := &matcher{checker: c, subject: c.settled(s.Subject)}
	m.declared = m.subject.asDeclared().typ
	t := m.declared
	isPlain := t == typed.Nil || !t.IsDynamic() && t.Kind != typed.EnumKind
	if isPlain {
		m.declared = c.dialect.plainSubject(s.Subject, t)
	}
	m.damaged = m.declared == typed.Invalid || m.subject.isInvalid()

	f := c.fn
	before := f.flow
	var after []flow
	match := &typed.Match{Subject: m.subject.expr, IsPartial: isPlain, At: c.At(s.Subject)}
	for _, written := range s.Cases {
		match.Arms = append(match.Arms, m.caseArm(written, m.pattern(written)))
		after, f.flow = append(after, f.flow), before
	}
	if s.Default != nil {
		match.Arms = append(match.Arms, m.defaultArm(s.Default))
		after = append(after, f.flow)
	} else if !m.damaged && !isPlain {
		m.requireExhaustive(ast.Span{Start: s.Start, End: s.Subject.Bounds().End})
	}
	if m.subject.mayBeStale() && m.coversDeclared(match.Arms) {
		match.Subject = m.subject.asDeclared().expr
	}
	f.flow = join(after...)
	return match
}

// coversDeclared reports whether the arms would do for the subject without its narrowing.
func (m *matcher) coversDeclared(arms []typed.Arm) bool {
	if last := arms[len(arms)-1]; last.Type == typed.Obj {
		return last.Variable == nil || last.Variable.Declared == typed.Obj
	}
	return slices.Concat(each.Map(m.declared.Leaves(), m.missing)...) == nil
}

func (m *matcher) pattern(written *taytsh.Case) typed.Pattern {
	a, at := typed.Pattern{Type: m.valueType(written.Type)}, written.Type.Bounds()
	if written.Variant != nil && a.Type != typed.Invalid {
		at = at.To(written.Variant.Span)
		if a.Type.Kind == typed.EnumKind {
			a.Variant = m.variant(a.Type, *written.Variant)
		} else {
			m.Errorf(written.Type, "%s is not an enum", a.Type.Quoted())
		}
		if a.Variant == nil {
			a.Type = typed.Invalid
		}
	}
	isCovered := func(t *typed.Type) bool { return typed.IsSubtype(t, a.Type) }
	if a.Type == typed.Invalid {
		m.damaged = true
	} else if !typed.IsSubtype(a.Type, m.declared) && !slices.ContainsFunc(m.declared.Alternatives(), isCovered) {
		m.Errorf(at, "this case can never match: a value of %s is never %s", m.declared.Quoted(), diag.Quote(a.String()))
	} else if m.cases.RequireNew(&m.Context, at, a, a.String()) {
		m.cases.Take(a, m.At(at))
	}
	return a
}

func (m *matcher) caseArm(written *taytsh.Case, a typed.Pattern) typed.Arm {
	v := m.subject.variable
	if v != nil && a.Variant == nil && v.Declared.IsDynamic() && !v.isPath && !m.fn.assignments.has(v.Name, written.Body) {
		defer func(outer *typed.Type) { v.matched = outer }(v.matched)
		if !typed.IsSubtype(m.subject.typ, a.Type) || a.Type == typed.Invalid {
			v.matched = a.Type
			m.fn.learn(v.narrowed, holding(a.Type))
		}
		if !a.Type.AdmitsNil() {
			m.fn.learn(v.notNil, certain)
		}
	}
	return m.arm(a, written.Name, a.Type, written.Body)
}

// arm checks the block of a case or a catch, which may bind what it matches as a t.
func (c *checker) arm(pattern typed.Pattern, name *ast.Ident, t *typed.Type, block *taytsh.Block) typed.Arm {
	arm := typed.Arm{Pattern: pattern}
	arm.Body = c.blockAfter(block, func() {
		if name != nil {
			arm.Variable = c.bindIn(block, *name, t)
		}
	})
	return arm
}

func (m *matcher) defaultArm(written *taytsh.Default) typed.Arm {
	if v := m.subject.variable; v != nil && m.cases.Has(typed.Pattern{Type: typed.Nil}) {
		m.fn.learn(v.notNil, certain)
	}
	bound, matched := typed.Obj, typed.Obj
	if written.Name != nil && written.Type == nil {
		bound = m.rest()
		if m.program.IsSession {
			matched = bound // later input may add a struct that the binding cannot hold
		}
	}
	return m.arm(typed.Pattern{Type: matched}, written.Name, bound, written.Body)
}

// rest returns the type of what no case has matched (TY44).
func (m *matcher) rest() *typed.Type {
	if m.damaged {
		return typed.Invalid
	}
	var left []*typed.Type
	for _, member := range m.subject.typ.Alternatives() {
		uncovered := slices.DeleteFunc(member.Leaves(), func(leaf *typed.Type) bool { return m.missing(leaf) == nil })
		if member != m.subject.typ && member.Kind == typed.InterfaceKind && len(uncovered) == len(member.Structs) {
			uncovered = []*typed.Type{member}
		}
		left = append(left, uncovered...)
	}
	if left == nil {
		return m.subject.typ
	}
	return m.types.Union(left...)
}

// missing returns the alternatives of a run-time type that no case covers.
func (m *matcher) missing(leaf *typed.Type) []typed.Pattern {
	covers := func(t *typed.Type) bool { return m.cases.Has(typed.Pattern{Type: t}) }
	if covers(typed.Obj) || slices.ContainsFunc(leaf.Lineage(), covers) {
		return nil
	}
	if leaf.Kind == typed.EnumKind {
		return m.cases.Missing(each.Map(leaf.Fields,
			func(variant *typed.Field) typed.Pattern { return typed.Pattern{Type: leaf, Variant: variant} }))
	}
	return []typed.Pattern{{Type: leaf}}
}

func (m *matcher) requireExhaustive(at ast.Span) {
	if m.subject.typ == typed.Obj && m.missing(typed.Obj) != nil {
		cover.NeedsDefault(&m.Context, at, "`obj`", "a `default`")
		return
	}
	missing := slices.Concat(each.Map(m.subject.typ.Leaves(), m.missing)...)
	m.cases.RequireAll(&m.Context, at, missing, typed.Pattern.String, "add a case for each, or a `default`")
}

package taytsh

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/assume"
	"pentaglot/semantics/internal/cover"
)

// alternative is what a case matches: a type, or one variant of an enum.
type alternative struct {
	typ     *typ
	variant *field
}

func (a alternative) String() string {
	if a.variant != nil {
		return a.typ.name + "." + a.variant.Name
	}
	return a.typ.name
}

// matcher checks one match (TY24, TY27).
type matcher struct {
	*site
	subject operand
	// declared is the subject's type without narrowing, which says what cases may name.
	declared *typ
	cases    cover.Set[alternative]
	// damaged says that an error hides what the cases cover.
	damaged bool
}

func (c *checker) match(s *taytsh.Match) core.Expr {
	m := &matcher{site: c.site(s.Subject), subject: c.settled(s.Subject)}
	m.declared = m.subject.asDeclared().typ
	if t := m.declared; t != invalid && t != objType && t.kind != unionKind && t.kind != interfaceKind && t.kind != enumKind {
		c.Errorf(s.Subject, "cannot match on %s: `match` needs an interface, an enum, a union or `obj`", t.quoted())
		m.declared = invalid
	}
	m.damaged = m.declared == invalid || m.subject.isInvalid()
	m.subject.code = m.Alias(m.subject.code)

	f := c.fn
	before := f.flow
	var after []flow
	var arms []arm
	for _, written := range s.Cases {
		a := m.pattern(written)
		arms = append(arms, arm{a, m.caseBody(written, a)})
		after, f.flow = append(after, f.flow), before
	}
	if s.Default != nil {
		arms = append(arms, m.defaultArm(s.Default))
		after = append(after, f.flow)
	} else if !m.damaged {
		m.requireExhaustive(ast.Span{Start: s.Start, End: s.Subject.Bounds().End})
	}
	f.flow = join(after...)
	return m.Then(m.dispatch(m.subject, arms))
}

func (m *matcher) pattern(written *taytsh.Case) alternative {
	a, at := alternative{typ: m.valueType(written.Type)}, written.Type.Bounds()
	if written.Variant != nil && a.typ != invalid {
		if at = at.To(written.Variant.Span); a.typ.kind == enumKind {
			a.variant = m.variant(a.typ, *written.Variant)
		} else {
			m.Errorf(written.Type, "%s is not an enum", a.typ.quoted())
		}
		if a.variant == nil {
			a.typ = invalid
		}
	}
	if a.typ == invalid {
		m.damaged = true
	} else if !isSubtype(a.typ, m.declared) && !slices.ContainsFunc(m.declared.members(), func(t *typ) bool { return isSubtype(t, a.typ) }) {
		m.Errorf(at, "this case can never match: a value of %s is never %s", m.declared.quoted(), diag.Quote(a.String()))
	} else if m.cases.RequireNew(&m.Context, at, a, a.String()) {
		m.cases.Take(a, m.At(at))
	}
	return a
}

func (m *matcher) caseBody(written *taytsh.Case, a alternative) core.Expr {
	if v := m.subject.variable; v != nil && a.variant == nil && !m.fn.assignments.has(v.Name, written.Body) && v.declared.core == core.Dyn {
		defer func(outer *typ) { v.matched = outer }(v.matched)
		if !isSubtype(m.subject.typ, a.typ) || a.typ == invalid {
			v.matched = a.typ
		}
		if !a.typ.admitsNil() {
			m.fn.flow.known = m.fn.flow.known.with(v, assume.Certain)
		}
	}
	return m.body(written.Name, a.typ, written.Body)
}

// body checks the block of an arm, which may bind the subject as a t.
func (m *matcher) body(name *ast.Ident, t *typ, block *taytsh.Block) core.Expr {
	if name == nil {
		return m.block(block)
	}
	return m.blockAfter(block, func() []core.Expr { return m.bindTo(*name, t, block, core.Unboxed(t.core, core.Boxed(m.subject.code))) })
}

func (m *matcher) defaultArm(written *taytsh.Default) arm {
	if m.cases.Has(alternative{typ: nilType}) {
		m.fn.flow.known = m.fn.flow.known.with(m.subject.variable, assume.Certain)
	}
	bound, matched := objType, objType
	if written.Name != nil && written.Type == nil {
		bound = m.rest()
		if m.interactive {
			matched = bound // a later entry may add a struct that the binding cannot hold
		}
	}
	return arm{alternative{typ: matched}, m.body(written.Name, bound, written.Body)}
}

// rest returns the type of what no case has matched (TY44).
func (m *matcher) rest() *typ {
	if m.damaged {
		return invalid
	}
	var left []*typ
	for _, member := range m.subject.typ.members() {
		uncovered := slices.DeleteFunc(member.leaves(), func(leaf *typ) bool { return m.missing(leaf) == nil })
		if member != m.subject.typ && member.kind == interfaceKind && len(uncovered) == len(member.structs) {
			uncovered = []*typ{member}
		}
		left = append(left, uncovered...)
	}
	if left == nil {
		return m.subject.typ
	}
	return m.types.union(left...)
}

// missing returns the alternatives of a run-time type that no case covers.
func (m *matcher) missing(leaf *typ) []alternative {
	covers := func(t *typ) bool { return m.cases.Has(alternative{typ: t}) }
	if covers(objType) || covers(leaf) || leaf.kind == structKind && covers(leaf.parent) {
		return nil
	}
	if leaf.kind == enumKind {
		return m.cases.Missing(each.Map(leaf.fields, func(variant *field) alternative { return alternative{leaf, variant} }))
	}
	return []alternative{{typ: leaf}}
}

func (m *matcher) requireExhaustive(at ast.Span) {
	if m.subject.typ == objType && m.missing(objType) != nil {
		cover.NeedsDefault(&m.Context, at, "`obj`", "a `default`")
		return
	}
	missing := slices.Concat(each.Map(m.subject.typ.leaves(), m.missing)...)
	m.cases.RequireAll(&m.Context, at, missing, alternative.String, "add a case for each, or a `default`")
}

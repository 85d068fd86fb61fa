package lower

import (
	"math"
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/core"
	"pentaglot/semantics/greyalien/internal/typed"
	"pentaglot/semantics/internal/build"
)

// matching is a match being lowered to an expression of type result.
type matching struct {
	*lowerer
	subject core.Expr // a constant or a local
	result  *core.Type
}

// match lowers to a switch where the outermost part of each pattern decides,
// and otherwise to a chain of tests.
func (l *lowerer) match(e *greyalien.Match, t *core.Type) core.Expr {
	return l.fn.Let(l.value(e.Subject), func(subject core.Expr) core.Expr {
		m := matching{l, subject, t}
		arms, otherwise := e.Arms, core.Expr(nil)
		if i := slices.IndexFunc(arms, func(arm *greyalien.Arm) bool { return l.fitsAll(arm.Pattern) }); i >= 0 {
			arms, otherwise = arms[:i], m.arm(arms[i])
		} else {
			keyword := ast.Span{Start: e.Start, End: e.Start + len("match")}
			message := build.Concat(l.at(keyword), core.Str("no arm of this `match` fits the value "),
				l.show(keyword, subject))
			otherwise = &core.Fault{Kind: core.Fatal, Message: message, At: l.at(keyword)}
		}
		switch {
		case len(arms) == 0:
			return otherwise
		case slices.ContainsFunc(arms, m.needsTest):
			return m.chain(arms, otherwise)
		case subject.Type() == core.Dyn:
			return m.switchOnVariant(arms, otherwise)
		}
		return m.switchOnValue(arms, otherwise)
	})
}

// fitsAll reports whether p is a wildcard, a binding or absent.
func (l *lowerer) fitsAll(p greyalien.Pattern) bool {
	_, isWildcard := p.(*greyalien.Wildcard)
	return p == nil || isWildcard || l.variable(p) != nil
}

func (m matching) needsTest(arm *greyalien.Arm) bool {
	switch p := arm.Pattern.(type) {
	case *greyalien.NamePattern:
		return !m.fitsAll(p.Payload)
	case *greyalien.Int:
		return !integerLiteral(p).isNarrow() || m.caseValue(p) == math.MaxInt64 // which larger subjects saturate to
	}
	return true
}

func (m matching) caseValue(p greyalien.Pattern) int64 {
	if literal, isInt := p.(*greyalien.Int); isInt {
		return integerLiteral(literal).expr.(*core.Const).Int
	}
	return int64(m.Meanings.Get(p).(*typed.Variant).Number)
}

func (m matching) switchOnValue(arms []*greyalien.Arm, otherwise core.Expr) core.Expr {
	s := build.Switch[int64]{Of: m.result}
	for _, arm := range arms {
		s.Case(m.arm(arm), m.caseValue(arm.Pattern))
	}
	s.Default(otherwise)
	if m.subject.Type() == core.Integer {
		return s.On(core.As(core.I64, m.subject))
	}
	return s.On(m.subject)
}

func (m matching) switchOnVariant(arms []*greyalien.Arm, otherwise core.Expr) core.Expr {
	s := build.Switch[*core.Type]{Of: m.result}
	for _, arm := range arms {
		s.Case(m.arm(arm), m.reps.variant(m.Meanings.Get(arm.Pattern).(*typed.Variant)))
	}
	s.Default(otherwise)
	return s.On(m.subject)
}

func (m matching) chain(arms []*greyalien.Arm, otherwise core.Expr) core.Expr {
	tests := make([]core.Arm, len(arms))
	for i, arm := range arms {
		tests[i] = core.Arm{Cond: m.test(arm.Pattern, m.subject), Then: m.arm(arm)}
	}
	return m.fn.Cond(m.result, tests, otherwise)
}

// test returns whether x fits p, which does not fit all.
func (m matching) test(p greyalien.Pattern, x core.Expr) core.Expr {
	named, isNamed := p.(*greyalien.NamePattern)
	if !isNamed {
		return core.Calc(core.Eq, x, m.value(p.(greyalien.Expr)))
	}
	v := m.Meanings.Get(p).(*typed.Variant)
	switch {
	case x.Type() != core.Dyn:
		return core.Calc(core.Eq, x, m.construct(v, nil))
	case m.fitsAll(named.Payload):
		return &core.Is{X: x, Target: m.reps.variant(v)}
	}
	return m.fn.Let(x, func(x core.Expr) core.Expr {
		return core.Both(&core.Is{X: x, Target: m.reps.variant(v)}, m.test(named.Payload, m.payload(v, x)))
	})
}

func (m matching) payload(v *typed.Variant, x core.Expr) core.Expr {
	return core.FieldOf(core.Unboxed(m.reps.variant(v), x), 0)
}

// arm lowers the body of an arm that fits, after its binding if it has one.
func (m matching) arm(arm *greyalien.Arm) core.Expr {
	x := m.subject
	for p, _ := arm.Pattern.(*greyalien.NamePattern); p != nil; p, _ = p.Payload.(*greyalien.NamePattern) {
		if v := m.variable(p); v != nil {
			return core.Seq(m.initialize(v, number{expr: x}, p), m.block(arm.Body, m.result))
		}
		if p.Payload != nil {
			x = m.payload(m.Meanings.Get(p).(*typed.Variant), x)
		}
	}
	return m.block(arm.Body, m.result)
}

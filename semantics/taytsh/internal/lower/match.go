package lower

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/taytsh/internal/typed"
)

// arm is a case or a catch. One of obj takes all that is left.
type arm struct {
	typed.Pattern
	body core.Expr
}

// arms lowers the bodies of the arms for a subject that is evaluated already.
func (b *body) arms(subject core.Expr, arms []typed.Arm) []arm {
	return each.Map(arms, func(a typed.Arm) arm {
		var binding core.Expr
		if v := a.Variable; v != nil {
			binding = b.bind(v, core.Unboxed(b.typeOf(v.Declared), core.Boxed(subject)))
		}
		return arm{a.Pattern, b.block(a.Body, binding)}
	})
}

func (b *body) match(m *typed.Match) core.Expr {
	s := b.operation(m.At)
	subject := s.Alias(b.expr(m.Subject))
	arms := b.arms(subject, m.Arms)
	if m.IsPartial {
		arms = append(arms, arm{typed.Pattern{Type: typed.Obj}, s.noMatch()})
	}
	return s.Then(s.dispatch(subject, m.Subject.Type(), arms))
}

// dispatch runs the first of the arms that a subject of type t matches.
func (s *operation) dispatch(subject core.Expr, t *typed.Type, arms []arm) core.Expr {
	if t.Kind == typed.EnumKind {
		return s.switchOnVariant(subject, t, arms)
	}
	value := s.Alias(core.Boxed(subject))
	if !slices.ContainsFunc(arms, func(a arm) bool { return a.Variant != nil }) {
		return s.switchOnType(value, arms)
	}
	// An arm may be reached both by type and by variant, so first find its number.
	var chosen build.Switch[int64]
	numbered := make([]arm, len(arms))
	for i, a := range arms {
		numbered[i] = arm{a.Pattern, core.Int(int64(i))}
		chosen.Case(a.body, int64(i))
	}
	byType, seen := slices.Clone(numbered), map[*typed.Type]bool{}
	for i, a := range numbered {
		if a.Variant != nil && !seen[a.Type] {
			seen[a.Type] = true
			byType[i].body = s.switchOnVariant(core.Unboxed(s.typeOf(a.Type), value), a.Type, numbered[i:])
		}
	}
	return chosen.On(s.switchOnType(value, byType))
}

func (s *operation) switchOnVariant(value core.Expr, enum *typed.Type, arms []arm) core.Expr {
	var choice build.Switch[int64]
	for _, a := range arms {
		switch {
		case a.Type != enum && a.Type != typed.Obj && !a.Type.Has(enum):
		case a.Variant == nil:
			choice.Default(a.body)
		default:
			choice.Case(a.body, int64(a.Variant.Position))
		}
	}
	if choice.IsEmpty() {
		choice.Default(s.noMatch())
	}
	return choice.On(value)
}

func (s *operation) switchOnType(value core.Expr, arms []arm) core.Expr {
	var choice build.Switch[*core.Type]
	for _, a := range arms {
		if a.Type == typed.Obj {
			choice.Default(a.body)
		} else {
			choice.Case(a.body, each.Map(a.Type.Leaves(), s.tag)...)
		}
	}
	if choice.IsEmpty() || s.IsSession { // a later input may add a struct to an interface
		choice.Default(s.noMatch())
	}
	return choice.On(value)
}

func (s *operation) noMatch() core.Expr { return s.fail(core.Fatal, "no case matches this value") }

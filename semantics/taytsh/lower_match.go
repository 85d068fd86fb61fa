package taytsh

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/build"
)

// arm is a case or a catch. One of obj takes all that is left.
type arm struct {
	alternative
	body core.Expr
}

// dispatch runs the first of the arms that the subject, which is held, matches.
func (s *site) dispatch(subject operand, arms []arm) core.Expr {
	if subject.typ.kind == enumKind {
		return s.switchOnVariant(subject.code, subject.typ, arms)
	}
	value := s.Alias(core.Boxed(subject.code))
	if !slices.ContainsFunc(arms, func(a arm) bool { return a.variant != nil }) {
		return s.switchOnType(value, arms)
	}
	// An arm may be reached both by type and by variant, so first find its number.
	var chosen build.Switch[int64]
	numbered := make([]arm, len(arms))
	for i, a := range arms {
		numbered[i] = arm{a.alternative, core.Int(int64(i))}
		chosen.Case(a.body, int64(i))
	}
	byType, seen := slices.Clone(numbered), map[*typ]bool{}
	for i, a := range numbered {
		if a.variant != nil && !seen[a.typ] {
			seen[a.typ] = true
			byType[i].body = s.switchOnVariant(core.Unboxed(a.typ.core, value), a.typ, numbered[i:])
		}
	}
	return chosen.On(s.switchOnType(value, byType))
}

func (s *site) switchOnVariant(value core.Expr, enum *typ, arms []arm) core.Expr {
	var choice build.Switch[int64]
	for _, a := range arms {
		switch {
		case a.typ != enum && a.typ != objType && !a.typ.has(enum):
		case a.variant == nil:
			choice.Default(a.body)
		default:
			choice.Case(a.body, int64(a.variant.position))
		}
	}
	if choice.IsEmpty() {
		choice.Default(s.noMatch())
	}
	return choice.On(value)
}

func (s *site) switchOnType(value core.Expr, arms []arm) core.Expr {
	var choice build.Switch[*core.Type]
	for _, a := range arms {
		if a.typ == objType {
			choice.Default(a.body)
		} else {
			choice.Case(a.body, each.Map(a.typ.leaves(), (*typ).tag)...)
		}
	}
	if choice.IsEmpty() || s.interactive { // a later input may add a struct to an interface
		choice.Default(s.noMatch())
	}
	return choice.On(value)
}

func (s *site) noMatch() core.Expr { return s.fail(core.Fatal, "no case matches this value") }

// tag is how core's tests name a run-time type.
func (t *typ) tag() *core.Type {
	if t == nilType {
		return core.Void
	}
	return t.core
}

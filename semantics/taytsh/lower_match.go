package taytsh

import (
	"slices"

	"pentaglot/internal/base/core"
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
	value := s.hold(core.Boxed(subject.code))
	if !slices.ContainsFunc(arms, func(a arm) bool { return a.variant != nil }) {
		return s.switchOnType(value, arms)
	}
	// An arm may be reached both by type and by variant, so first find its number.
	numbered, chosen := make([]arm, len(arms)), &core.Switch{Of: core.Never}
	for i, a := range arms {
		numbered[i] = arm{a.alternative, core.Int(int64(i))}
		chosen.Cases = append(chosen.Cases, core.Case{Values: []int64{int64(i)}, Body: a.body})
		chosen.Of = joinArm(chosen.Of, a.body)
	}
	byType, seen := slices.Clone(numbered), map[*typ]bool{}
	for i, a := range numbered {
		if a.variant != nil && !seen[a.typ] {
			seen[a.typ] = true
			byType[i].body = s.switchOnVariant(core.Unboxed(a.typ.core, value), a.typ, numbered[i:])
		}
	}
	chosen.X = s.switchOnType(value, byType)
	return chosen
}

func (s *site) switchOnVariant(value core.Expr, enum *typ, arms []arm) core.Expr {
	choice := &core.Switch{X: value, Of: core.Never}
	for _, a := range arms {
		if a.typ != enum && a.typ != objType && !a.typ.has(enum) {
			continue
		}
		if choice.Of = joinArm(choice.Of, a.body); a.variant == nil {
			choice.Default = a.body
			break
		}
		choice.Cases = append(choice.Cases, core.Case{Values: []int64{int64(a.variant.position)}, Body: a.body})
	}
	if choice.Cases == nil {
		return s.orNoMatch(choice.Default)
	}
	return choice
}

func (s *site) switchOnType(value core.Expr, arms []arm) core.Expr {
	choice, taken := &core.TypeSwitch{X: value, Of: core.Never}, map[*typ]bool{}
	for _, a := range arms {
		if a.typ == objType {
			choice.Default, choice.Of = a.body, joinArm(choice.Of, a.body)
			break
		}
		var types []*core.Type
		for _, leaf := range a.typ.leaves() {
			if !taken[leaf] {
				taken[leaf], types = true, append(types, leaf.tag())
			}
		}
		if types != nil {
			choice.Cases, choice.Of = append(choice.Cases, core.TypeCase{Types: types, Body: a.body}), joinArm(choice.Of, a.body)
		}
	}
	if choice.Cases == nil {
		return s.orNoMatch(choice.Default)
	}
	if s.interactive { // a later entry may add a struct to an interface
		choice.Default = s.orNoMatch(choice.Default)
	}
	return choice
}

func (s *site) orNoMatch(otherwise core.Expr) core.Expr {
	if otherwise == nil {
		return s.fail(core.Fatal, "no case matches this value")
	}
	return otherwise
}

// joinArm returns the type of a choice after one more arm. Its arms differ only in whether they finish.
func joinArm(sofar *core.Type, body core.Expr) *core.Type {
	if sofar == core.Never {
		return body.Type()
	}
	return sofar
}

// tag is how core's tests name a run-time type.
func (t *typ) tag() *core.Type {
	if t == nilType {
		return core.Void
	}
	return t.core
}

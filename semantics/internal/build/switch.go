package build

import (
	"slices"

	"pentaglot/internal/base/core"
)

// Switch gathers the arms of a match in order, and keeps to core's rule that no key
// is in two cases: the first arm for a key wins. The keys are the values of an int,
// a Bool, a Rune or an enum, or else the types that a Dyn may hold.
type Switch[K int64 | *core.Type] struct {
	// Of is the type of the whole. If it is nil, the arms' types are joined.
	Of *core.Type

	keys      [][]K
	bodies    []core.Expr
	taken     map[K]bool
	otherwise core.Expr
}

// Reaches reports whether an arm for a key could still run.
func (s *Switch[K]) Reaches(key K) bool { return s.otherwise == nil && !s.taken[key] }

// Case adds an arm for those of the keys that no earlier arm takes, if there are any.
func (s *Switch[K]) Case(body core.Expr, keys ...K) {
	if s.taken == nil {
		s.taken = map[K]bool{}
	}
	var own []K
	for _, key := range keys {
		if s.Reaches(key) {
			s.taken[key] = true
			own = append(own, key)
		}
	}
	if own != nil {
		s.keys = append(s.keys, own)
		s.bodies = append(s.bodies, body)
	}
}

// Default adds an arm for all that is left, unless there is one already. A switch
// needs one unless its cases cover all that the subject can be.
func (s *Switch[K]) Default(body core.Expr) {
	if s.otherwise == nil {
		s.otherwise = body
	}
}

// IsEmpty reports whether there is no Case.
func (s *Switch[K]) IsEmpty() bool { return s.keys == nil }

// On returns the plainest node that chooses among the arms. The subject must have
// no effects, because it is left out if it cannot matter.
func (s *Switch[K]) On(subject core.Expr) core.Expr {
	if s.IsEmpty() {
		return s.otherwise
	}
	t := s.resultType()
	if keys, byType := any(s.keys).([][]*core.Type); byType {
		return s.onType(subject, keys, t)
	}
	return s.onValue(subject, any(s.keys).([][]int64), t)
}

func (s *Switch[K]) resultType() *core.Type {
	switch {
	case s.Of != nil:
		return s.Of
	case s.otherwise == nil:
		return core.Join(s.bodies...)
	}
	return core.Join(append(slices.Clip(s.bodies), s.otherwise)...)
}

func (s *Switch[K]) onType(subject core.Expr, keys [][]*core.Type, t *core.Type) core.Expr {
	if len(keys) == 1 && len(keys[0]) == 1 && s.otherwise != nil {
		return &core.If{Cond: Is(subject, keys[0][0]), Then: s.bodies[0], Else: s.otherwise, Of: t}
	}
	cases := make([]core.TypeCase, len(keys))
	for i, types := range keys {
		cases[i] = core.TypeCase{Types: types, Body: s.bodies[i]}
	}
	return &core.TypeSwitch{X: core.Boxed(subject), Cases: cases, Default: s.otherwise, Of: t}
}

func (s *Switch[K]) onValue(subject core.Expr, keys [][]int64, t *core.Type) core.Expr {
	if subject.Type() == core.Bool { // which a core.Switch does not take
		if len(keys[0]) == 2 {
			return s.bodies[0]
		}
		arms := [2]core.Expr{s.otherwise, s.otherwise}
		for i, values := range keys {
			arms[values[0]] = s.bodies[i]
		}
		return &core.If{Cond: subject, Then: arms[1], Else: arms[0], Of: t}
	}
	cases := make([]core.Case, len(keys))
	for i, values := range keys {
		cases[i] = core.Case{Values: values, Body: s.bodies[i]}
	}
	return &core.Switch{X: subject, Cases: cases, Default: s.otherwise, Of: t}
}

package unify

import (
	"math"
	"slices"
)

// Level counts the bindings being inferred around a type. No part of a type
// has a higher level than the type, and a type with no unknowns may have level
// zero, so most traversals stop early.
type Level int32

// generic is the level of the nodes that Instantiate copies.
const generic Level = math.MaxInt32

// Polymorphism can double a type's size with each binding, so copying is limited.
const (
	// MaxSize is the most nodes that one use of a polymorphic type may copy.
	MaxSize = 100_000
	// MaxCopies is the most nodes that all uses together may copy, not counting
	// the first freeCopies of each.
	MaxCopies  = 2_000_000
	freeCopies = 100
)

// Enter starts inferring bindings whose types will be generalized.
func (s *Solver) Enter() { s.level++ }

// Leave ends what Enter started. Call Generalize next.
func (s *Solver) Leave() { s.level-- }

// lower keeps t from being generalized above level.
func (s *Solver) lower(t *Type, level Level) {
	if t.Resolve().level <= level {
		return
	}
	s.walk(t, func(part *Type) bool {
		if part.level <= level {
			return false
		}
		s.save(part)
		part.level = level
		return true
	})
}

// Generalize makes t polymorphic in the variables, open records and open
// unions that belong only to the bindings just left. From then on t may be
// used only through Instantiate.
func (s *Solver) Generalize(t *Type) {
	var inner, pending []*Type
	s.walk(t, func(part *Type) bool {
		if part.level <= s.level+1 {
			return false
		}
		part.slot = int32(len(inner))
		inner = append(inner, part)
		return part.level != generic
	})
	// Only what leads to an unknown needs copying: the rest is shared by all uses.
	holders := make([][]*Type, len(inner))
	for _, node := range inner {
		if node.level == generic || node.flexible() {
			pending = append(pending, node)
		}
		if node.level == generic {
			continue
		}
		for part := range node.Parts() {
			if part.level > s.level+1 {
				holders[part.slot] = append(holders[part.slot], node)
			}
		}
	}
	for _, node := range inner {
		node.level = s.level + 1
	}
	for len(pending) > 0 {
		node := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if node.level != generic {
			node.level = generic
			pending = append(pending, holders[node.slot]...)
		}
	}
}

// Generic reports whether Instantiate would copy t.
func (t *Type) Generic() bool { return t.Resolve().level == generic }

// Instantiate returns t with fresh unknowns for the generalized ones. It
// returns an Invalid type and false if that would pass MaxSize or MaxCopies.
func (s *Solver) Instantiate(t *Type) (instance *Type, ok bool) {
	if !t.Generic() {
		return t, true
	}
	limit := min(MaxSize, freeCopies+max(0, MaxCopies-s.copied))
	var originals []*Type
	s.walk(t, func(part *Type) bool {
		if part.level != generic || len(originals) > limit {
			return false
		}
		part.slot = int32(len(originals))
		originals = append(originals, part)
		return true
	})
	s.copied += max(0, len(originals)-freeCopies)
	if len(originals) > limit {
		return s.Invalid(), false
	}
	copies := make([]Type, len(originals))
	copyOf := func(t *Type) *Type {
		if t = t.Resolve(); t.level == generic {
			return &copies[t.slot]
		}
		return t
	}
	for i, original := range originals {
		c := &copies[i]
		*c = *original
		c.level, c.byName = s.level+1, nil
		c.Args, c.Fields = slices.Clone(c.Args), slices.Clone(c.Fields)
		for j, arg := range c.Args {
			c.Args[j] = copyOf(arg)
		}
		for j, f := range c.Fields {
			c.Fields[j].Type = copyOf(f.Type)
		}
		if c.Default != nil {
			c.Default = copyOf(c.Default)
		}
	}
	return &copies[0], true
}

// Package cover checks that the arms of a match are exhaustive and distinct.
package cover

import (
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
)

// Set is the alternatives that the arms so far have taken. The zero Set has none.
type Set[K comparable] struct {
	taken map[K]source.Loc
}

// Take gives an alternative to the arm at a place, unless an earlier arm has it.
func (s *Set[K]) Take(alternative K, at source.Loc) (earlier source.Loc, repeated bool) {
	if earlier, repeated = s.taken[alternative]; !repeated {
		if s.taken == nil {
			s.taken = map[K]source.Loc{}
		}
		s.taken[alternative] = at
	}
	return earlier, repeated
}

// Has reports whether some arm has taken an alternative.
func (s *Set[K]) Has(alternative K) bool {
	_, taken := s.taken[alternative]
	return taken
}

// Missing returns those of all that no arm has taken.
func (s *Set[K]) Missing(all []K) []K {
	var missing []K
	for _, alternative := range all {
		if !s.Has(alternative) {
			missing = append(missing, alternative)
		}
	}
	return missing
}

// Require reports those of all that no arm has taken, and returns the error, or nil.
func (s *Set[K]) Require(diags *diag.List, match source.Loc, all []K, name func(K) string) *diag.Diagnostic {
	var names []string
	for _, alternative := range s.Missing(all) {
		names = append(names, diag.Quote(name(alternative)))
	}
	if len(names) == 0 {
		return nil
	}
	return diags.Errorf(match, "this match is not exhaustive: it does not cover %s", diag.Join(names, "or"))
}

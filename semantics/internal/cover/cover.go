// Package cover checks that the arms of a match are exhaustive and distinct. A
// language splits the subject's type into alternatives, such as variants, and says
// which of them each arm matches in full.
package cover

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/sema"
)

// Set is the alternatives that the arms so far have taken. The zero Set has none.
type Set[K comparable] struct {
	taken map[K]source.Loc
}

// Take gives an alternative to the arm at a location, unless an earlier arm has it.
func (s *Set[K]) Take(alternative K, at source.Loc) {
	if s.taken == nil {
		s.taken = map[K]source.Loc{}
	}
	if !s.Has(alternative) {
		s.taken[alternative] = at
	}
}

// Has reports whether some arm has taken an alternative.
func (s *Set[K]) Has(alternative K) bool {
	_, taken := s.taken[alternative]
	return taken
}

// Missing returns those of all that no arm has taken.
func (s *Set[K]) Missing(all []K) []K { return slices.DeleteFunc(slices.Clone(all), s.Has) }

// RequireNew reports an arm for an alternative that is taken, and then returns false.
func (s *Set[K]) RequireNew(c *sema.Context, arm ast.Node, alternative K, name string) bool {
	earlier, repeated := s.taken[alternative]
	if repeated {
		c.Errorf(arm, "%s is already matched", diag.Quote(name)).Notef(earlier, "it is first matched here")
	}
	return !repeated
}

const notExhaustive = "this match is not exhaustive: "

// RequireAll reports those of all that no arm has taken, with help on how to cover them.
func (s *Set[K]) RequireAll(c *sema.Context, match ast.Node, all []K, name func(K) string, help string) {
	missing := each.Map(s.Missing(all), func(alternative K) string { return diag.Quote(name(alternative)) })
	if len(missing) > 0 {
		c.Errorf(match, notExhaustive+"it does not cover %s", diag.Join(missing, "or")).Helpf("%s", help)
	}
}

// NeedsDefault reports a match on a subject with too many values to list, which
// lacks the language's catch-all arm.
func NeedsDefault(c *sema.Context, match ast.Node, subject, catchAll string) {
	c.Errorf(match, notExhaustive+"a match on %s needs %s", subject, catchAll)
}

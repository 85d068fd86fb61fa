package lower

import (
	"math"
	"slices"

	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/cover"
	"pentaglot/semantics/lzscr/internal/term"
)

// These functions tell, cautiously, what patterns are sure to match. If trusted
// is set they may take it that the value has the patterns' type.

func isTotal(p term.Pattern, trusted bool) bool {
	switch p := p.(type) {
	case *term.Wildcard, *term.Bind:
		return true
	case *term.TuplePattern, *term.RecordPattern:
		return trusted && areTotal(term.Parts(p), trusted)
	case *term.All, *term.Binder:
		return areTotal(term.Parts(p), trusted)
	}
	return false
}

func areTotal(patterns []term.Pattern, trusted bool) bool {
	return each.Is(patterns, func(p term.Pattern) bool { return isTotal(p, trusted) })
}

// soleTest returns the only part of p, through binders and `@`, that tests
// anything. It returns nil if there are several, or none.
func soleTest(p term.Pattern) (sole term.Pattern) {
	all, ok := term.Plain(p).(*term.All)
	if !ok {
		all = &term.All{Parts: []term.Pattern{p}}
	}
	for _, part := range all.Parts {
		if !term.MatchesAnything(part) {
			if _, isNested := term.Plain(part).(*term.All); sole != nil || isNested {
				return nil
			}
			sole = term.Plain(part)
		}
	}
	return sole
}

// takesWholeTag reports whether p matches every value that has its tag and number of payloads.
func takesWholeTag(p term.Pattern, trusted bool) bool {
	_, payloads, isTagged := term.TagOf(soleTest(p))
	return isTagged && areTotal(payloads, trusted)
}

// covers reports whether some branch of a lambda matches whatever it is given.
func covers(lambda *term.Lambda, trusted bool) bool {
	if slices.ContainsFunc(lambda.Clauses, func(c term.Clause) bool { return isTotal(c.Pattern, trusted) }) {
		return true
	}
	return trusted && (lambda.Closed && coversTags(lambda.Clauses) || coversLists(lambda.Clauses))
}

func coversTags(clauses []term.Clause) bool {
	var taken cover.Set[string]
	tags := make([]string, len(clauses))
	for i, clause := range clauses {
		tags[i], _, _ = term.TagOf(clause.Pattern)
		if takesWholeTag(clause.Pattern, true) {
			taken.Take(tags[i], clause.Pattern.Where())
		}
	}
	return each.Is(tags, taken.Has)
}

func coversLists(clauses []term.Clause) bool {
	exactly, atLeast := map[int]bool{}, math.MaxInt
	for _, clause := range clauses {
		list, ok := soleTest(clause.Pattern).(*term.ListPattern)
		if !ok || !areTotal(term.Parts(list), true) {
			continue
		}
		cells := 0
		for _, step := range list.Steps {
			if !step.Rest {
				cells++
			}
		}
		if exactly[cells] = true; list.Open {
			atLeast = min(atLeast, cells)
		}
	}
	length := 0
	for length < atLeast && exactly[length] {
		length++
	}
	return length == atLeast
}

package lower

import (
	"math"
	"slices"

	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/cover"
	"pentaglot/semantics/lzscr/internal/typed"
)

// These functions tell, cautiously, what patterns are sure to match. If trusted
// is set they may take it that the value has the patterns' type.

func isTotal(p typed.Pattern, trusted bool) bool {
	switch p := p.(type) {
	case *typed.Wildcard, *typed.Bind:
		return true
	case *typed.TuplePattern, *typed.RecordPattern:
		return trusted && areTotal(typed.Parts(p), trusted)
	case *typed.All, *typed.Binder:
		return areTotal(typed.Parts(p), trusted)
	}
	return false
}

func areTotal(patterns []typed.Pattern, trusted bool) bool {
	return each.Is(patterns, func(p typed.Pattern) bool { return isTotal(p, trusted) })
}

// soleTest returns the only part of p, through binders and `@`, that tests
// anything. It returns nil if there are several, or none.
func soleTest(p typed.Pattern) (sole typed.Pattern) {
	all, ok := typed.Plain(p).(*typed.All)
	if !ok {
		all = &typed.All{Parts: []typed.Pattern{p}}
	}
	for _, part := range all.Parts {
		if !typed.MatchesAnything(part) {
			if _, isNested := typed.Plain(part).(*typed.All); sole != nil || isNested {
				return nil
			}
			sole = typed.Plain(part)
		}
	}
	return sole
}

// takesWholeTag reports whether p matches every value that has its tag and number of payloads.
func takesWholeTag(p typed.Pattern, trusted bool) bool {
	_, payloads, isTagged := typed.TagOf(soleTest(p))
	return isTagged && areTotal(payloads, trusted)
}

// covers reports whether some branch of a lambda matches whatever it is given.
func covers(lambda *typed.Lambda, trusted bool) bool {
	if slices.ContainsFunc(lambda.Clauses, func(c typed.Clause) bool { return isTotal(c.Pattern, trusted) }) {
		return true
	}
	return trusted && (lambda.Closed && coversTags(lambda.Clauses) || coversLists(lambda.Clauses))
}

func coversTags(clauses []typed.Clause) bool {
	var taken cover.Set[string]
	tags := make([]string, len(clauses))
	for i, clause := range clauses {
		tags[i], _, _ = typed.TagOf(clause.Pattern)
		if takesWholeTag(clause.Pattern, true) {
			taken.Take(tags[i], clause.Pattern.Where())
		}
	}
	return each.Is(tags, taken.Has)
}

func coversLists(clauses []typed.Clause) bool {
	exactly, atLeast := map[int]bool{}, math.MaxInt
	for _, clause := range clauses {
		list, ok := soleTest(clause.Pattern).(*typed.ListPattern)
		if !ok || !areTotal(typed.Parts(list), true) {
			continue
		}
		cells := 0
		for _, step := range list.Steps {
			if !step.Rest {
				cells++
			}
		}
		exactly[cells] = true
		if list.Open {
			atLeast = min(atLeast, cells)
		}
	}
	length := 0
	for length < atLeast && exactly[length] {
		length++
	}
	return length == atLeast
}

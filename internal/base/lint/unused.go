package lint

import (
	"cmp"

	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
)

// usage is how a definition is mentioned.
type usage struct{ read, assigned bool }

func (l *linter) unusedNames() {
	usages := map[source.Loc]usage{}
	for _, use := range l.Uses {
		s := use.Symbol
		if s.Kind == index.Parameter && !encloses(s.Scope, use.At) { // the label of an argument
			continue
		}
		u, stores := usages[s.At], l.Stores[use.At]
		usages[s.At] = usage{read: u.read || !stores, assigned: u.assigned || stores}
	}
	functions := l.functions()
	reached := l.reached(functions)
	for _, s := range l.symbols {
		switch u := usages[s.At]; {
		case l.isRequired(s) || s.Kind == index.Constant:
		case s.Kind != index.Function:
			if !u.read && u.assigned {
				l.warnUnused(s, ": it is assigned, but never read")
			} else if !u.read {
				l.warnUnused(s, "")
			}
		case reached[s.At]:
		case !u.read:
			l.warnUnused(s, "")
		case reached[functions.around(bodyOf(s))]: // else the warning for that one says it all
			l.warnUnused(s, ": only it or other unused functions call it")
		}
	}
}

func (l *linter) warnUnused(s *index.Symbol, detail string) {
	d := l.diags.Warnf(s.At, "unused %s%s", describe(s), detail)
	if s.Kind != index.Module {
		d.Helpf("if that is meant, start its name with `_`")
	}
}

// isRequired also holds for a function whose name means something, as an entry point's does.
func (l *linter) isRequired(s *index.Symbol) bool {
	return l.Required[s.At] || s.Kind == index.Function && s.Fixed != ""
}

func bodyOf(function *index.Symbol) source.Loc { return cmp.Or(function.Extent, function.Body) }

// functions returns the bodies of the functions that may be unused, each marked by its definition.
func (l *linter) functions() regions {
	var bodies []region
	for _, s := range l.symbols {
		if s.Kind == index.Function && !l.isRequired(s) {
			bodies = append(bodies, region{Loc: bodyOf(s), mark: s.At})
		}
	}
	return newRegions(bodies)
}

// reached finds the functions that the code outside them all can come to. That code is the zero Loc.
func (l *linter) reached(functions regions) map[source.Loc]bool {
	callees := map[source.Loc][]source.Loc{}
	for _, use := range l.Uses {
		if use.Symbol.Kind == index.Function {
			caller := functions.around(use.At)
			callees[caller] = append(callees[caller], use.Symbol.At)
		}
	}
	reached := map[source.Loc]bool{}
	for work := []source.Loc{{}}; len(work) > 0; work = work[1:] {
		if !reached[work[0]] {
			reached[work[0]] = true
			work = append(work, callees[work[0]]...)
		}
	}
	return reached
}

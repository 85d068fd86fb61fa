package lint

import (
	"cmp"
	"slices"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
)

// shadowing warns of each name that hides another of its own file.
func (l *linter) shadowing() {
	type name struct {
		file *source.File
		text string
	}
	isolated := newRegions(each.Map(l.Isolated, func(at source.Loc) region { return region{Loc: at, mark: at} }))
	symbols := slices.DeleteFunc(slices.Clone(l.symbols), func(s *index.Symbol) bool { return s.OnlyCalled })
	slices.SortFunc(symbols, func(a, b *index.Symbol) int {
		return cmp.Or(outerFirst(scopeOf(a), scopeOf(b)), a.At.Start-b.At.Start)
	})
	inScope := map[name][]*index.Symbol{} // outermost first
	for _, s := range symbols {
		key := name{s.At.File, s.Name}
		outer := inScope[key]
		for len(outer) > 0 && !encloses(scopeOf(outer[len(outer)-1]), scopeOf(s)) {
			outer = outer[:len(outer)-1]
		}
		inScope[key] = append(outer, s)
		if len(outer) == 0 || isGlobal(s) {
			continue
		}
		hidden := outer[len(outer)-1]
		if isGlobal(hidden) || isolated.around(hidden.At) == isolated.around(s.At) {
			l.diags.Warnf(s.At, "%s shadows the %s", diag.Quote(s.Name), describe(hidden)).
				Notef(hidden.At, "that is defined here")
		}
	}
}

func isGlobal(s *index.Symbol) bool { return s.Scope.File == nil }

func scopeOf(s *index.Symbol) source.Loc {
	if isGlobal(s) {
		return s.At.File.At(ast.Span{End: len(s.At.File.Text)})
	}
	return s.Scope
}

// Package lint warns of unused and shadowed names, in any language. It reads only the
// index of an accepted program. Call Check.
//
//	unused.go   variables, parameters, functions and module names
//	imports.go  imports of whole files
//	shadow.go   names that hide others
//	regions.go  which of some nested spans holds a place
package lint

import (
	"slices"
	"strings"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
)

type linter struct {
	*index.Index
	diags *diag.List
	// symbols has those that may be warned of, one for each definition.
	symbols []*index.Symbol
}

// Check adds the warnings to diags.
func Check(x *index.Index, diags *diag.List) {
	l := &linter{Index: x, diags: diags}
	seen := map[source.Loc]bool{}
	for _, s := range x.Symbols {
		if isUsers(s.At) && !seen[s.At] && slices.Contains(kinds, s.Kind) && !strings.HasPrefix(s.Name, "_") {
			seen[s.At], l.symbols = true, append(l.symbols, s)
		}
	}
	l.unusedNames()
	l.unusedImports()
	l.shadowing()
}

var kinds = []index.Kind{index.Variable, index.Parameter, index.Constant, index.Function, index.Module}

// isUsers reports whether the user wrote something at a place.
func isUsers(at source.Loc) bool { return at.File != nil && !at.IsBundled() && at.End > at.Start }

// describe names a symbol in a message.
func describe(s *index.Symbol) string {
	if s.Kind == index.Module {
		return "import " + diag.Quote(s.Name)
	}
	return string(s.Kind) + " " + diag.Quote(s.Name)
}

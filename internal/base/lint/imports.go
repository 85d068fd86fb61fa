package lint

import (
	"slices"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
)

// importGraph is the imports of each file, and for each the files that use its names.
type importGraph struct {
	imports map[*source.File][]index.Import
	users   map[*source.File]map[*source.File]bool
}

func (l *linter) unusedImports() {
	if len(l.Imports) == 0 {
		return
	}
	g := importGraph{map[*source.File][]index.Import{}, map[*source.File]map[*source.File]bool{}}
	for _, imported := range l.Imports {
		g.imports[imported.At.File] = append(g.imports[imported.At.File], imported)
		g.users[imported.File] = map[*source.File]bool{}
	}
	for _, use := range l.Uses {
		if home := use.Symbol.At.File; g.users[home] != nil && use.At.File != home {
			g.users[home][use.At.File] = true
		}
	}
	for _, imported := range l.Imports {
		if isUsers(imported.At) && !l.Required[imported.At] && !g.isNeeded(imported) {
			l.diags.Warnf(imported.At, "unused import %s", diag.Quote(imported.Name))
		}
	}
}

// isNeeded reports whether an import brings in a name that some file uses and does not import for itself.
func (g importGraph) isNeeded(asked index.Import) bool {
	brought := map[*source.File]bool{}
	for work := []index.Import{asked}; len(work) > 0; work = work[1:] {
		if work[0].Implicit {
			return true
		}
		if file := work[0].File; !brought[file] {
			brought[file] = true
			work = append(work, g.imports[file]...)
		}
	}
	for home := range brought {
		for user := range g.users[home] {
			if user == asked.At.File && home == asked.File {
				return true
			}
			importsHome := slices.ContainsFunc(g.imports[user], func(own index.Import) bool { return own.File == home })
			if !importsHome && (user == asked.At.File || !brought[user]) {
				return true
			}
		}
	}
	return false
}

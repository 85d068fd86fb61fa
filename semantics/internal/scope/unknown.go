package scope

import (
	"iter"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
)

// Unknown reports names that do not resolve. It keeps quiet about those that
// text with a syntax error may have declared.
type Unknown struct {
	Diags   *diag.List
	excused map[string]bool
}

// Excuse notes text that the parser skipped.
func (u *Unknown) Excuse(text ast.Skipped) {
	if u.excused == nil {
		u.excused = map[string]bool{}
	}
	for _, name := range text.Names {
		u.excused[name] = true
	}
}

// Excused reports whether skipped text mentions name.
func (u *Unknown) Excused(name string) bool { return u.excused[name] }

// Report says that name is an undefined what, and suggests the nearest candidate.
func (u *Unknown) Report(at source.Loc, what, name string, candidates ...iter.Seq[string]) {
	if !u.excused[name] {
		u.Diags.Suggest(u.Diags.Errorf(at, "undefined %s %s", what, diag.Quote(name)), name, Chain(candidates...))
	}
}

// Chain yields the names of several sequences.
func Chain(sequences ...iter.Seq[string]) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, sequence := range sequences {
			for name := range sequence {
				if !yield(name) {
					return
				}
			}
		}
	}
}

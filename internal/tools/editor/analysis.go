// Package editor answers an editor's questions about a program in any language:
// what a name means, where it is used, whether it can be renamed, and what could
// come next. It goes by the checker's index, the scanner's tokens and the core tree,
// and knows no protocol. Start with Analyse; Find goes across programs.
package editor

import (
	"slices"
	"strings"
	"sync"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
)

// Analysis is a checked program, whether or not it was accepted.
type Analysis struct {
	*pipeline.Unit
	// Mentions lists the definitions and uses in the entry file, in order.
	Mentions func() []index.Use
	scan     func() ([]frontend.Token, []ast.Comment)
}

// Analyse checks a unit that has not been checked.
func Analyse(unit *pipeline.Unit) *Analysis {
	unit.Index = &index.Index{}
	unit.Check()
	a := &Analysis{Unit: unit}
	a.Mentions = sync.OnceValue(func() []index.Use {
		mentions := a.mentions(func(use index.Use) bool { return use.At.File == a.Entry })
		slices.SortStableFunc(mentions, func(a, b index.Use) int { return a.At.Start - b.At.Start })
		return slices.CompactFunc(mentions, func(a, b index.Use) bool { return a.At == b.At })
	})
	a.scan = sync.OnceValues(func() ([]frontend.Token, []ast.Comment) {
		quiet := a.Request
		quiet.Diags, quiet.Index = &diag.List{}, nil
		return a.Language.Syntax.Tokens(&quiet)
	})
	return a
}

func (a *Analysis) mentions(keep func(index.Use) bool) []index.Use {
	var kept []index.Use
	for _, symbol := range a.Index.Symbols {
		if use := (index.Use{At: symbol.At, Symbol: symbol}); use.At.File != nil && use.At.End > use.At.Start && keep(use) {
			kept = append(kept, use)
		}
	}
	for _, use := range a.Index.Uses {
		if keep(use) {
			kept = append(kept, use)
		}
	}
	return kept
}

// MentionAt returns the name under a cursor, which may be just after it or on its sigil.
func (a *Analysis) MentionAt(offset int) (mention index.Use, found bool) {
	for _, m := range a.Mentions() {
		onSigil := offset == m.At.Start-1 && strings.IndexByte(a.Language.Sigils, a.Entry.Text[offset]) >= 0
		if m.At.Contains(offset) || onSigil {
			return m, true
		}
		if m.At.End == offset {
			mention, found = m, true
		}
	}
	return mention, found
}

// innermost returns the smallest expression of the entry file for which holds is true.
func (a *Analysis) innermost(holds func(ast.Span) bool) (best index.Typed, found bool) {
	for _, typed := range a.Index.Types {
		if typed.At.File == a.Entry && typed.Type != nil && holds(typed.At.Span) &&
			(!found || typed.At.End-typed.At.Start < best.At.End-best.At.Start) {
			best, found = typed, true
		}
	}
	return best, found
}

// Describe says what is under a cursor: a name with its type, or an expression's type.
func (a *Analysis) Describe(offset int) (text string, at source.Loc, found bool) {
	m, named := a.MentionAt(offset)
	if !named {
		typed, found := a.innermost(func(s ast.Span) bool { return s.Contains(offset) })
		if !found {
			return "", at, false
		}
		return typed.Type.String(), typed.At, true
	}
	t := m.Symbol.Type
	// A use may have a narrower type than the declaration.
	mayNarrow := m.Symbol.Kind == index.Variable || m.Symbol.Kind == index.Parameter
	if typed, ok := a.innermost(func(s ast.Span) bool { return s == m.At.Span }); ok && (t == nil || mayNarrow) {
		t = typed.Type
	}
	text = string(m.Symbol.Kind) + " " + m.Symbol.Name
	if t != nil && t.String() != m.Symbol.Name {
		text += ": " + t.String()
	}
	return text, m.At, true
}

// Entry is a declaration in an outline, with those inside it.
type Entry struct {
	*index.Symbol
	Inner []*Entry
}

// Outline lists the declarations of the entry file.
func (a *Analysis) Outline() []*Entry {
	var top []*Entry
	entries := map[source.Loc]*Entry{}
	for _, m := range a.Mentions() {
		if s := m.Symbol; s.At == m.At && s.Extent.File == a.Entry {
			entries[s.At] = &Entry{Symbol: s}
			if s.Parent != nil && entries[s.Parent.At] != nil {
				entries[s.Parent.At].Inner = append(entries[s.Parent.At].Inner, entries[s.At])
			} else {
				top = append(top, entries[s.At])
			}
		}
	}
	return top
}

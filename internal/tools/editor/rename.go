package editor

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
)

// Renamable says why a symbol must keep its name, or returns nil.
func Renamable(s *index.Symbol) error {
	switch {
	case s.At.File == nil || s.At.File.Bundled:
		return fmt.Errorf("%s is built in, and cannot be renamed", diag.Quote(s.Name))
	case s.Fixed != "":
		return fmt.Errorf("%s cannot be renamed: %s", diag.Quote(s.Name), s.Fixed)
	}
	return nil
}

// TryRename returns nil if every program does what it did once all the occurrences
// are spelt anew. It makes the edits on a copy, and compares each program with
// its old self: its diagnostics, what each name means, and what it can print.
//
// It lowers the programs, so they are of no further use.
func (n *Name) TryRename(to string) error {
	if to == "" || strings.ContainsFunc(to, func(r rune) bool { return !IsNamePart(r) }) {
		return fmt.Errorf("%s is not a name", diag.Quote(to))
	}
	for _, s := range n.symbols {
		if err := Renamable(s); err != nil {
			return err
		}
	}
	if n.inLibrary {
		return fmt.Errorf("%s cannot be renamed: the bundled library uses it", diag.Quote(n.spelling))
	}
	if to == n.spelling {
		return nil
	}
	r := newRenaming(n, to)
	for _, before := range n.programs {
		after := n.project.Edited(before, r.texts)
		for _, compare := range []func(before, after *Program) error{r.fixedNames, r.diagnostics, r.meanings, r.output} {
			if err := compare(before, after); err != nil {
				return fmt.Errorf("%s cannot be renamed to %s: %w", diag.Quote(n.spelling), diag.Quote(to), err)
			}
		}
	}
	return nil
}

// renaming is a rename on trial.
type renaming struct {
	*Name
	to string
	// texts holds the edited files, by path.
	texts map[string]string
	// growth holds, for each occurrence, how much its file has grown by its end.
	growth []int
}

func newRenaming(n *Name, to string) *renaming {
	r := &renaming{Name: n, to: to, texts: map[string]string{}}
	var text strings.Builder
	copied := 0
	for i, o := range n.Occurrences {
		text.WriteString(o.At.File.Text[copied:o.Start] + to)
		copied = o.At.End
		r.growth = append(r.growth, text.Len()-copied)
		if i+1 == len(n.Occurrences) || n.Occurrences[i+1].Path != o.Path {
			r.texts[o.Path] = text.String() + o.At.File.Text[copied:]
			text.Reset()
			copied = 0
		}
	}
	return r
}

// moved returns where a place is after the edits.
func (r *renaming) moved(p Place) Place {
	next, _ := slices.BinarySearchFunc(r.Occurrences, p,
		func(o Occurrence, p Place) int { return comparePlaces(o.Place, p) })
	if next > 0 && r.Occurrences[next-1].Path == p.Path {
		p.Start += r.growth[next-1]
	}
	return p
}

func (r *renaming) fixedNames(before, after *Program) error {
	edited := map[Place]bool{}
	for _, o := range r.Occurrences {
		edited[r.moved(o.Place)] = true
	}
	for _, s := range after.Index.Symbols {
		if s.Fixed != "" && edited[after.placeOf(s.At)] {
			return errors.New(s.Fixed)
		}
	}
	if taken := before.labelsSpelt(r.to); r.isLabel && len(taken) > 0 {
		return fmt.Errorf("a field at %s already has that name", lineOf(taken[0]))
	}
	return nil
}

// diagnostics counts warnings too, since some tell of a failure at run time.
func (r *renaming) diagnostics(before, after *Program) error {
	type finding struct {
		Place
		diag.Severity
	}
	known := map[finding]bool{}
	for _, d := range before.Diags.Sorted() {
		known[finding{r.moved(before.placeOf(d.At)), d.Severity}] = true
	}
	for _, d := range after.Diags.Sorted() {
		if !known[finding{after.placeOf(d.At), d.Severity}] {
			return fmt.Errorf("%s would get a new %s: %s", lineOf(d.At), d.Severity, d.Message)
		}
	}
	return nil
}

// binding ties a use to its definition.
type binding struct{ use, definition Place }

// bindings leaves out labels, which go by their spelling.
func (p *Program) bindings(move func(Place) Place) map[binding]source.Loc {
	isLabel := map[source.Loc]bool{}
	for _, at := range p.Index.Labels {
		isLabel[at] = true
	}
	all := map[binding]source.Loc{}
	for _, m := range p.mentions(func(use index.Use) bool { return !isLabel[use.At] }) {
		all[binding{move(p.placeOf(m.At)), move(p.definitionOf(m.Symbol))}] = m.At
	}
	return all
}

// meanings finds a name that is captured, by the new spelling or from it.
func (r *renaming) meanings(before, after *Program) error {
	was, is := before.bindings(r.moved), after.bindings(func(p Place) Place { return p })
	var changed []source.Loc
	for _, pair := range [][2]map[binding]source.Loc{{was, is}, {is, was}} {
		for b, at := range pair[0] {
			if _, kept := pair[1][b]; !kept {
				changed = append(changed, at)
			}
		}
	}
	if len(changed) == 0 {
		return nil
	}
	first := slices.MinFunc(changed, func(a, b source.Loc) int {
		return comparePlaces(before.placeOf(a), before.placeOf(b))
	})
	return fmt.Errorf("a name at %s would mean something else", lineOf(first))
}

// isModule reports whether p's entry is imported by another and has no entry point. A
// language may be able to run it, and print its exports, but that is not what it is for.
func (r *renaming) isModule(p *Program) bool {
	path := p.PathOf(p.Entry)
	imports := func(other *Program) bool { return other.PathOf(other.Entry) != path && other.Reads(path) }
	isEntryPoint := func(s *index.Symbol) bool { return s.Fixed == index.EntryPoint }
	return slices.ContainsFunc(r.programs, imports) && !slices.ContainsFunc(p.Index.Symbols, isEntryPoint)
}

// output passes what does not run: a module, or a program with errors.
func (r *renaming) output(before, after *Program) error {
	if r.isModule(before) {
		return nil
	}
	was := before.Lower()
	if was == nil {
		return nil
	}
	if is := after.Lower(); is == nil || !maps.Equal(printable(was), printable(is)) {
		return fmt.Errorf("%s may print the name, so its output would change", filepath.Base(before.Entry.Name))
	}
	return nil
}

// lineOf names a line, which unlike a column is the same before and after.
func lineOf(at source.Loc) string {
	if at.File == nil {
		return "the program"
	}
	return fmt.Sprintf("%s:%d", filepath.Base(at.File.Name), at.File.LineOf(at.Start))
}

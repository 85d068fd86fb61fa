package lsp

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/internal/tools/editor"
)

// mention returns the name at a position. Its Symbol is nil if there is none.
func (w *workspace) mention(at protocol.TextDocumentPositionParams) (*program, index.Use, error) {
	p, err := w.program(at.TextDocument)
	if err != nil {
		return nil, index.Use{}, err
	}
	m, _ := p.MentionAt(offsetOf(p.Entry, at.Position))
	return p, m, nil
}

func (w *workspace) definition(params *protocol.DefinitionParams) (*protocol.Location, error) {
	p, m, err := w.mention(params.TextDocumentPositionParams)
	if m.Symbol != nil {
		if place, ok := w.location(p, m.Symbol.At); ok {
			return &place, nil
		}
	}
	return nil, err
}

// place is a span of a file, which stays comparable between analyses.
type place struct {
	path  string
	start int
}

// usage is where one symbol is named, in all the programs that may name it.
type usage struct {
	definition place
	places     map[place]source.Loc
	// errors counts each program's errors, by the path of its entry file.
	errors map[string]int
}

func (w *workspace) usage(p *program, symbol *index.Symbol) *usage {
	u := &usage{place{p.pathOf(symbol.At.File), symbol.At.Start}, map[place]source.Loc{}, map[string]int{}}
	if u.definition.path == "" {
		u.add(p, func(s *index.Symbol) bool { return s == symbol })
		return u
	}
	u.addDefined(p)
	for _, path := range w.filesMentioning(p.Language, symbol.Name, u.definition.path) {
		if path != p.pathOf(p.Entry) {
			u.addDefined(w.analyse(p.Language, path, nil))
		}
	}
	return u
}

func (u *usage) addDefined(p *program) {
	u.add(p, func(s *index.Symbol) bool {
		return s.At.Start == u.definition.start && p.pathOf(s.At.File) == u.definition.path
	})
}

func (u *usage) add(p *program, isDefinition func(*index.Symbol) bool) {
	for _, at := range p.MentionsOf(isDefinition) {
		if path := p.pathOf(at.File); path != "" {
			u.places[place{path, at.Start}] = at
			u.errors[p.pathOf(p.Entry)] = p.Diags.Errors()
		}
	}
}

func (u *usage) sorted() []place {
	return slices.SortedFunc(maps.Keys(u.places), func(a, b place) int { return cmp.Or(strings.Compare(a.path, b.path), a.start-b.start) })
}

func (w *workspace) references(params *protocol.ReferenceParams) ([]protocol.Location, error) {
	p, m, err := w.mention(params.TextDocumentPositionParams)
	if m.Symbol == nil {
		return nil, err
	}
	var found []protocol.Location
	u := w.usage(p, m.Symbol)
	for _, at := range u.sorted() {
		if at != u.definition || params.Context.IncludeDeclaration {
			found = append(found, protocol.Location{URI: w.uriOf(at.path), Range: rangeOf(u.places[at])})
		}
	}
	return found, nil
}

func (w *workspace) renamable(at protocol.TextDocumentPositionParams) (*program, index.Use, error) {
	p, m, err := w.mention(at)
	switch {
	case err != nil:
	case m.Symbol == nil:
		err = errors.New("there is no name here")
	case p.pathOf(m.Symbol.At.File) == "":
		err = fmt.Errorf("%s is built in, and cannot be renamed", diag.Quote(m.Symbol.Name))
	}
	return p, m, err
}

func (w *workspace) prepareRename(params *protocol.PrepareRenameParams) (*protocol.Range, error) {
	_, m, err := w.renamable(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	return new(rangeOf(m.At)), nil
}

func (w *workspace) rename(params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	p, m, err := w.renamable(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	name := strings.TrimPrefix(params.NewName, "~")
	if name == "" || strings.ContainsFunc(name, func(r rune) bool { return !editor.IsNamePart(r) }) {
		return nil, fmt.Errorf("%s is not a name", diag.Quote(params.NewName))
	}
	u := w.usage(p, m.Symbol)
	if !w.keepsMeaning(p, u, name) {
		return nil, fmt.Errorf("renaming %s to %s would break the program or change its meaning", diag.Quote(m.Symbol.Name), diag.Quote(name))
	}
	edit := &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{}}
	for _, at := range u.sorted() {
		file := w.uriOf(at.path)
		edit.Changes[file] = append(edit.Changes[file], protocol.TextEdit{Range: rangeOf(u.places[at]), NewText: name})
	}
	return edit, nil
}

// keepsMeaning tries a rename out. No program may gain an error, and the symbol
// must be named as often as before, or it has captured or lost a use.
func (w *workspace) keepsMeaning(p *program, before *usage, name string) bool {
	after := &usage{before.definition, map[place]source.Loc{}, map[string]int{}}
	edited := map[string]string{}
	for _, at := range slices.Backward(before.sorted()) {
		old := before.places[at]
		text := cmp.Or(edited[at.path], old.File.Text)
		edited[at.path] = text[:old.Start] + name + text[old.End:]
		if at.path == before.definition.path && at.start < before.definition.start {
			after.definition.start += len(name) - (old.End - old.Start)
		}
	}
	for entry, count := range before.errors {
		renamed := w.analyse(p.Language, entry, edited)
		if after.addDefined(renamed); renamed.Diags.Errors() > count {
			return false
		}
	}
	return len(after.places) == len(before.places)
}

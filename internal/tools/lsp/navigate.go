package lsp

import (
	"errors"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"pentaglot/internal/base/index"
	"pentaglot/internal/tools/editor"
)

func (w *workspace) definition(params *protocol.DefinitionParams) (*protocol.Location, error) {
	p, err := w.program(params.TextDocument)
	if err != nil {
		return nil, err
	}
	if m, found := p.MentionAt(offsetOf(p.Entry, params.Position)); found {
		if place, ok := w.location(p, m.Symbol.At); ok {
			return &place, nil
		}
	}
	return nil, nil
}

// target is a name under the cursor, in a program that gives it a meaning.
type target struct {
	project *project
	program *editor.Program
	index.Use
}

// target uses nothing cached, since a file may have changed and kept its stamp. A
// name in a module may have a meaning only in the programs that import it.
func (w *workspace) target(at protocol.TextDocumentPositionParams) (target, error) {
	d := w.find(pathOf(at.TextDocument.URI))
	if d == nil {
		return target{}, errNotOpen
	}
	project := w.project(d.language)
	own := project.program(d.path)
	offset := offsetOf(own.Entry, at.Position)
	if m, found := own.MentionAt(offset); found {
		return target{project, own, m}, nil
	}
	for _, p := range project.Reaching(d.real) {
		if m, found := p.MentionIn(d.real, offset); found {
			return target{project, p, m}, nil
		}
	}
	return target{}, errNoName
}

func (t target) name() *editor.Name { return editor.Find(t.project, t.program, t.Symbol) }

var errNoName = errors.New("there is no name here")

func (w *workspace) references(params *protocol.ReferenceParams) ([]protocol.Location, error) {
	t, err := w.target(params.TextDocumentPositionParams)
	if errors.Is(err, errNoName) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var found []protocol.Location
	for _, o := range t.name().Occurrences {
		if !o.IsDefinition || params.Context.IncludeDeclaration {
			found = append(found, protocol.Location{URI: w.uriOf(o.Path), Range: rangeOf(o.At)})
		}
	}
	return found, nil
}

func (w *workspace) prepareRename(params *protocol.PrepareRenameParams) (*protocol.Range, error) {
	t, err := w.target(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	if err := editor.Renamable(t.Symbol); err != nil {
		return nil, err
	}
	return new(rangeOf(t.At)), nil
}

func (w *workspace) rename(params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	t, err := w.target(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	name, to := t.name(), strings.TrimLeft(params.NewName, t.program.Language.Sigils)
	if err := name.TryRename(to); err != nil {
		return nil, err
	}
	edit := &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{}}
	for _, o := range name.Occurrences {
		file := w.uriOf(o.Path)
		edit.Changes[file] = append(edit.Changes[file], protocol.TextEdit{Range: rangeOf(o.At), NewText: to})
	}
	return edit, nil
}

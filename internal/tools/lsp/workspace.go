package lsp

import (
	"cmp"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/tools/editor"
)

// workspace is the editor's buffers, laid over the files on disk.
type workspace struct {
	roots   []string
	options frontend.Options
	open    []*document
	// closed holds the documents whose diagnostics are yet to be withdrawn.
	closed []uri.URI
}

// document is a file as the entry of a program.
type document struct {
	uri      uri.URI
	path     string
	real     string // see realPath
	language *pipeline.Language
	text     string
	version  int32

	program   *program // nil when out of date
	published bool
}

// program is an analysis, and the state of the disk that it rests on.
type program struct {
	*editor.Program
	// stamps has every path that was read or tried.
	stamps map[string]stamp
}

func (w *workspace) find(path string) *document {
	if i := slices.IndexFunc(w.open, func(d *document) bool { return d.path == path }); i >= 0 {
		return w.open[i]
	}
	return nil
}

// buffer finds a document by its real path.
func (w *workspace) buffer(real string) *document {
	if i := slices.IndexFunc(w.open, func(d *document) bool { return d.real == real }); i >= 0 {
		return w.open[i]
	}
	return nil
}

func pathOf(u uri.URI) string {
	if u.IsFile() {
		return filepath.Clean(u.FsPath())
	}
	return u.String()
}

// uriOf spells a real path as the editor would.
func (w *workspace) uriOf(real string) uri.URI {
	if d := w.buffer(real); d != nil {
		return d.uri
	}
	for _, root := range w.roots {
		if relative, err := filepath.Rel(realPath(root), real); err == nil && filepath.IsLocal(relative) {
			return uri.File(filepath.Join(root, relative))
		}
	}
	return uri.File(real)
}

func (w *workspace) didOpen(params *protocol.DidOpenTextDocumentParams) {
	item := params.TextDocument
	d := &document{uri: item.URI, path: pathOf(item.URI), text: item.Text, version: item.Version}
	d.real = realPath(d.path)
	d.language = pipeline.ForFile(d.path)
	if d.language == nil {
		d.language = pipeline.Named(string(item.LanguageID))
	}
	if d.language != nil {
		w.open = append(slices.DeleteFunc(w.open, func(old *document) bool { return old.path == d.path }), d)
		w.changed(d.path)
	}
}

func (w *workspace) didChange(params *protocol.DidChangeTextDocumentParams) {
	d := w.find(pathOf(params.TextDocument.URI))
	if d == nil {
		return
	}
	for _, change := range params.ContentChanges {
		switch change := change.(type) {
		case *protocol.TextDocumentContentChangeWholeDocument:
			d.text = change.Text
		case *protocol.TextDocumentContentChangePartial:
			file := &source.File{Text: d.text}
			d.text = d.text[:offsetOf(file, change.Range.Start)] + change.Text + d.text[offsetOf(file, change.Range.End):]
		}
	}
	d.version = params.TextDocument.Version
	w.changed(d.path)
}

func (w *workspace) didClose(params *protocol.DidCloseTextDocumentParams) {
	path := pathOf(params.TextDocument.URI)
	w.open = slices.DeleteFunc(w.open, func(d *document) bool { return d.path == path })
	w.closed = append(w.closed, params.TextDocument.URI)
	w.changed(path)
}

// changed puts out of date the programs that read a file, or looked for it.
func (w *workspace) changed(path string) {
	real := realPath(path)
	w.forget(func(d *document) bool {
		_, tried := d.program.stamps[path]
		return tried || d.path == path || d.program.Reads(real)
	})
}

// checkDisk puts out of date the programs whose files changed on disk. Not every
// editor tells of that, and none watches outside the workspace.
func (w *workspace) checkDisk() {
	w.forget(func(d *document) bool {
		for path, was := range d.program.stamps {
			if stampOf(path) != was {
				return true
			}
		}
		return false
	})
}

func (w *workspace) forgetAll() { w.forget(func(*document) bool { return true }) }

func (w *workspace) forget(stale func(*document) bool) {
	for _, d := range w.open {
		if d.program != nil && stale(d) {
			d.program, d.published = nil, false
		}
	}
}

var errNotOpen = errors.New("the document is not open, or is in none of the five languages")

func (w *workspace) program(id protocol.TextDocumentIdentifier) (*program, error) {
	d := w.find(pathOf(id.URI))
	if d == nil {
		return nil, errNotOpen
	}
	return w.current(d), nil
}

func (w *workspace) current(d *document) *program {
	if d.program == nil {
		d.program = w.analyse(d.language, d.path, nil)
	}
	return d.program
}

// read returns a file's text: from edited, which goes by real paths, from a buffer, or from disk.
func (w *workspace) read(path string, edited map[string]string) (io.ReadCloser, error) {
	real := realPath(path)
	text, found := edited[real]
	if d := cmp.Or(w.find(path), w.buffer(real)); !found && d != nil {
		text, found = d.text, true
	}
	if found {
		return io.NopCloser(strings.NewReader(text)), nil
	}
	return os.Open(path)
}

// analyse checks the program that starts at a file.
func (w *workspace) analyse(language *pipeline.Language, path string, edited map[string]string) *program {
	p := &program{&editor.Program{Paths: map[string]string{path: realPath(path)}}, map[string]stamp{}}
	located := map[string]string{path: path}
	resolve := func(name string) string {
		if located[name] == "" {
			located[name] = w.locate(name, path, p.stamps)
			p.Paths[name] = realPath(located[name])
		}
		return p.Paths[name]
	}
	loader := source.Loader{Resolve: resolve, Open: func(name string) (io.ReadCloser, error) {
		resolve(name)
		return w.read(located[name], edited)
	}}
	file, err := loader.Load(path)
	if err != nil {
		file = &source.File{Name: path}
	}
	p.Analysis = editor.Analyse(language.New(file, loader, w.options))
	if err != nil {
		p.Diags.Errorf(source.Loc{File: file}, "cannot read the file: %v", err)
	}
	return p
}

// locate finds an import, and stamps each path that it tries.
func (w *workspace) locate(name, entry string, stamps map[string]stamp) string {
	paths := w.candidates(name, entry)
	for _, path := range paths {
		stamps[path] = stampOf(path)
		if stamps[path].isFile || w.find(path) != nil {
			return path
		}
	}
	return paths[0]
}

// candidates lists where an import may be. An editor has no working directory, so one
// that is relative is beside the entry file, in a folder above it within the
// workspace, or else at a root.
func (w *workspace) candidates(name, entry string) (paths []string) {
	if filepath.IsAbs(name) {
		return []string{filepath.Clean(name)}
	}
	folders := []string{filepath.Dir(entry)}
	for folder := folders[0]; filepath.Dir(folder) != folder && w.within(filepath.Dir(folder)); {
		folder = filepath.Dir(folder)
		folders = append(folders, folder)
	}
	for _, folder := range append(folders, w.roots...) {
		paths = append(paths, filepath.Join(folder, name))
	}
	return paths
}

func (w *workspace) within(path string) bool {
	return slices.ContainsFunc(w.roots, func(root string) bool {
		relative, err := filepath.Rel(root, path)
		return err == nil && filepath.IsLocal(relative)
	})
}

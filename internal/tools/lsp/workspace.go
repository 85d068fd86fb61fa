package lsp

import (
	"errors"
	"io"
	"io/fs"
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
	roots []string
	open  []*document
	// closed holds the documents whose diagnostics are yet to be withdrawn.
	closed []uri.URI
}

// document is a file as the entry of a program.
type document struct {
	uri      uri.URI
	path     string
	language *pipeline.Language
	text     string
	version  int32

	program   *program // nil when out of date
	published bool
}

// program is an analysis, and where its files came from.
type program struct {
	*editor.Analysis
	// paths maps each name that was looked for to the file's path.
	paths map[string]string
}

func (p *program) pathOf(file *source.File) string {
	if file == nil || file.Bundled {
		return ""
	}
	return p.paths[file.Name]
}

func (w *workspace) find(path string) *document {
	if i := slices.IndexFunc(w.open, func(d *document) bool { return d.path == path }); i >= 0 {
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

func (w *workspace) uriOf(path string) uri.URI {
	if d := w.find(path); d != nil {
		return d.uri
	}
	return uri.File(path)
}

func (w *workspace) didOpen(params *protocol.DidOpenTextDocumentParams) {
	item := params.TextDocument
	d := &document{uri: item.URI, path: pathOf(item.URI), text: item.Text, version: item.Version}
	if d.language = pipeline.ForFile(d.path); d.language == nil {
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
	w.forget(func(d *document) bool {
		for _, read := range d.program.paths {
			if read == path {
				return true
			}
		}
		return false
	})
}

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

// read returns a file's text: from edited, from a buffer, or from disk.
func (w *workspace) read(path string, edited map[string]string) (io.ReadCloser, error) {
	text, found := edited[path]
	if d := w.find(path); !found && d != nil {
		text, found = d.text, true
	}
	if found {
		return io.NopCloser(strings.NewReader(text)), nil
	}
	return os.Open(path)
}

// analyse checks the program that starts at a file.
func (w *workspace) analyse(language *pipeline.Language, path string, edited map[string]string) *program {
	p := &program{paths: map[string]string{path: path}}
	resolve := func(name string) string {
		if p.paths[name] == "" {
			p.paths[name] = w.locate(name, path)
		}
		return p.paths[name]
	}
	loader := source.Loader{Resolve: resolve, Open: func(name string) (io.ReadCloser, error) { return w.read(resolve(name), edited) }}
	file, err := loader.Load(path)
	if err != nil {
		file = &source.File{Name: path}
	}
	p.Analysis = editor.Analyse(language.New(file, loader, frontend.Options{}))
	if err != nil {
		p.Diags.Errorf(source.Loc{File: file}, "cannot read the file: %v", err)
	}
	return p
}

// locate finds an import that is relative to the working directory, which an
// editor does not have: beside the entry file, in a folder above it within the
// workspace, or else at a root.
func (w *workspace) locate(name, entry string) string {
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	folders := []string{filepath.Dir(entry)}
	for folder := folders[0]; filepath.Dir(folder) != folder && w.within(filepath.Dir(folder)); {
		folder = filepath.Dir(folder)
		folders = append(folders, folder)
	}
	for _, folder := range append(folders, w.roots...) {
		path := filepath.Join(folder, name)
		if info, err := os.Stat(path); w.find(path) != nil || err == nil && !info.IsDir() {
			return path
		}
	}
	return filepath.Join(folders[0], name)
}

func (w *workspace) within(path string) bool {
	return slices.ContainsFunc(w.roots, func(root string) bool {
		relative, err := filepath.Rel(root, path)
		return err == nil && filepath.IsLocal(relative)
	})
}

// filesMentioning lists the files of a language that hold a word: those that are
// open, those in the workspace, and those beside the file near.
func (w *workspace) filesMentioning(language *pipeline.Language, word, near string) []string {
	var paths []string
	for _, d := range w.open {
		if d.language == language {
			paths = append(paths, d.path)
		}
	}
	const mostVisited = 100_000 // in case the workspace is a home folder
	visited := 0
	for i, root := range append([]string{filepath.Dir(near)}, w.roots...) {
		filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			switch visited++; {
			case visited > mostVisited:
				return fs.SkipAll
			case err != nil || path == root:
			case entry.IsDir() && (i == 0 || strings.HasPrefix(entry.Name(), ".")):
				return fs.SkipDir
			case entry.Type().IsRegular() && pipeline.ForFile(path) == language:
				paths = append(paths, path)
			}
			return nil
		})
	}
	slices.Sort(paths)
	loader := source.Loader{Open: func(path string) (io.ReadCloser, error) { return w.read(path, nil) }}
	return slices.DeleteFunc(slices.Compact(paths), func(path string) bool {
		file, err := loader.Load(path)
		return err != nil || !strings.Contains(file.Text, word)
	})
}

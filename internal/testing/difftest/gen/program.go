// Package gen is what the generators of programs share.
//
// A generator makes a [Program] with a [Writer], which has the random choices, the
// text and the variables in scope. What it knows of its language is mostly data: a
// file of [Templates], whose holes a [Filling] completes, and in it a table of the
// built-ins, a [Signature] each. surroundings.go makes input, arguments and files.
package gen

import (
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"strings"

	"pentaglot/internal/base/source"
)

// A Program is some files, and the surroundings in which they run.
type Program struct {
	// Main is the name of the entry among Files.
	Main string
	// Files has the text of each module and data file, by its path from the working directory.
	Files map[string]string
	Args  []string
	Env   map[string]string
	Stdin string
}

// OneFile returns a program with no other files and no input.
func OneFile(name, text string) Program {
	return Program{Main: name, Files: map[string]string{name: text}}
}

// Text is the text of the main file.
func (p Program) Text() string { return p.Files[p.Main] }

// Entry is the main file.
func (p Program) Entry() *source.File { return &source.File{Name: p.Main, Text: p.Text()} }

// Loader finds the program's files.
func (p Program) Loader() source.Loader {
	return source.Loader{Open: func(name string) (io.ReadCloser, error) {
		text, found := p.Files[path.Clean(filepath.ToSlash(name))]
		if !found {
			return nil, fs.ErrNotExist
		}
		return io.NopCloser(strings.NewReader(text)), nil
	}}
}

// With returns a copy in which one file has another text.
func (p Program) With(name, text string) Program {
	p.Files = maps.Clone(p.Files)
	p.Files[name] = text
	return p
}

// Write puts the files in a folder.
func (p Program) Write(folder string) error {
	for name, text := range p.Files {
		name = filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			return err
		}
	}
	return nil
}

package lsp

import (
	"io"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/tools/editor"
)

// project is the editor.Project of one request. It lists and analyses each file once.
type project struct {
	w        *workspace
	language *pipeline.Language
	listed   map[string]bool        // folders
	files    map[string]projectFile // by path
	programs map[string]*editor.Program
}

type projectFile struct{ real, text string }

func (w *workspace) project(language *pipeline.Language) *project {
	p := &project{w, language, map[string]bool{}, map[string]projectFile{}, map[string]*editor.Program{}}
	for _, d := range w.open {
		if d.language == language {
			p.add(d.path)
		}
	}
	return p
}

func (p *project) add(path string) {
	if _, known := p.files[path]; known {
		return
	}
	loader := source.Loader{Open: func(path string) (io.ReadCloser, error) { return p.w.read(path, nil) }}
	if file, err := loader.Load(path); err == nil {
		p.files[path] = projectFile{realPath(path), file.Text}
	}
}

// list adds the files of a folder and, if deep, of those in it that are not hidden.
func (p *project) list(folder string, deep bool) {
	if p.listed[folder] {
		return
	}
	p.listed[folder] = true
	const mostVisited = 100_000 // in case the workspace is a home folder
	visited := 0
	root := folder + string(filepath.Separator) // so that it may be a link
	filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch visited++; {
		case visited > mostVisited:
			return fs.SkipAll
		case err != nil || path == root:
		case entry.IsDir() && (!deep || strings.HasPrefix(entry.Name(), ".")):
			return fs.SkipDir
		case pipeline.ForFile(path) == p.language && stampOf(path).isFile:
			p.add(path)
		}
		return nil
	})
}

func (p *project) program(entry string) *editor.Program {
	if p.programs[entry] == nil {
		p.programs[entry] = p.w.analyse(p.language, entry, nil).Program
	}
	return p.programs[entry]
}

// Reaching looks among the open files, the workspace and the file's own folder. An
// import spells its file's name, so a file that holds no such name is not analysed.
func (p *project) Reaching(real string) (programs []*editor.Program) {
	for _, root := range p.w.roots {
		p.list(root, true)
	}
	if filepath.IsAbs(real) {
		p.list(filepath.Dir(pathOf(p.w.uriOf(real))), false)
	}
	untried := slices.Sorted(maps.Keys(p.files))
	for reached := []string{real}; len(reached) > 0; reached = reached[1:] {
		stem := strings.TrimSuffix(filepath.Base(reached[0]), filepath.Ext(reached[0]))
		untried = slices.DeleteFunc(untried, func(path string) bool {
			if file := p.files[path]; file.real != real && !strings.Contains(file.text, stem) {
				return false
			}
			if program := p.program(path); program.Reads(real) {
				programs, reached = append(programs, program), append(reached, path)
			}
			return true
		})
	}
	return programs
}

func (p *project) Edited(program *editor.Program, texts map[string]string) *editor.Program {
	return p.w.analyse(p.language, program.Entry.Name, texts).Program
}

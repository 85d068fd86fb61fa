// Package modules loads the files that a program imports: each once, however it
// is spelt, with cycles and missing files reported at the import.
package modules

import (
	"errors"
	"io/fs"
	"slices"
	"strings"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
)

// MaxDepth is how long a chain of imports may be.
const MaxDepth = 1000

// Set is the modules of one program. M is what a language knows of one.
type Set[M any] struct {
	Request *frontend.Request
	// Load fills in a module from its file, calling Import for what that imports.
	Load func(module *M, file *source.File)
	// Bundled, if set, finds an embedded file when no candidate exists. It is asked for each
	// candidate, and then for the name as the import spells it.
	Bundled func(name string) *source.File
	// Advise, if set, may reword the error for a module that cannot be found.
	Advise func(d *diag.Diagnostic, name string)
	// Siblings makes the importer's own folder the last place to look.
	Siblings bool
	// AllowCycles makes an import of a module that is still loading no error.
	AllowCycles bool

	known   map[string]*M
	loading []link
}

type link struct {
	key, name string
}

// Entry loads a file that nothing imports.
func (s *Set[M]) Entry(file *source.File) *M { return s.load(s.Request.Loader.Key(file.Name), file) }

// Import returns the module in the first of the candidate files that exists, or
// nil after reporting why not. The import spells it name.
func (s *Set[M]) Import(at source.Loc, name string, candidates ...string) *M {
	if len(s.loading) >= MaxDepth {
		s.Request.Diags.Errorf(at, "imports are nested more deeply than the limit of %d", MaxDepth)
		return nil
	}
	if module, exists := s.importFile(at, candidates); exists {
		return module
	}
	if module := s.importBundled(at, append(slices.Clip(candidates), name)); module != nil {
		return module
	}
	if s.Siblings && at.File.Sibling(name) != "" {
		siblings := each.Map(candidates, at.File.Sibling)
		if module, exists := s.importFile(at, siblings); exists {
			return module
		}
		candidates = slices.Concat(candidates, siblings)
	}
	d := s.Request.Diags.Errorf(at, "cannot find the module %s", diag.Quote(name)).
		Helpf("looked for %s", diag.Join(each.Map(candidates, diag.Quote), "and"))
	if s.Advise != nil {
		s.Advise(d, name)
	}
	return nil
}

// importFile takes the first candidate that exists. The module is nil after an error.
func (s *Set[M]) importFile(at source.Loc, candidates []string) (module *M, exists bool) {
	for _, candidate := range candidates {
		key := s.Request.Loader.Key(candidate)
		if s.known[key] != nil {
			return s.reimport(at, key), true
		}
		file, err := s.Request.Loader.Load(candidate)
		if err == nil {
			return s.load(key, file), true
		}
		if !isAbsent(err) {
			s.Request.Diags.Errorf(at, "cannot read %s: %v", diag.Quote(candidate), err)
			return nil, true
		}
	}
	return nil, false
}

// isAbsent also holds for a folder, which may share its name with a module beside it.
func isAbsent(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, fs.ErrInvalid) ||
		strings.HasSuffix(err.Error(), " a directory")
}

func (s *Set[M]) importBundled(at source.Loc, candidates []string) *M {
	if s.Bundled == nil {
		return nil
	}
	for _, candidate := range candidates {
		if file := s.Bundled(candidate); file != nil {
			key := "\x00" + file.Name // no path is like it
			if s.known[key] != nil {
				return s.reimport(at, key)
			}
			return s.load(key, file)
		}
	}
	return nil
}

func (s *Set[M]) load(key string, file *source.File) *M {
	if s.known == nil {
		s.known = map[string]*M{}
	}
	module := new(M)
	s.known[key] = module
	s.loading = append(s.loading, link{key, file.Name})
	s.Load(module, file)
	s.loading = s.loading[:len(s.loading)-1]
	return module
}

func (s *Set[M]) reimport(at source.Loc, key string) *M {
	start := slices.IndexFunc(s.loading, func(l link) bool { return l.key == key })
	if start < 0 || s.AllowCycles {
		return s.known[key]
	}
	var members []string
	for _, l := range s.loading[start:] {
		members = append(members, l.name)
	}
	s.Request.Diags.Errorf(at, "import cycle: %s -> %s", strings.Join(members, " -> "), members[0])
	return nil
}

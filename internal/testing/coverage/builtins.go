package coverage

import (
	"slices"
	"strings"

	"pentaglot/internal/base/index"
	"pentaglot/internal/pipeline"
)

// Builtins says, of each built-in name that some program could see, whether any uses it.
type Builtins map[string]bool

// Check checks a program that has not been checked yet, and notes what it sees and uses.
func (b Builtins) Check(unit *pipeline.Unit) {
	unit.Index = &index.Index{}
	unit.Check()
	for _, symbol := range unit.Index.Symbols {
		b.note(symbol, false)
	}
	for _, use := range unit.Index.Uses {
		b.note(use.Symbol, use.At.File != nil && !use.At.File.Bundled)
	}
}

func (b Builtins) note(s *index.Symbol, isUse bool) {
	if !isBuiltin(s) {
		return
	}
	name := s.Name
	if s.Parent != nil {
		name = s.Parent.Name + "." + name
	}
	b[name] = b[name] || isUse
}

// isBuiltin counts the public functions of a bundled library too.
func isBuiltin(s *index.Symbol) bool {
	return s.At.File == nil || s.At.File.Bundled && s.Kind == index.Function && !strings.HasPrefix(s.Name, "__")
}

// Unused lists, in order, the names that no program uses.
func (b Builtins) Unused() (names []string) {
	for name, isUsed := range b {
		if !isUsed {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

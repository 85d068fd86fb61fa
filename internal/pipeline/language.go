// Package pipeline holds the table of languages and takes a program from source
// to core. The root package, the command and the tools all go through it.
package pipeline

import (
	"path/filepath"
	"slices"
	"strings"

	"pentaglot/internal/frontend"
)

// Language is a row of the table.
type Language struct {
	Name      string // as --lang takes it
	Title     string // as prose writes it
	Extension string
	Syntax    frontend.Syntax
	Check     func(*frontend.Request) frontend.Checked
}

// Languages is the table, by name. Each language adds its row in a file of its own.
var Languages []*Language

func register(l *Language) *Language {
	Languages = append(Languages, l)
	slices.SortFunc(Languages, func(a, b *Language) int { return strings.Compare(a.Name, b.Name) })
	return l
}

// Named returns the language with a name or an extension, in any case, or nil.
func Named(name string) *Language {
	for _, l := range Languages {
		if strings.EqualFold(name, l.Name) || strings.EqualFold(strings.TrimPrefix(name, "."), l.Extension[1:]) {
			return l
		}
	}
	return nil
}

// ForFile returns the language that a file's extension picks, or nil.
func ForFile(name string) *Language {
	for _, l := range Languages {
		if strings.EqualFold(filepath.Ext(name), l.Extension) {
			return l
		}
	}
	return nil
}

// Names lists the languages' names.
func Names() []string {
	names := make([]string, len(Languages))
	for i, l := range Languages {
		names[i] = l.Name
	}
	return names
}

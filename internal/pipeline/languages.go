// Package pipeline holds the table of languages and takes a program from source
// to core. The root package, the command and the tools all go through it.
package pipeline

import (
	"path/filepath"
	"strings"

	greyaliengrammar "pentaglot/grammars/greyalien"
	lzscrgrammar "pentaglot/grammars/lzscr"
	nurlgrammar "pentaglot/grammars/nurl"
	taytshgrammar "pentaglot/grammars/taytsh"
	toygrammar "pentaglot/grammars/toy"
	"pentaglot/internal/base/frontend"
	"pentaglot/semantics/greyalien"
	"pentaglot/semantics/lzscr"
	"pentaglot/semantics/nurl"
	"pentaglot/semantics/taytsh"
	"pentaglot/semantics/toy"
)

// Language is a row of the table.
type Language struct {
	Name      string // as --lang takes it
	Title     string // as prose writes it, and the group of its frontend.Options
	Extension string
	// Sigils are the characters that may be written before a name, and are no part of it.
	Sigils string
	// ColonStarts says that a statement may start with ":", as the REPL's commands do.
	ColonStarts bool
	// Dialect names the language's other dialect, which an option or a Pragma chooses.
	Dialect, Pragma string
	Syntax          frontend.Syntax
	Check           func(*frontend.Request) frontend.Checked
}

// Languages is the table, by name.
var Languages = []*Language{
	{
		Name: "greyalien", Title: "Greyalien", Extension: ".grl",
		Syntax: greyaliengrammar.Syntax, Check: greyalien.Check,
	},
	{
		Name: "lzscr", Title: "lzscr", Extension: ".lzscr", Sigils: "~%",
		Syntax: lzscrgrammar.Syntax, Check: lzscr.Check,
	},
	{
		Name: "nurl", Title: "NURL", Extension: ".nu", ColonStarts: true,
		Syntax: nurlgrammar.Syntax, Check: nurl.Check,
	},
	{
		Name: "taytsh", Title: "Taytsh", Extension: ".ty", Dialect: "tongues", Pragma: "-- pragma tongues",
		Syntax: taytshgrammar.Syntax, Check: taytsh.Check,
	},
	{
		Name: "toy", Title: "Toy", Extension: ".toy",
		Syntax: toygrammar.Syntax, Check: toy.Check,
	},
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

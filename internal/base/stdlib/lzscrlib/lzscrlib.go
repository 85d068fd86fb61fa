// Package lzscrlib holds lzscr's built-ins, prelude and standard modules, which are
// written in lzscr. It hands out the first two one definition at a time, so a program
// pays only for those it reaches. The modules, under stdlib, are ordinary files that
// see all of those definitions.
//
// Each definition starts a line with `~name `, and no other line starts with
// `~`. One may use itself, but no two may use each other. A name that starts
// with `_` is hidden from programs. A definition that is just a type value
// declares a primitive, which package lower implements; in its type, only Int or
// Float may fill `%number`.
package lzscrlib

import (
	"embed"
	"io/fs"
	"iter"
	"strings"

	"pentaglot/internal/base/source"
)

var (
	//go:embed builtins.lzscr
	builtins string
	//go:embed prelude.lzscr
	prelude string
	//go:embed stdlib
	modules embed.FS
)

// Module returns the standard module of a name, such as "pure/list", or nil.
func Module(name string) *source.File {
	path := "stdlib/" + name + ".lzscr"
	text, err := modules.ReadFile(path)
	if err != nil {
		return nil
	}
	return source.Bundle("<"+path+">", string(text))
}

// ModuleNames lists what Module finds.
func ModuleNames() []string {
	names, _ := fs.Glob(modules, "stdlib/*/*.lzscr") // the pattern is well formed
	for i, path := range names {
		names[i] = strings.TrimSuffix(strings.TrimPrefix(path, "stdlib/"), ".lzscr")
	}
	return names
}

// Part is one of the two files.
type Part struct{ name, text string }

// Parts returns the built-ins and, if asked, the prelude.
func Parts(withPrelude bool) []Part {
	parts := []Part{{"<builtins>", builtins}, {"<prelude>", prelude}}
	if !withPrelude {
		return parts[:1]
	}
	return parts
}

// Find returns a file in which scanning meets only the definition of name, or nil.
func (p Part) Find(name string) *source.File {
	start := strings.Index(p.text, "\n~"+name+" ") + 1
	if start == 0 {
		return nil
	}
	end := len(p.text)
	if length := strings.Index(p.text[start:], "\n~"); length >= 0 {
		end = start + length
	}
	return &source.File{Name: p.name, Text: p.text[:end], Start: start, Bundled: true}
}

// Names yields the names that programs can see.
func (p Part) Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for line := range strings.Lines(p.text) {
			head, _, _ := strings.Cut(line, " ")
			if name, defines := strings.CutPrefix(head, "~"); defines && !IsHidden(name) && !yield(name) {
				return
			}
		}
	}
}

// IsHidden reports whether only the library can see name.
func IsHidden(name string) bool { return strings.HasPrefix(name, "_") }

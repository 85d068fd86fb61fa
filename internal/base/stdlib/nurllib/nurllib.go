// Package nurllib embeds the parts of NURL that are written in NURL: the bundled
// library under stdlib, the pre-declared functions in runtime.nu, and the true
// types of the other C functions that every engine provides in libc.nu.
//
// Both the grammar and the checker need it: a file cannot be parsed without the
// type names of its imports.
package nurllib

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"strings"
	"unicode"

	"pentaglot/internal/base/source"
)

//go:embed stdlib runtime.nu libc.nu
var files embed.FS

func open(name string) *source.File {
	text, err := files.ReadFile(name)
	if err != nil {
		return nil
	}
	return source.Bundle(name, string(text))
}

// Module returns the module of the bundled library at a path, or nil.
func Module(name string) *source.File {
	name = path.Clean(name)
	if strings.HasPrefix(name, "stdlib/") {
		return open(name)
	}
	return nil
}

// Modules returns the whole bundled library.
func Modules() []*source.File {
	names, _ := fs.Glob(files, "stdlib/*/*.nu") // the pattern is well formed
	modules := make([]*source.File, len(names))
	for i, name := range names {
		modules[i] = open(name)
	}
	return modules
}

// Runtime returns the file that declares what needs no import.
func Runtime() *source.File { return open("runtime.nu") }

// Libc returns the file that gives the true types of C functions.
func Libc() *source.File { return open("libc.nu") }

// replaceableMark is a line of a module. The names that are declared below it, and the
// functions that are imported there, give way to a program's own (NU37). All that is
// added to a released module goes there, since programs may have the name already.
const replaceableMark = "\n// A program may define the names below for itself.\n"

// ReplaceableFrom returns the offset of a file's replaceableMark, or else of its end.
func ReplaceableFrom(file *source.File) int {
	if !file.Bundled {
		return len(file.Text)
	}
	before, _, _ := strings.Cut(file.Text, replaceableMark)
	return len(before)
}

// TypeNames returns what a file adds to the pre-scan (NU3), given the types that it declares.
// A type's name changes how a program parses, so the replaceable Semaphore counts only
// where a program makes one. Elsewhere the word is free for a variant or a variable.
func TypeNames(file *source.File, declared []string) []string {
	const name, constructor = "Semaphore", "sem_new"
	switch {
	case file.Bundled:
		return slices.DeleteFunc(declared, func(declared string) bool { return declared == name })
	case usesWithoutDefining(file.Text, constructor):
		return append(declared, name)
	}
	return declared
}

func usesWithoutDefining(text, function string) (uses bool) {
	if !strings.Contains(text, function) {
		return false
	}
	previous := ""
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '(' || unicode.IsSpace(r) }) {
		if word == "@"+function || word == function && previous == "@" {
			return false
		}
		uses, previous = uses || word == function, word
	}
	return uses
}

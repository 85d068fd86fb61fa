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
	"strings"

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

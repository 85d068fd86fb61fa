// Package cruntime holds the C that native programs are linked with. It is compiled
// into an archive, so that a program takes only the files that it needs.
//
// The map, under c/: layout.h has the memory that generated code shares, and
// runtime.h the functions that it calls, by file. process.h is all that a program
// without collected values uses, heap.h explains the collector, and value.h, text.h
// and natural.h are what the other files offer one another.
package cruntime

import (
	"embed"
	"io/fs"
)

//go:generate go run ./gentables c

//go:embed c
var files embed.FS

// Sources returns the .c and .h files, in one folder.
func Sources() fs.FS {
	sources, err := fs.Sub(files, "c")
	if err != nil {
		panic(err)
	}
	return sources
}

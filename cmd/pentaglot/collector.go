package main

import (
	"os"
	"runtime/debug"

	"pentaglot/internal/source"
)

// How far Go's heap may grow between collections, in percent. Parsing makes much
// garbage and keeps little; a running program must stay near its own size.
const (
	usualGrowth       = 200
	largeSourceGrowth = 500
)

var heapGrowth int

// tuneCollector gives way to the user's own GOGC.
func tuneCollector(growth int) {
	if growth != heapGrowth && os.Getenv("GOGC") == "" {
		heapGrowth = growth
		debug.SetGCPercent(growth)
	}
}

// tuneCollectorFor trades memory for time on a large file, but not on a huge one.
func tuneCollectorFor(file *source.File) {
	const large, huge = 32 << 10, 4 << 20
	if size := len(file.Text); large < size && size < huge {
		tuneCollector(largeSourceGrowth)
	}
}

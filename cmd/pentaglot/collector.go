package main

import (
	"os"
	"runtime/debug"
)

// ballast counts as live heap but is never touched, so it takes no memory. It
// keeps Go from collecting every few megabytes while a program's heap is small.
//
//lint:ignore U1000 it works by existing
var ballast []byte

func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(150)
		ballast = make([]byte, 6<<20)
	}
}

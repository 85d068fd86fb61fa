package main

import (
	"os"
	"runtime/debug"
)

// ballast counts as live heap but is never touched, so it takes no memory. It
// keeps Go from collecting every few megabytes while the heap is small.
//
//lint:ignore U1000 it works by existing
var ballast []byte

// How far Go's heap may grow between collections, in percent. Parsing makes much
// garbage and keeps little; what a running program keeps is its own affair.
const (
	growthWhileCompiling = 400
	growthWhileRunning   = 150
)

// tuneCollector gives way to the user's own GOGC.
func tuneCollector(growth int) {
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(growth)
	if ballast == nil {
		ballast = make([]byte, 5<<20)
	}
}

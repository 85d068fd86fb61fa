package main

import (
	"math"
	"os"
	"runtime/debug"

	"pentaglot/internal/source"
)

// pace is how Go's collector trades memory for time.
type pace struct {
	// growth is how far the heap may grow between collections, in percent.
	growth int
	// softLimit is the size from which it collects more often than that.
	softLimit int64
}

var (
	// A running program must stay near its own size.
	usualPace = pace{200, math.MaxInt64}
	// Parsing makes much garbage and keeps little.
	largeSourcePace = pace{500, 2 << 30}

	currentPace = pace{100, math.MaxInt64}
)

// tuneCollector gives way to the user's own settings.
func tuneCollector(p pace) {
	if p.growth != currentPace.growth && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(p.growth)
	}
	if p.softLimit != currentPace.softLimit && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(p.softLimit)
	}
	currentPace = p
}

func tuneCollectorFor(file *source.File) {
	const large = 32 << 10
	if len(file.Text) > large {
		tuneCollector(largeSourcePace)
	}
}

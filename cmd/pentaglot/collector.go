package main

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"pentaglot/internal/base/source"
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
	const large, huge = 32 << 10, 1 << 20
	if len(file.Text) > large {
		tuneCollector(largeSourcePace)
	}
	if len(file.Text) > huge && os.Getenv("GOMEMLIMIT") == "" {
		keepLimitAboveLiveHeap()
	}
}

// keepLimitAboveLiveHeap raises the soft limit after each collection as needed.
// Below what is alive, it would make Go collect without pause.
func keepLimitAboveLiveHeap() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	const query = -1
	if needed := int64(live[0].Value.Uint64()) * 3 / 2; needed > debug.SetMemoryLimit(query) {
		debug.SetMemoryLimit(needed)
	}
	runtime.AddCleanup(new([64]byte), func(struct{}) { keepLimitAboveLiveHeap() }, struct{}{})
}

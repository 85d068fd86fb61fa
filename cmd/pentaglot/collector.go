package main

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"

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
	goPace = pace{100, math.MaxInt64}
	// A running program must stay near its own size.
	usualPace = pace{200, math.MaxInt64}
	// Much of what the front end allocates stays alive, so collecting early gains little.
	largeSourcePace = pace{300, 850 << 20}
)

var collector = struct {
	sync.Mutex
	pace pace
}{pace: goPace}

// tuneCollector gives way to the user's own settings.
func tuneCollector(p pace) {
	collector.Lock()
	defer collector.Unlock()
	setPace(p)
}

// retuneCollector changes the pace only from a given one.
func retuneCollector(from, to pace) {
	collector.Lock()
	defer collector.Unlock()
	if collector.pace == from {
		setPace(to)
	}
}

func setPace(p pace) {
	if p.growth != collector.pace.growth && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(p.growth)
	}
	if p.softLimit != collector.pace.softLimit && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(p.softLimit)
	}
	collector.pace = p
}

// tuneCollectorSoon sets the usual pace. That stops the world, which a command that ends at once is spared.
func tuneCollectorSoon() {
	time.AfterFunc(10*time.Millisecond, func() { retuneCollector(goPace, usualPace) })
}

func tuneCollectorFor(file *source.File) {
	const large = 32 << 10
	if len(file.Text) > large {
		tuneCollectorForLargeSource()
	}
}

func tuneCollectorForLargeSource() {
	tuneCollector(largeSourcePace)
	watchLiveHeap()
}

var watchLiveHeap = sync.OnceFunc(func() {
	if os.Getenv("GOMEMLIMIT") == "" {
		afterEachCollection(keepLimitAboveLiveHeap)
	}
})

func afterEachCollection(do func()) {
	runtime.AddCleanup(new([64]byte), func(struct{}) {
		do()
		afterEachCollection(do)
	}, struct{}{})
}

// keepLimitAboveLiveHeap raises the soft limit as needed. Below what is alive,
// it would make Go collect without pause.
func keepLimitAboveLiveHeap() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	collector.Lock()
	defer collector.Unlock()
	const query, mostSlack = -1, 400 << 20
	size := int64(live[0].Value.Uint64())
	if needed := size + min(size/3, mostSlack); needed > debug.SetMemoryLimit(query) {
		debug.SetMemoryLimit(needed)
	}
}

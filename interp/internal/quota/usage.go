package quota

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// usage is what the Go runtime has of the system's memory, in bytes.
type usage struct {
	// mapped only grows. Of it, free is resident but empty, and released is not resident.
	mapped, free, released int64
	// unmarked was allocated since the last collection, and so may be garbage.
	unmarked int64
}

func readUsage() usage {
	samples := [...]metrics.Sample{
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
		{Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/gc/heap/live:bytes"},
	}
	metrics.Read(samples[:])
	value := func(i int) int64 { return int64(samples[i].Value.Uint64()) }
	return usage{mapped: value(0), free: value(1), released: value(2), unmarked: value(3) - value(4)}
}

func (u usage) idle() int64 { return u.free + u.released }
func (u usage) used() int64 { return u.mapped - u.idle() }

// smallAllocation is a size for which Go will use its idle memory before asking for more.
const smallAllocation = 1 << 20

// makeRoom reports whether so many more bytes fit, and how many would then be left.
// It collects garbage if it must.
func (l limits) makeRoom(bytes int64) (left int64, ok bool) {
	if bytes > l.memory {
		return 0, false
	}
	u := readUsage()
	left = l.memory - u.used() - bytes
	// Address space is never given back, so garbage must not be left to use it up.
	crowded := l.addressSpace != unlimited && u.unmarked > max(left, l.memory/16)
	if left < 0 || crowded || !l.canPlace(u, bytes) {
		runtime.GC()
		u = readUsage()
		left = l.memory - u.used() - bytes
		// With next to nothing left, the program would do little but collect.
		if left < l.memory/32 || !l.canPlace(u, bytes) {
			return 0, false
		}
	}
	if bytes > smallAllocation && u.free > left {
		debug.FreeOSMemory() // the allocation may fit in none of it
	}
	return left, true
}

// canPlace reports whether there is address space for an allocation: new, or idle and
// so plentiful that it should be there in one piece. Go has no way to ask.
func (l limits) canPlace(u usage, bytes int64) bool {
	return u.mapped+bytes <= l.addressSpace || 2*(bytes+mostCredit) <= u.idle()
}

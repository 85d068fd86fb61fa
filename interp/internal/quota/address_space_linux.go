package quota

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"syscall"
	"unsafe"
)

// softLimits returns those of `ulimit -v` and `ulimit -d`.
var softLimits = sync.OnceValues(func() (all, data int64) {
	return softLimit(syscall.RLIMIT_AS), softLimit(syscall.RLIMIT_DATA)
})

func softLimit(resource int) int64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(resource, &limit) != nil {
		return unlimited
	}
	return int64(min(limit.Cur, unlimited))
}

// addressSpace returns how much the Go runtime may map in all. That changes as the rest
// of the process takes its share: over a gigabyte at the start, and more for each thread.
func addressSpace() int64 {
	mostInAll, mostData := softLimits()
	if mostInAll == unlimited && mostData == unlimited {
		return unlimited
	}
	var pages struct{ all, data, other int64 }
	text, _ := os.ReadFile("/proc/self/statm") // without it, the limits are all we know
	fmt.Sscan(string(text), &pages.all, &pages.other, &pages.other, &pages.other, &pages.other, &pages.data)
	pageSize := int64(os.Getpagesize())

	// Go reserves aligned arenas, and needs room for two to place one. Then it makes
	// data of them a chunk at a time.
	const arena, chunk = 64 << 20, 4 << 20
	room := min(reservedForHeap()+max(mostInAll-pages.all*pageSize-2*arena, 0), mostData-pages.data*pageSize)
	return readUsage().mapped + room - room/16 - 2*chunk
}

// reservedForHeap returns the size of the inaccessible mapping that follows Go's heap.
func reservedForHeap() int64 {
	maps, _ := os.ReadFile("/proc/self/maps")
	inHeap, heapEnd := uintptr(unsafe.Pointer(unsafe.SliceData(maps))), uintptr(0)
	for line := range strings.Lines(string(maps)) {
		var start, end uintptr
		var access string
		fmt.Sscanf(line, "%x-%x %s", &start, &end, &access)
		if start == heapEnd && access == "---p" {
			return int64(end - start)
		} else if start == heapEnd || start <= inHeap && inHeap < end {
			heapEnd = end
		}
	}
	return 0
}

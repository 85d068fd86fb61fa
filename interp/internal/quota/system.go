package quota

import (
	"math"
	"sync"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

const unlimited = math.MaxInt64

// limits are the most bytes that the Go runtime may use, and may map.
type limits struct{ memory, addressSpace int64 }

// machineMemory is the program's share of physical memory, or of its cgroup's. A
// quarter is left for the kernel and for other processes.
var machineMemory = sync.OnceValue(func() int64 {
	least := uint64(math.MaxInt)
	for _, read := range []memlimit.Provider{memlimit.FromSystem, memlimit.FromCgroup} {
		if size, err := read(); err == nil && size > 0 {
			least = min(least, size/4*3)
		}
	}
	return int64(least)
})

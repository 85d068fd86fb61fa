package difftest

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Batch compares the programs of count seeds from first on, using every processor.
// It calls done for each, one at a time, with nil if the engines agreed.
func (h *Harness) Batch(ctx context.Context, g Generator, first, count uint64, done func(seed uint64, f *Fault)) {
	var (
		taken   atomic.Uint64
		turn    sync.Mutex
		workers sync.WaitGroup
	)
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for n := taken.Add(1); n <= count; n = taken.Add(1) {
				seed := first + n - 1
				fault := h.Compare(ctx, g.Program(seed))
				if ctx.Err() != nil {
					return
				}
				turn.Lock()
				done(seed, fault)
				turn.Unlock()
			}
		})
	}
	workers.Wait()
}

package interp

import (
	"maps"
	"slices"
	"sort"
	"sync"
	"time"

	"pentaglot/internal/base/diag"
	"pentaglot/interp/internal/memory"
	"pentaglot/interp/internal/value"
)

// scheduler runs a program's threads one at a time. Each has a goroutine, and they
// pass the turn through channels, so the machine needs no lock and a run that
// never sleeps is repeatable. The built-ins on top of it are in threads_sync.go.
type scheduler struct {
	m             *Machine
	main, current *thread
	others        map[int]*thread // unfinished, by number
	started       int
	ready         queue
	sleepers      []*thread // the earliest to wake first
	// ending is the panic with which a thread ended the run. The main one raises it again.
	ending     any
	goroutines sync.WaitGroup

	synchronisers
}

type thread struct {
	turn    chan struct{}
	done    bool
	joiners queue
	// While it waits for its turn:
	stack  stack
	at     position
	wakeAt time.Time
}

// maxThreads is how many may be unfinished. Past it ThreadStart gives null.
const maxThreads = 1 << 15

// stopped ends a thread that is unfinished at the end of a run. It is raised by a panic.
type stopped struct{}

func newThread() *thread { return &thread{turn: make(chan struct{}, 1)} }

func (m *Machine) scheduler() *scheduler {
	p := m.process()
	if p.threads == nil {
		main := newThread()
		p.threads = &scheduler{
			m: m, main: main, current: main, others: map[int]*thread{},
			synchronisers: newSynchronisers(&p.Memory),
		}
	}
	return p.threads
}

// queue is threads in order of arrival.
type queue []*thread

// pop returns the first thread, or nil. It passes over those of earlier runs.
func (q *queue) pop() *thread {
	for len(*q) > 0 {
		t := (*q)[0]
		*q = (*q)[1:]
		if !t.done {
			return t
		}
	}
	return nil
}

// start makes a thread that will call fn when its turn comes.
func (s *scheduler) start(fn *function, argument memory.Addr) *thread {
	s.m.heap.Charge(firstSegmentSlots * bytesPerSlot)
	t, number := newThread(), s.started
	s.started++
	s.others[number], s.ready = t, append(s.ready, t)
	s.goroutines.Go(func() {
		defer func() {
			t.done = true
			delete(s.others, number)
			s.leave(t, recover())
		}()
		s.await(t)
		s.m.callFromGo(fn, s.m.stack.reset(s.m), outermost, value.Value{N: argument})
	})
	return t
}

// leave passes the turn on for good, from a thread that has finished or panicked.
func (s *scheduler) leave(t *thread, ending any) {
	next := s.main
	if ending == nil {
		s.wakeAll(&t.joiners)
		next = s.next()
	} else if s.ending == nil {
		s.ending = ending
	}
	next.turn <- struct{}{}
}

// wait gives up the turn until another thread wakes this one from q.
func (s *scheduler) wait(q *queue) {
	*q = append(*q, s.current)
	s.yield()
}

// wake lets the first thread of q go on, and reports whether there was one.
func (s *scheduler) wake(q *queue) bool {
	t := q.pop()
	if t != nil {
		s.ready = append(s.ready, t)
	}
	return t != nil
}

func (s *scheduler) wakeAll(q *queue) {
	for s.wake(q) {
	}
}

func (s *scheduler) sleep(d time.Duration) {
	t := s.current
	t.wakeAt = time.Now().Add(d)
	place := sort.Search(len(s.sleepers), func(i int) bool { return s.sleepers[i].wakeAt.After(t.wakeAt) })
	s.sleepers = slices.Insert(s.sleepers, place, t)
	s.yield()
}

// yield passes the turn on, and returns when it comes back.
func (s *scheduler) yield() {
	t := s.current
	t.stack, t.at = s.m.stack, s.m.here
	s.next().turn <- struct{}{}
	s.await(t)
}

// await waits for t's turn, and gives the machine its stack.
func (s *scheduler) await(t *thread) {
	<-t.turn
	s.current, s.m.stack = t, t.stack
	switch {
	case s.ending == nil && t.stack.segments != nil:
		s.m.setLimit()
	case s.ending != nil && t == s.main:
		panic(s.ending)
	case s.ending != nil:
		panic(stopped{})
	}
}

// next chooses whose turn it is. If the run cannot go on, that is the main thread, to end it.
func (s *scheduler) next() *thread {
	for s.ending == nil {
		for len(s.sleepers) > 0 && time.Until(s.sleepers[0].wakeAt) <= 0 {
			s.ready, s.sleepers = append(s.ready, s.sleepers[0]), s.sleepers[1:]
		}
		if t := s.ready.pop(); t != nil {
			return t
		}
		if len(s.sleepers) == 0 {
			s.ending = s.deadlock()
			break
		}
		select {
		case <-time.After(time.Until(s.sleepers[0].wakeAt)):
		case <-s.m.ctx.Done():
			s.m.here, s.ending = s.main.at, cancellation{}
		}
	}
	return s.main
}

func (s *scheduler) unfinished() (threads []*thread) {
	for _, number := range slices.Sorted(maps.Keys(s.others)) {
		threads = append(threads, s.others[number])
	}
	return threads
}

// deadlock reports where the main thread waits, and where the others do.
func (s *scheduler) deadlock() *memory.Fault {
	const mostShown = 5
	fault, seen := memory.Faultf("deadlock: all threads are blocked"), map[siteID]bool{}
	for _, t := range s.unfinished() {
		if site := s.m.inUserCode(t.at); !seen[site] && len(seen) < mostShown {
			seen[site] = true
			fault.Notes = append(fault.Notes, diag.Note{At: s.m.sites[site].at, Message: "another thread waits here"})
		}
	}
	s.m.here = s.main.at
	return fault
}

// stop ends the other threads, once the main one has ended the run.
func (s *scheduler) stop() {
	own := s.m.stack
	s.ending = stopped{}
	for _, t := range s.unfinished() {
		t.turn <- struct{}{}
		<-s.main.turn
	}
	s.goroutines.Wait()
	// A mutex may still list the main thread as waiting, so the next run gets a new one.
	s.main.done, s.main = true, newThread()
	s.current, s.m.stack, s.ready, s.sleepers, s.ending = s.main, own, nil, nil, nil
}

package interp

import (
	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/memory"
)

// synchronisers are the objects behind the handles of the thread built-ins.
type synchronisers struct {
	threads    memory.Handles[*thread]
	mutexes    memory.Handles[*mutex]
	conditions memory.Handles[*queue]
	unlocks    uint
}

func newSynchronisers(m *memory.Memory) synchronisers {
	return synchronisers{
		threads:    memory.Handles[*thread]{Memory: m, Noun: "thread"},
		mutexes:    memory.Handles[*mutex]{Memory: m, Noun: "mutex"},
		conditions: memory.Handles[*queue]{Memory: m, Noun: "condition variable"},
	}
}

type mutex struct {
	locked  bool
	waiters queue
}

// unlocksPerTurn makes a thread that polls under a mutex let the others run now and then.
const unlocksPerTurn = 1 << 10

// builtin returns a built-in of threads, mutexes or conditions, or nil.
func (s *scheduler) builtin(b *core.Builtin) primitive {
	action := func(act func(memory.Addr)) primitive {
		return func(handle, _ uint64) uint64 {
			act(handle)
			return 0
		}
	}
	switch b {
	case core.ThreadStart:
		return s.spawn
	case core.ThreadJoin:
		return action(s.join)
	case core.ThreadDetach:
		return action(func(h memory.Addr) { s.threads.Free(h, s.caller()) })
	case core.MutexNew:
		return func(_, _ uint64) uint64 { return s.mutexes.New(&mutex{}, s.caller()) }
	case core.MutexLock:
		return action(func(h memory.Addr) { s.lock(s.mutexes.Get(h)) })
	case core.MutexUnlock:
		return action(func(h memory.Addr) {
			s.unlock(s.mutexes.Get(h))
			if s.unlocks++; s.unlocks%unlocksPerTurn == 0 {
				s.wait(&s.ready)
			}
		})
	case core.MutexFree:
		return action(func(h memory.Addr) { s.mutexes.Free(h, s.caller()) })
	case core.CondNew:
		return func(_, _ uint64) uint64 { return s.conditions.New(&queue{}, s.caller()) }
	case core.CondWait:
		return s.waitForSignal
	case core.CondSignal:
		return action(func(h memory.Addr) { s.wake(s.conditions.Get(h)) })
	case core.CondBroadcast:
		return action(func(h memory.Addr) { s.wakeAll(s.conditions.Get(h)) })
	case core.CondFree:
		return action(func(h memory.Addr) { s.conditions.Free(h, s.caller()) })
	}
	return nil
}

func (s *scheduler) caller() memory.Site { return memory.Site(s.m.inUserCode(s.m.here)) }

func (s *scheduler) spawn(entry, argument memory.Addr) memory.Addr {
	fn := s.m.raw.functionAt(entry, convention{params: 1})
	if fn == nil {
		panic(notCallable(entry))
	}
	if len(s.others) >= maxThreads {
		return 0
	}
	return s.threads.New(s.start(fn, argument), s.caller())
}

func (s *scheduler) join(handle memory.Addr) {
	if t := s.threads.Free(handle, s.caller()); !t.done {
		s.wait(&t.joiners)
	}
}

func (s *scheduler) lock(m *mutex) {
	for m.locked {
		s.wait(&m.waiters)
	}
	m.locked = true
}

func (s *scheduler) unlock(m *mutex) {
	m.locked = false
	s.wake(&m.waiters)
}

func (s *scheduler) waitForSignal(condition, held memory.Addr) uint64 {
	waiters, m := s.conditions.Get(condition), s.mutexes.Get(held)
	s.unlock(m)
	s.wait(waiters)
	s.lock(m)
	return 0
}

package interp

import (
	"unsafe"

	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/value"
)

// stack is the frames of one thread, in segments that never move. They start
// small, because Go's collector scans all of each.
type stack struct {
	segments [][]value.Value
	current  int
	// callBacks counts the calls in progress that built-ins have made.
	callBacks int
	panics    panics
}

const (
	// redZone is the room that any frame may use unchecked. A larger one checks for itself.
	redZone = 128 * slotSize

	firstSegmentSlots = 1 << 10
	// Each segment of fullSegmentSlots runs on a goroutine of its own. With
	// closuresPerSlot that keeps every Go stack far from its limit, which is fatal.
	fullSegmentSlots = 1 << 18
	closuresPerSlot  = 2
	// bytesPerSlot is what a slot costs, with its usual share of a Go stack.
	bytesPerSlot = 4 * int(slotSize)

	maxCallDepth  = 2 * core.MinCallDepth
	maxStackSlots = 1 << 26
	// A call back takes many times the memory of another call.
	maxCallBacks = core.MinCallDepth / 2
)

// reset empties the stack, makes it the machine's, and returns its first frame.
func (s *stack) reset(m *Machine) frame {
	if s.segments == nil {
		s.segments = [][]value.Value{make([]value.Value, firstSegmentSlots)}
	}
	s.current, s.callBacks, s.panics = 0, 0, panics{}
	m.setLimit()
	return frame{unsafe.Pointer(&s.segments[0][0])}
}

// end returns the address just past the current segment, less one slot.
func (s *stack) end() uintptr {
	segment := s.segments[s.current]
	return uintptr(unsafe.Pointer(&segment[len(segment)-1]))
}

// setLimit follows a change of Machine.stack or of its current segment.
func (m *Machine) setLimit() {
	m.limit.Store(m.stack.end() - 2*uintptr(redZone)) // a built-in may call back from above a full frame
	if m.cancelled.Load() {
		m.limit.Store(0)
	}
}

// withRoom makes a body with a large frame check for room.
func (m *Machine) withRoom(size offset, params int, body code) code {
	return func(f frame) result {
		if uintptr(f.base)+uintptr(size+redZone) > m.stack.end() {
			return m.grow(f, size, params, body)
		}
		return body(f)
	}
}

// grow runs a body in the next segment. That starts with a link to the frame g,
// which had no room, and then a copy of g's header and arguments.
func (m *Machine) grow(g frame, size offset, params int, body code) result {
	if m.cancelled.Load() {
		m.cancelAt(m.caller(g))
	}
	segment := m.nextSegment(g, int((size+4*redZone)/slotSize))
	segment[0].P = g.base
	copy(segment[1:], unsafe.Slice(g.slot(0), 1+params))
	segment[1].N = uint64(moved)
	g = frame{unsafe.Pointer(&segment[1])}

	m.stack.current++
	m.setLimit()
	defer func() {
		m.stack.current = max(m.stack.current-1, 0)
		m.setLimit()
	}()
	if len(segment) < fullSegmentSlots {
		return finish(g, body(g))
	}
	return onNewGoroutine(func() result { return finish(g, body(g)) })
}

// nextSegment returns the segment after the current one, with at least so many slots.
func (m *Machine) nextSegment(g frame, slots int) []value.Value {
	s := &m.stack
	next := s.current + 1
	if next < len(s.segments) && len(s.segments[next]) >= slots {
		return s.segments[next]
	}
	total := 0
	for _, segment := range s.segments[:next] {
		total += len(segment)
	}
	if total > maxCallDepth {
		if callers := m.walk(nil, m.caller(g), frame{}); len(callers) > maxCallDepth || total > maxStackSlots {
			panic(m.stackOverflow(callers))
		}
	}
	slots = max(slots, min(2*len(s.segments[s.current]), fullSegmentSlots))
	m.here = m.caller(g)
	m.heap.Charge(slots * bytesPerSlot)
	s.segments = append(s.segments[:next], make([]value.Value, slots))
	return s.segments[next]
}

// onNewGoroutine waits for run, and passes on its panic.
func onNewGoroutine(run func() result) (r result) {
	ended := make(chan any)
	go func() {
		defer func() { ended <- recover() }()
		r = run()
	}()
	if ending := <-ended; ending != nil {
		panic(ending)
	}
	return r
}

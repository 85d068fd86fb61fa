package interp

import (
	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/value"
)

// thrown is a throw that cannot travel as a signal: no Try waits for it, or it
// must pass through a built-in. It is raised by a panic.
type thrown struct{ value.Value }

// origin is the call stack of a caught value, from its throw out to the frame of the Try.
type origin struct {
	blamed siteID
	sites  []siteID
	room   [6]siteID
}

// traceThrow records how the value in flight came to the frame last. The frames
// that it has left are intact until the next call, so a throw itself records nothing.
func (m *Machine) traceThrow(last frame) *origin {
	o := m.rethrown
	if o == nil {
		o = &origin{blamed: m.blame(m.here)}
		o.sites = m.walk(o.room[:0], m.here, last)
	} else if m.here.frame != last {
		o.sites = m.walk(o.sites, m.caller(m.here.frame), last)
	}
	m.rethrown = nil
	return o
}

func (c *compiler) throw(e *core.Throw) code {
	m, at, x, earlier := c.m, c.site(e.At), c.expr(e.Value), code(nop)
	if e.Origin != nil {
		earlier = c.expr(e.Origin)
	}
	awaited := m.program.unwinding().Catches()
	return func(f frame) result {
		v := x(f).Value
		m.rethrown = (*origin)(earlier(f).P)
		m.here = position{at, f}
		if !awaited {
			panic(thrown{v})
		}
		return result{v, threw}
	}
}

func (c *compiler) try(e *core.Try) code {
	m, body, handler := c.m, c.expr(e.Body), c.expr(e.Handler)
	caught, from := c.slot(e.Caught), nowhere
	if e.Origin != nil {
		from = c.slot(e.Origin)
	}
	return func(f frame) result {
		r := m.guarded(body, f)
		if r.signal != threw {
			return r
		}
		*f.slot(caught) = r.Value
		if from != nowhere {
			*f.slot(from) = value.Ref(m.traceThrow(f))
		}
		m.rethrown = nil
		return handler(f)
	}
}

// guarded turns the panics that a program may catch into the signal.
func (m *Machine) guarded(body code, f frame) result {
	r, ending := recovering(body, f)
	switch ending := ending.(type) {
	case nil:
		return r
	case thrown:
		return result{ending.Value, threw}
	case *value.Fault:
		if v, catchable := m.catchable(ending); catchable {
			return result{v, threw}
		}
	}
	panic(ending) // from here and not from the deferred function, or nested tries would take quadratic time
}

func recovering(body code, f frame) (r result, ending any) {
	finished := false
	defer func() {
		if !finished {
			ending = recover()
		}
	}()
	r = body(f)
	finished = true
	return r, nil
}

// catchable returns the value that a fault throws, if it throws one.
func (m *Machine) catchable(fault *value.Fault) (value.Value, bool) {
	t := m.program.tree.FaultTypes[fault.Kind]
	if t == nil {
		return value.Value{}, false
	}
	record := value.NewObject(m.types.Of(t), 1)
	*record.Slot(1) = value.NewText(value.Uncounted(), value.StringType, fault.Message)
	m.heap.Covers(len(fault.Message)) // the next charge settles, where it may fail
	m.rethrown = nil
	return record, true
}

func (c *compiler) fault(e *core.Fault) code {
	if e.Message.Type() == core.Ptr {
		return c.raw(e)
	}
	m, at, kind, message := c.m, c.site(e.At), e.Kind, c.expr(e.Message)
	return func(f frame) result {
		m.fail(at, f, kind, message(f).String())
		return result{}
	}
}

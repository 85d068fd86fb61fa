package interp

import (
	"unsafe"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/interp/internal/value"
)

// site is a place in a function that calls or can fail. Each frame's header
// names the site that called it, so the call stack costs one store to keep.
type site struct {
	at source.Loc
	in *core.Func
	// callee is how far above the caller's frame a callee's starts.
	callee offset
	// caller is the slot of the function's core.Func.Caller, if it has one.
	caller offset
}

// siteID is an index into Machine.sites.
type siteID uint32

const (
	outermost siteID = iota // nothing called the frame
	moved                   // the frame starts a segment; the slot below it points to the original
	firstSite
)

func (c *compiler) site(at source.Loc) siteID {
	s := site{at: at, in: c.fn}
	if c.fn.Caller != nil {
		s.caller = c.slot(c.fn.Caller)
	}
	c.m.sites = append(c.m.sites, s)
	return siteID(len(c.m.sites) - 1)
}

// position is a site in a running frame.
type position struct {
	site  siteID
	frame frame
}

// caller returns the position that called f.
func (m *Machine) caller(f frame) position {
	for siteID(f.slot(0).N) == moved {
		f = frame{(*value.Value)(unsafe.Add(f.base, -int(slotSize))).P}
	}
	id := siteID(f.slot(0).N)
	return position{id, frame{unsafe.Add(f.base, -int(m.sites[id].callee))}}
}

// walk appends the sites from a position outward, stopping short of the callers of the frame last.
func (m *Machine) walk(sites []siteID, from position, last frame) []siteID {
	for p := from; p.site != outermost; p = m.caller(p.frame) {
		sites = append(sites, p.site)
		if p.frame == last {
			break
		}
	}
	return sites
}

// blame returns the site where a failure at p is reported, or outermost for Main.
func (m *Machine) blame(p position) siteID {
	s := &m.sites[p.site]
	if !s.at.IsBundled() {
		return p.site
	}
	// The slot holds anything on an interruption at entry, or in a call from an earlier REPL input.
	if s.in.Caller != nil && p.frame.slot(s.caller).N < uint64(len(m.sites)) {
		return siteID(p.frame.slot(s.caller).N)
	}
	return outermost
}

// fail raises a fault at a site.
//
//go:noinline
func (m *Machine) fail(at siteID, f frame, kind core.FaultKind, message string) {
	m.here = position{at, f}
	value.Fail(kind, message)
}

// charge counts an allocation that a node makes itself.
func (m *Machine) charge(bytes int, at siteID, f frame) {
	if !m.heap.Covers(bytes) {
		m.settle(bytes, at, f)
	}
}

//go:noinline
func (m *Machine) settle(bytes int, at siteID, f frame) {
	m.here = position{at, f}
	m.heap.Settle(bytes)
}

//go:noinline
func (m *Machine) cancel(at siteID, f frame) { m.cancelAt(position{at, f}) }

func (m *Machine) cancelAt(p position) {
	m.here = p
	panic(cancellation{})
}

// failure describes a fatal fault at a position whose frames are still intact.
// A panic with the result ends the run.
func (m *Machine) failure(p position, message string) *diag.Diagnostic {
	return m.report(m.blame(p), m.walk(nil, p, frame{}), message)
}

// stackOverflow is at Main, as it is in native code.
func (m *Machine) stackOverflow(callers []siteID) *diag.Diagnostic {
	return m.report(outermost, callers, core.StackOverflow)
}

// report makes the diagnostic for a call stack, innermost site first.
func (m *Machine) report(blamed siteID, sites []siteID, message string) *diag.Diagnostic {
	d := errorAt(m.program.tree.Main.At, message)
	if at := m.sites[blamed].at; at.File != nil {
		d.At = at
	}
	const innermost, outermost = 12, 4
	for i := 0; i < len(sites); i++ {
		s := m.sites[sites[i]]
		f := diag.Frame{Function: s.in.Title, At: s.at}
		if rest := len(sites) - innermost - outermost; i == innermost-1 && rest > 1 {
			f.Omitted = rest
			i += rest
		}
		d.Stack = append(d.Stack, f)
	}
	return d
}

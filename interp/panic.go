package interp

import (
	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/memory"
	"pentaglot/interp/internal/value"
)

// unwound carries a program's panic to the innermost PanicRecover. It is raised by a panic.
type unwound struct{}

// panics is what one thread keeps for PanicRecover.
type panics struct {
	awaited int         // how many PanicRecovers are in progress
	message memory.Addr // of the latest, or null
}

// recoverPanic runs a PanicRecover, whose site has room for a call.
func (m *Machine) recoverPanic(entry, argument memory.Addr) uint64 {
	fn, caller := m.raw.functionAt(entry, convention{params: 1}), m.here
	if fn == nil {
		panic(notCallable(entry))
	}
	m.stack.panics.awaited++
	_, ending := recovering(func(frame) result { return m.callBack(fn, value.Value{N: argument}) }, caller.frame)
	m.stack.panics.awaited--
	switch ending.(type) {
	case nil:
		return 0
	case unwound:
		m.here = caller
		return 1
	}
	panic(ending)
}

// unwindPanic runs a PanicUnwind.
func (m *Machine) unwindPanic(message, _ memory.Addr) uint64 {
	p, state := m.process(), &m.stack.panics
	if state.awaited == 0 {
		return 0
	}
	// The copy is memory of a call, which is neither a leak nor the program's to free.
	text := p.String(message)
	copied := p.Enter(uint64(len(text)+1), memory.Site(m.here.site))
	if copied == 0 {
		return 0
	}
	copy(p.Target(copied, uint64(len(text)+1)), string(text)+"\x00")
	if state.message != 0 {
		p.Leave(state.message)
	}
	state.message = copied
	panic(unwound{})
}

// leavingOnPanic runs a body and ends the memory of its call, even if a panic passes through.
func (m *Machine) leavingOnPanic(base memory.Addr, body code, f frame) result {
	defer m.raw.Leave(base)
	return body(f)
}

// panicBuiltin returns a built-in of panics, or nil.
func (m *Machine) panicBuiltin(b *core.Builtin) primitive {
	switch b {
	case core.PanicRecover:
		return m.recoverPanic
	case core.PanicUnwind:
		return m.unwindPanic
	case core.PanicMessage:
		return func(_, _ uint64) uint64 {
			if message := m.stack.panics.message; message != 0 {
				return message
			}
			return m.raw.Intern("")
		}
	}
	return nil
}

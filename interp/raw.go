package interp

import "pentaglot/internal/core"

// rawState is the raw memory and the threads of a machine.
type rawState struct{}

// raw compiles a node or built-in that works on raw memory or threads, or returns nil.
func (c *compiler) raw(e core.Expr) code { return nil }

// withFrameMemory gives each call of the function its core.Func.FrameBytes, around the body that compile returns.
func (c *compiler) withFrameMemory(compile func() code) code { return compile() }

// finishRaw stops the threads of a run, and reports its leaks if the options ask.
func (m *Machine) finishRaw(outcome *Outcome) { _ = m.raw }

package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/semantics/internal/build"
)

// pinGlobals takes the address of every global. A later input may, and that must
// not move a global that has a value already.
func (l *lowerer) pinGlobals() {
	steps := build.In(l.program.Main)
	for _, g := range l.program.Globals {
		steps.Add(&core.AddrOf{Target: g})
	}
	l.program.Main.Body = steps.Then(l.program.Main.Body)
}

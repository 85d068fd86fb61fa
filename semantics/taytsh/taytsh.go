// Package taytsh checks Taytsh programs and lowers them to the core tree.
// Each phase is a package below this one:
//
//	check  names, types and flow
//	typed  the tree that check makes, with every conversion written out
//	lower  that tree becomes core
//
// Their comments cite the rulings of docs/languages/taytsh.md as TY1 and so on.
package taytsh

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/frontend"
	"pentaglot/semantics/taytsh/internal/check"
	"pentaglot/semantics/taytsh/internal/lower"
)

// Check checks a program. It is the pipeline's, and no part of the promised API.
func Check(r *frontend.Request) frontend.Checked {
	program, checked := check.Program(r)
	checked.Lower = func() *core.Program { return lower.Program(program) }
	return checked
}

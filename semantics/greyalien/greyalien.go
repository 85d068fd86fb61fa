// Package greyalien checks Greyalien programs and lowers them to the core tree.
// Each phase is a package below this one:
//
//	check  names and types
//	typed  what check learns, in tables beside the syntax tree
//	lower  the tree and its tables become core
//
// Their comments cite the rulings of docs/languages/greyalien.md as GR1 and so on.
package greyalien

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/frontend"
	"pentaglot/semantics/greyalien/internal/check"
	"pentaglot/semantics/greyalien/internal/lower"
)

// Check checks a program. It is the pipeline's, and no part of the promised API.
func Check(r *frontend.Request) frontend.Checked {
	program, checked := check.Program(r)
	checked.Lower = func() *core.Program { return lower.Program(program, r.Diags) }
	return checked
}

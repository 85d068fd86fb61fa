// Package nurl checks NURL programs and lowers them to the core tree. Each phase is
// a package below this one:
//
//	check   names, types and the instances of generics
//	typed   the tree that check makes
//	borrow  warnings of use after free and the like
//	own     what is dropped and freed, and where
//	lower   what `main` reaches becomes core
//
// Their comments cite the rulings of docs/languages/nurl.md as NU1 and so on.
package nurl

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/frontend"
	"pentaglot/semantics/nurl/internal/borrow"
	"pentaglot/semantics/nurl/internal/check"
	"pentaglot/semantics/nurl/internal/lower"
	"pentaglot/semantics/nurl/internal/own"
)

// Check checks a program. It is the pipeline's, and no part of the promised API.
func Check(r *frontend.Request) frontend.Checked {
	program, checked := check.Program(r)
	if r.Diags.Errors() == 0 && !r.Options.NoBorrowck {
		borrow.Check(program, r.Diags)
	}
	checked.Lower = func() *core.Program { return lower.Program(program, own.Analyse(program), r.Diags) }
	return checked
}

// Package lzscr checks lzscr programs and lowers them to the core tree. Each phase is
// a package below this one:
//
//	resolve   names, modules and the library
//	typed     the tree that resolve makes, without sugar
//	check     types, unless --no-typecheck is given
//	notation  the text of types
//	lower     laziness, currying and patterns become core
//
// Their comments cite the rulings of docs/languages/lzscr.md as LZ1 and so on.
package lzscr

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/frontend"
	"pentaglot/semantics/lzscr/internal/check"
	"pentaglot/semantics/lzscr/internal/lower"
	"pentaglot/semantics/lzscr/internal/notation"
	"pentaglot/semantics/lzscr/internal/resolve"
)

// Check checks a program. It is the pipeline's, and no part of the promised API.
func Check(r *frontend.Request) frontend.Checked {
	program, tree := resolve.Program(r)
	checked := frontend.Checked{Tree: tree}
	settings := lower.Settings{
		StrictEffects: r.Options.StrictEffects, CtorArity: r.Options.CtorArity, REPL: r.REPL != nil,
	}
	last := program.Inputs[len(program.Inputs)-1]
	if !r.Options.NoTypecheck {
		settings.Sound = check.Program(r, program)
		if r.REPL != nil && last.Body != nil {
			checked.ValueType = check.IndexType(last.Type)
		}
	}
	checked.Lower = func() *core.Program {
		if last.Type != nil {
			settings.BeforeRun, settings.BeforeResult = notation.Report(r.Options.Types, last.Type)
		}
		return lower.Program(program, settings)
	}
	return checked
}

// Package lzscr checks lzscr programs and lowers them to the core tree, in three
// steps that each have a package below this one:
//
//	resolve  names, modules and the library; syntax becomes terms
//	infer    types, unless --no-typecheck is given
//	lower    laziness, currying and patterns; terms become core
package lzscr

import (
	"strconv"
	"strings"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/frontend"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/infer"
	"pentaglot/semantics/lzscr/internal/lower"
	"pentaglot/semantics/lzscr/internal/notation"
	"pentaglot/semantics/lzscr/internal/resolve"
)

// Check checks a program. It is the pipeline's, and no part of the promised API.
func Check(r *frontend.Request) frontend.Checked {
	r.Options.CtorArity = bareNames(r.Options.CtorArity)
	program, tree := resolve.Program(r)
	checked := frontend.Checked{Tree: tree}
	settings := lower.Settings{StrictEffects: r.Options.StrictEffects, CtorArity: r.Options.CtorArity, REPL: r.REPL != nil}
	entry := program.Entries[len(program.Entries)-1]
	if !r.Options.NoTypecheck {
		settings.Sound = infer.Program(r, program)
		if r.REPL != nil && entry.Body != nil {
			checked.ValueType = infer.Shown(entry.Type)
		}
	}
	checked.Lower = func() *core.Program {
		if entry.Type != nil {
			settings.BeforeRun, settings.BeforeResult = typeReport(r.Options.Types, entry.Type)
		}
		return lower.Program(program, settings)
	}
	return checked
}

// typeReport returns what --types prints before the run, and before the result (LZ32).
func typeReport(mode string, t *unify.Type) (beforeRun, beforeResult string) {
	pretty := func() string { return "%{" + (&notation.Printer{Style: notation.Pretty}).Print(t) + "}" }
	switch mode {
	case "pretty":
		return "", pretty() + " "
	case "legacy":
		return (&notation.Printer{Style: notation.Legacy}).Print(t) + "\n", ""
	case "json":
		return `{ "ty": ` + strconv.Quote(pretty()) + " }\n", ""
	}
	return "", ""
}

// bareNames lets an option spell a constructor with a leading dot.
func bareNames(arities map[string]int) map[string]int {
	bare := map[string]int{}
	for name, arity := range arities {
		bare[strings.TrimPrefix(strings.TrimSpace(name), ".")] = arity
	}
	return bare
}

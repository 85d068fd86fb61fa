// Package check infers the types of an lzscr program (LZ24 to LZ30): Hindley-Milner
// over the terms that package resolve has made, with package unify. Call Program.
//
// The one hole in the rules is that a handler may guess its payload wrongly.
// Inference taints every type that such a guess can reach, so that lowering
// knows which types prove nothing.
//
//	decl.go      bindings, generalized and instantiated
//	types.go     annotations and declared types
//	stmt.go, expr.go, call.go, member.go, match.go, pattern.go   terms
//	mismatch.go  unifying with a good error
//	advice.go    the habits of other languages
//	symbols.go   types and fields for the index
package check

import (
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/typed"
)

type checker struct {
	unify.Solver
	sema.Context
	members members
	// unitModules has the modules whose value is `()`, by the origin of that type.
	unitModules map[source.Loc]*typed.Module
	guesses     bool // some type is tainted
	tooLarge    bool // that has been reported
}

// Program fills in the types of a program. It reports whether they are sound:
// whether no handler uses its payload.
func Program(request *frontend.Request, program *typed.Program) (sound bool) {
	c := &checker{Context: sema.New(request), members: members{}, unitModules: map[source.Loc]*typed.Module{}}
	c.Solver = unify.Solver{GuardCycles: true, TrackTaint: true, Apply: c.applyConstructor}
	for _, b := range program.Library {
		c.component(typed.Component{b})
	}
	for _, module := range program.Modules {
		c.Enter()
		module.Type = c.infer(module.Body)
		c.Leave()
		c.Generalize(module.Type)
		c.describe(module.Symbol, module.Type)
		if t := module.Type.Resolve(); t.Is(typed.UnitType) && t.Origin.File == module.File {
			c.unitModules[t.Origin] = module
		}
	}
	for _, input := range program.Inputs {
		for _, component := range input.Components {
			c.component(component)
		}
		input.Type = c.Named(source.Loc{}, typed.UnitType)
		if input.Body != nil {
			input.Type = c.infer(input.Body)
		}
	}
	return !c.guesses
}

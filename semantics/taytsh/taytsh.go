// Package taytsh checks Taytsh programs and lowers them to the core tree.
// Comments cite the rulings of docs/languages/taytsh.md as TY1 and so on.
//
// Declarations come first (declarations.go), so that their order does not matter.
// Every type is written out, so one pass over each body then both checks and
// lowers it. An expression with an error has the type invalid, which fits
// anywhere, and its code is never run.
//
// The map: types.go has the types, and operand.go the rules by which a context
// types a literal. Nil narrowing is in facts.go and flow.go. The built-ins are a
// table in builtins.go, which signature.go matches calls against and the lower
// files turn into core. bad_names.go and mismatch.go word the commonest errors.
// The rest is a file for each kind of expression or statement.
package taytsh

import (
	"strings"

	"pentaglot/ast/taytsh"
	grammar "pentaglot/grammars/taytsh"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/sema"
)

type checker struct {
	sema.Context
	program *core.Program

	strictMath, strictToString bool
	interactive                bool

	types    typeTable
	library  map[string]*entity // what the language declares
	declared map[string]*entity // what the program declares
	wrappers map[instance]*core.Func
	exits    exits

	fn *function // the one being checked
}

// Check checks a program. It is the pipeline's, and no part of the promised API.
func Check(r *frontend.Request) frontend.Checked {
	c := &checker{
		Context: sema.New(r), program: &core.Program{},
		strictMath: r.Options.Strict || r.Options.StrictMath, strictToString: r.Options.Strict || r.Options.StrictToString, interactive: r.REPL != nil,
		types: newTypeTable(), library: map[string]*entity{}, declared: map[string]*entity{}, wrappers: map[instance]*core.Func{},
	}
	c.program.Uncaught = c.program.NewFunc("uncaught throw", core.String, source.Loc{File: r.Entry})
	if c.interactive {
		return c.session(r)
	}
	tree := grammar.Syntax.File(r, r.Entry)
	parsed := r.Diags.Errors() == 0
	c.readModes(tree)
	c.declareLibrary()
	c.declarations(tree.Decls)
	c.findMain(parsed)
	return frontend.Checked{Tree: tree, Lower: c.finish}
}

// readModes turns on the modes that pragmas and annotations ask for (TY44).
func (c *checker) readModes(tree *taytsh.File) {
	if len(tree.Decls) == 0 {
		return
	}
	for _, comment := range tree.Comments {
		if comment.Start > tree.Decls[0].Bounds().Start {
			break
		}
		pragma := strings.Join(strings.Fields(strings.TrimPrefix(comment.Text, "--")), " ")
		c.strictMath = c.strictMath || pragma == "pragma strict-math"
		c.strictToString = c.strictToString || pragma == "pragma strict-tostring"
	}
	first, annotated := tree.Decls[0].(*taytsh.AnnotatedDecl)
	if !annotated {
		return
	}
	for _, annotation := range first.Annotations {
		for _, entry := range annotation.Entries {
			if value, isBool := entry.Value.(*taytsh.Bool); annotation.Semantic && (!isBool || value.Value) {
				c.strictMath = c.strictMath || entry.Key.Value == "strict_math"
				c.strictToString = c.strictToString || entry.Key.Value == "strict_tostring"
			}
		}
	}
}

func (c *checker) findMain(parsed bool) {
	entryPoint := sema.EntryPoint{Name: "Main", Form: "`fn Main() -> void`"}
	switch main := c.declared[entryPoint.Name]; {
	case main == nil:
		if !parsed {
			return
		}
		d := entryPoint.Missing(c.Diags, c.File)
		if lower := c.declared["main"]; lower != nil {
			d.Notef(lower.At, "this is `main`, with a small letter")
		}
	case main.routine == nil || len(main.routine.params) > 0 || !isSubtype(main.routine.result, voidType):
		entryPoint.Misdeclared(c.Diags, main.At)
	default:
		c.program.Main = main.routine.code
		main.Symbol.Fix(index.EntryPoint)
	}
}

// finish adds what depends on the whole program.
func (c *checker) finish() *core.Program {
	c.program.FaultTypes = map[core.FaultKind]*core.Type{
		core.IndexFault:    c.library["IndexError"].typ.core,
		core.KeyFault:      c.library["KeyError"].typ.core,
		core.DivisionFault: c.library["ZeroDivisionError"].typ.core,
		core.ValueFault:    c.library["ValueError"].typ.core,
	}
	uncaught := c.program.Uncaught
	thrown := uncaught.NewParam("thrown", core.Dyn)
	uncaught.Body = core.Concat.Call(uncaught.At, core.Str("uncaught throw: "), c.show(thrown, uncaught.At))
	c.exits.unwind(uncaught)
	return c.program
}

// Package check finds the names and types of a Taytsh program, and makes its typed tree.
//
// Declarations come first (decl.go), so that their order does not matter. Every type
// is written out, so one pass then checks each body. An expression with an error has
// the type typed.Invalid, which fits anywhere.
//
// The map: operand.go has the rules by which a context types a literal. Narrowing is in
// variable.go, facts.go and flow.go. The built-ins are a table in builtins.go, which
// signature.go matches calls against. advice.go and mismatch.go word the commonest
// errors. dialect.go lists where the tongues dialect differs, and the files named after
// that dialect have its rules. The rest is a file for each kind of expression or statement.
package check

import (
	grammar "pentaglot/grammars/taytsh"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/taytsh/internal/typed"
)

type checker struct {
	sema.Context
	program *typed.Program
	types   *typed.Types

	library  map[string]*entity // what the language declares
	declared map[string]*entity // what the program declares
	wrappers map[builtinAs]*typed.Function
	dialect  dialect
	bundle

	slots []*slot // by number, from 1
	fn    *body   // the one being checked
}

// Program checks a program, or the inputs of a REPL session.
func Program(r *frontend.Request) (*typed.Program, frontend.Checked) {
	p := &typed.Program{
		Source: r.Entry, Types: typed.NewTypes(), Library: map[string]*typed.Type{}, IsSession: r.REPL != nil,
	}
	p.StrictMath = r.Options.Strict || r.Options.StrictMath
	p.StrictToString = r.Options.Strict || r.Options.StrictToString
	c := &checker{
		Context: sema.New(r), program: p, types: &p.Types,
		library: map[string]*entity{}, declared: map[string]*entity{}, wrappers: map[builtinAs]*typed.Function{},
	}
	if p.IsSession {
		return p, c.session()
	}
	tree := grammar.Syntax.File(r, r.Entry)
	parsed := r.Diags.Errors() == 0
	c.readModes(tree)
	c.declareLibrary()
	c.declarations(tree.Decls)
	c.findMain(parsed)
	c.indexUsage(tree)
	return p, frontend.Checked{Tree: tree}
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
	case main.function == nil || len(main.function.Params) > 0 || !typed.IsSubtype(main.function.Result, typed.Void):
		entryPoint.Misdeclared(c.Diags, main.At)
	default:
		c.program.Main = main.function
		main.Symbol.Fix(index.EntryPoint)
	}
}

// Package nurl checks NURL programs and lowers them to the core tree.
//
// Checking turns the syntax trees of all files into the typed tree of package
// typed, one function for each instance of a generic. Package own then decides
// what is dropped and freed, and package lower makes core of what main reaches.
//
// load.go reads the files; declare.go, traits.go and globals.go fill the tables
// of top-level names; types.go resolves types and function.go instantiates
// functions. body.go starts on a body, whose parts are in the files named after
// them. report.go and advice.go word the errors; prompt.go and symbols.go serve
// the prompt and editors.
package nurl

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/modules"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/nurl/internal/lower"
	"pentaglot/semantics/nurl/internal/typed"
)

// checker holds what is known of the whole program.
type checker struct {
	sema.Context // of the entry file
	types        typed.Types

	files  modules.Set[module]
	loaded []*module
	// typeNames is the outcome of the pre-scan: true for a name that the bundled library declares.
	typeNames     map[string]bool
	runtime, libc *module

	// The top-level names.
	typeDecls map[string]*typeDecl
	variants  map[string][]*typeDecl
	globals   map[string]*global
	functions map[string]*function
	library   map[string]*function // the bundled ones, by their own names
	foreigns  map[string]*foreign
	traits    map[string]*trait
	methods   map[string]map[*typed.Type]*function
	impls     map[implementation]bool
	drops     map[*typed.Type]*typed.Func
	declared  int // counts declarations, in the order in which imports put them

	// For the index, by name.
	aliases, traitMethods map[string]*index.Symbol

	instances
}

// Check checks a program. It is the pipeline's, and no part of the promised API.
func Check(r *frontend.Request) frontend.Checked {
	c := &checker{
		Context: sema.New(r), typeNames: map[string]bool{},
		typeDecls: map[string]*typeDecl{}, variants: map[string][]*typeDecl{}, globals: map[string]*global{},
		functions: map[string]*function{}, library: map[string]*function{}, foreigns: map[string]*foreign{},
		traits: map[string]*trait{}, methods: map[string]map[*typed.Type]*function{},
		impls: map[implementation]bool{}, drops: map[*typed.Type]*typed.Func{},
		aliases: map[string]*index.Symbol{}, traitMethods: map[string]*index.Symbol{},
		instances: instances{named: map[*typed.Type]*namedType{}},
	}
	c.prepareLoading()
	c.describeRuntime()
	if r.REPL != nil {
		return c.checkPrompt()
	}
	entry, found := c.declareProgram(r.Entry)
	c.checkBodies(found)
	main := c.checkMain()
	return frontend.Checked{Tree: entry.tree, Lower: func() *core.Program {
		if main == nil {
			entryPoint.Missing(c.Diags, r.Entry)
			return nil
		}
		return c.lower(start(main, found.initialisers))
	}}
}

func (c *checker) lower(roots ...*typed.Func) *core.Program {
	return lower.Program(&typed.Program{Roots: roots, Interactive: c.REPL != nil, Drops: c.drops, Libc: c.cFunction})
}

var entryPoint = sema.EntryPoint{Name: "main", Form: "`@ main → i` or `@ main → v`"}

// checkMain follows NU11. It returns nil if there is no main.
func (c *checker) checkMain() *typed.Func {
	f := c.functions[entryPoint.Name]
	if f == nil {
		return nil
	}
	f.symbol.Fix(index.EntryPoint)
	decl, at := f.decl(), f.at()
	if len(decl.TypeParams) > 0 || len(decl.Params) > 0 {
		entryPoint.Misdeclared(c.Diags, at).Helpf("read the program's arguments with `nurl_argc` and `nurl_argv`")
		return nil
	}
	main := c.instantiate(f, nil, nil)
	if t := main.Result; t != typed.Void && t != typed.Invalid && t.Kind != typed.KindInt {
		entryPoint.Misdeclared(c.Diags, at)
	}
	return main.Func
}

// start returns a function that sets the globals that do not start as zero and then is main.
func start(main *typed.Func, initialisers []typed.Expr) *typed.Func {
	if len(initialisers) == 0 && (main.Result == typed.Int || main.Result == typed.Void) {
		return main
	}
	var status typed.Expr = &typed.Call{Func: main, At: main.At}
	if main.Result != typed.Void {
		status = convert(status, typed.Int)
	}
	body := &typed.Block{Stmts: append(initialisers, status), Of: status.Type(), At: main.At}
	return &typed.Func{Name: "the start of the program", At: main.At, Result: body.Of, Body: body}
}

// site is a place in the program from which names are resolved and errors reported.
type site struct {
	*checker
	// Context has no Index where another visit records the text. It is Silent in a
	// speculative check, such as one where type parameters stand for themselves.
	sema.Context
	module *module
	// variables gives the type parameters in scope their arguments.
	variables       map[string]*typed.Type
	variableSymbols map[string]*index.Symbol
	// generic says that those may differ from one use of this text to the next.
	generic bool
	// origin is the use that asked for this instance of a generic.
	origin *origin
	order  int
}

// origin is the mention of an instance.
type origin struct {
	from *site
	at   source.Loc
	name string
	args []*typed.Type
}

func (c *checker) siteIn(m *module) *site { return &site{checker: c, Context: c.In(m.file), module: m} }

func quote(t *typed.Type) string { return diag.Quote(t.String()) }

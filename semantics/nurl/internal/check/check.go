// Package check turns the syntax trees of a NURL program into the tree of package
// typed, with one function for each instance of a generic. Call Program.
//
// A checker holds the whole program's tables. A resolver is a point in it from which
// names are resolved, and a body is a resolver within one function.
//
//	module.go    files and imports
//	alias.go     types, globals and variants under an import's alias
//	decl.go, function.go, global.go, trait.go, foreign.go   top-level names
//	types.go     written types, structs and enums
//	generic.go   instances and their limits
//	body.go      functions and closures
//	names.go     variables, captures and variants
//	stmt.go, expr.go, operator.go, call.go, args.go, member.go, literal.go   bodies
//	choice.go, match.go, select.go   branches
//	convert.go   literals that adapt, conversions and casts
//	advice.go    undefined names and the habits of other languages
//	symbols.go, usage.go   the index
//	repl.go      REPL inputs, whose values text.go prints
package check

import (
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/stdlib/nurllib"
	"pentaglot/semantics/internal/modules"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/nurl/internal/typed"
)

// checker holds what is known of the whole program.
type checker struct {
	sema.Context // of the entry file
	types        typed.Types

	files  modules.Set[module]
	loaded []*module
	// missing holds the paths of the imports that failed.
	missing map[string]bool
	// typeNames is the outcome of the pre-scan: true for a name that the bundled library declares.
	typeNames     map[string]bool
	runtime, libc *module

	// The top-level names.
	typeDecls map[string]*typeDecl
	variants  map[string][]*typeDecl
	globals   map[string]*global
	functions map[string]*function
	foreigns  map[string]*foreign
	traits    map[string]*trait
	methods   map[string]map[*typed.Type]*function
	impls     map[implementation]bool
	drops     map[*typed.Type]*typed.Func
	qualified map[string]string // alias__name to name, for types, globals and variants
	declared  int               // counts declarations, in the order in which imports put them

	funcs []*typed.Func // for Program.Funcs
	// tagReads holds each option and result that was written `. x 0`, and so may stand for its tag.
	tagReads map[typed.Expr]bool

	// What the bundled library declares, by its own names. A program's definitions never get in here.
	library        map[string]*function
	libraryTypes   map[string]*typeDecl
	libraryGlobals map[string]*global
	// replaceable has the library's functions that a program calls only if it has none of the name (NU37).
	replaceable map[string]callee

	// For the index, by name.
	aliases, traitMethods map[string]*index.Symbol

	instances
}

// Program checks a request. It leaves Checked.Lower to its caller.
func Program(r *frontend.Request) (*typed.Program, frontend.Checked) {
	c := newChecker(r)
	defer func() { r.Diags.Muted = false }() // see load
	c.describeRuntime()
	program := &typed.Program{Source: r.Entry, Interactive: r.REPL != nil, Drops: c.drops, Libc: c.cFunction}
	if program.Interactive {
		checked := c.session(program)
		program.Funcs = c.funcs
		return program, checked
	}
	entry, found := c.declareProgram(r.Entry)
	c.checkBodies(found)
	if main := c.checkMain(); main != nil {
		program.Roots = []*typed.Func{start(main, found.initialisers)}
	}
	program.Funcs = c.funcs
	return program, frontend.Checked{Tree: entry.tree}
}

func newChecker(r *frontend.Request) *checker {
	c := &checker{
		Context:        sema.New(r),
		typeNames:      map[string]bool{},
		missing:        map[string]bool{},
		qualified:      map[string]string{},
		tagReads:       map[typed.Expr]bool{},
		typeDecls:      map[string]*typeDecl{},
		variants:       map[string][]*typeDecl{},
		globals:        map[string]*global{},
		functions:      map[string]*function{},
		library:        map[string]*function{},
		libraryTypes:   map[string]*typeDecl{},
		libraryGlobals: map[string]*global{},
		replaceable:    map[string]callee{},
		foreigns:       map[string]*foreign{},
		traits:         map[string]*trait{},
		methods:        map[string]map[*typed.Type]*function{},
		impls:          map[implementation]bool{},
		drops:          map[*typed.Type]*typed.Func{},
		aliases:        map[string]*index.Symbol{},
		traitMethods:   map[string]*index.Symbol{},
		instances:      instances{named: map[*typed.Type]*namedType{}},
	}
	c.files = modules.Set[module]{
		Request: r, Load: c.prescan, Bundled: nurllib.Module, Advise: listBundledModules,
		Siblings: true, AllowCycles: true,
	}
	return c
}

// resolver is a point in the program from which names are resolved and errors reported.
type resolver struct {
	*checker
	// Context has no Index where another visit records the text. It is Silent in a
	// speculative check, such as one where type parameters stand for themselves.
	sema.Context
	module *module
	// variables gives the type parameters in scope their arguments.
	variables       map[string]*typed.Type
	variableSymbols map[string]*index.Symbol
	// generic says that this text is checked again for each set of type arguments.
	generic bool
	// origin is the use that asked for this instance of a generic.
	origin *origin
	// order is the value of checker.declared at the enclosing declaration.
	order int
}

func (c *checker) resolverIn(m *module) *resolver {
	return &resolver{checker: c, Context: c.In(m.file), module: m}
}

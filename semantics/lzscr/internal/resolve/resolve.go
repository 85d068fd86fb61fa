// Package resolve is what lzscr's specification calls the analyzer (LZ7 to LZ9). It
// parses a program, its modules and the library definitions that they reach, resolves
// every name, removes the sugar, and orders the bindings of each group. Call Program.
//
//	module.go   `~require`
//	library.go  the library's definitions, each loaded on first use
//	group.go    let groups, ordered by scc.go
//	decl.go     type declarations
//	types.go    written types
//	names.go    variables, and which closures capture them
//	expr.go, operator.go, call.go, pattern.go   terms and patterns
//	advice.go   undefined names and modules
//	symbols.go  the library's names for the index
package resolve

import (
	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	grammar "pentaglot/grammars/lzscr"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/internal/base/stdlib/lzscrlib"
	"pentaglot/semantics/internal/modules"
	"pentaglot/semantics/internal/scope"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/lzscr/internal/typed"
)

// maxDepth is how deep terms may nest. Beyond the brackets that the grammar
// counts, each parameter is a level, and so are some operators of a run.
const maxDepth = 10_000

// loader is what all the files of a program share.
type loader struct {
	sema.Context // of the entry file
	program      typed.Program
	tree         *lzscr.File // of the entry
	modules      modules.Set[typed.Module]
	library      []lzscrlib.Part       // that the program can see
	definitions  map[string]*typed.Var // of the library; nil for a name it lacks
	forms        map[string]*index.Symbol
}

// resolver works on one file, or on the inputs of a REPL in turn.
type resolver struct {
	*loader
	sema.Context
	variables scope.Stack[*variable]
	typeVars  scope.Stack[*typed.TypeVar]
	typeDecls scope.Stack[*typed.TypeDecl]
	closures  []closure
	clock     int // counts the closures opened so far
	depth     int
	tooDeep   bool

	boundNames sema.Distinct // see noNames
}

// Program resolves a request. It also returns the syntax tree of the entry file. It
// leaves the request's options in their normal form, for the later phases.
func Program(request *frontend.Request) (*typed.Program, *lzscr.File) {
	request.Options.CtorArity = bareNames(request.Options.CtorArity)
	l := &loader{
		Context: sema.New(request), library: lzscrlib.Parts(!request.Options.NoStdlib),
		definitions: map[string]*typed.Var{},
	}
	l.modules = modules.Set[typed.Module]{
		Request: request, Load: l.load, Bundled: standardModule, Advise: listStandardModules,
	}
	l.indexLibrary()
	l.modules.Entry(request.Entry) // so that a module which requires it is a cycle
	return &l.program, l.tree
}

func (l *loader) load(module *typed.Module, file *source.File) {
	if file != l.Entry {
		l.loadModule(module, file)
		return
	}
	r := l.newResolver(file)
	for input := range r.Inputs() {
		l.tree = r.input(input)
	}
}

func (l *loader) newResolver(file *source.File) *resolver {
	return &resolver{loader: l, Context: l.InModule(file)}
}

// input resolves the main file or a REPL input. It leaves its names in scope for any later input.
func (r *resolver) input(file *source.File) *lzscr.File {
	tree := grammar.Syntax.File(r.Request, file)
	input := &typed.Input{File: file}
	inner := tree.Inner
	if r.REPL == nil {
		inner = withoutParens(inner)
	}
	if items, ok := inner.(*lzscr.Group); ok {
		input.Components, input.Body = r.openGroup(items, tree, true)
	} else if inner != nil {
		input.Body = r.expr(inner)
	}
	r.program.Inputs = append(r.program.Inputs, input)
	return tree
}

func (r *resolver) node(n ast.Node) typed.Node { return typed.Node{At: r.At(n)} }

// nest runs resolve so many levels deeper, unless that is too deep.
func (r *resolver) nest(n ast.Node, levels int, resolve func() typed.Term) typed.Term {
	if r.depth+levels > maxDepth {
		if !r.tooDeep {
			r.Errorf(n, "parameters and operators are nested here more deeply than the limit of %d levels", maxDepth)
		}
		r.tooDeep = true
		return &typed.Bad{Node: r.node(n)}
	}
	r.depth += levels
	t := resolve()
	r.depth -= levels
	return t
}

// Package resolve is lzscr's analyzer (LZ7 to LZ9). It parses a program, its
// modules and the library definitions that they reach, resolves every name,
// removes the sugar, and orders the bindings of each group. Call Program.
package resolve

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	grammar "pentaglot/grammars/lzscr"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/internal/base/stdlib/lzscrlib"
	"pentaglot/semantics/internal/modules"
	"pentaglot/semantics/internal/scope"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/lzscr/internal/term"
)

// maxDepth is how deep terms may nest. Beyond the brackets that the grammar
// counts, each parameter is a level, and so are some operators of a run.
const maxDepth = 10_000

// loader is what all the files of a program share.
type loader struct {
	sema.Context // of the entry file
	program      term.Program
	tree         *lzscr.File // of the entry
	modules      modules.Set[term.Module]
	library      []lzscrlib.Part
	definitions  map[string]*term.Var // of the library; nil for a name it lacks
	forms        map[string]*index.Symbol
}

// resolver works on one file, or on the entries of a prompt in turn.
type resolver struct {
	*loader
	sema.Context
	variables scope.Stack[*variable]
	typeVars  scope.Stack[*term.TypeVar]
	typeDecls scope.Stack[*term.TypeDecl]
	closures  []closure
	clock     int
	depth     int
	tooDeep   bool
}

// variable is a variable in scope.
type variable struct {
	*term.Var
	depth    int // how many closures were open where it was defined
	lastUsed int // by the resolver's clock
	group    *group
	member   int // which binding of the group
}

// closure is a lambda or a binding's value that is being resolved.
type closure struct {
	free   *[]*term.Var
	opened int
}

// Program resolves a request. It also returns the syntax tree of the entry file.
func Program(request *frontend.Request) (*term.Program, *lzscr.File) {
	l := &loader{Context: sema.New(request), library: lzscrlib.Parts(!request.Options.NoStdlib), definitions: map[string]*term.Var{}}
	l.modules = modules.Set[term.Module]{Request: request, Load: l.load}
	l.indexLibrary()
	l.modules.Entry(request.Entry) // so that a module which requires it is a cycle
	return &l.program, l.tree
}

func (l *loader) load(module *term.Module, file *source.File) {
	if file != l.Entry {
		l.loadModule(module, file)
		return
	}
	r := l.newResolver(file)
	for input := range r.Inputs() {
		l.tree = r.entry(input)
	}
}

func (l *loader) newResolver(file *source.File) *resolver {
	return &resolver{loader: l, Context: l.InModule(file)}
}

// entry leaves the file's names in scope, for any later entry of the prompt.
func (r *resolver) entry(file *source.File) *lzscr.File {
	tree := grammar.Syntax.File(r.Request, file)
	entry := &term.Entry{File: file}
	inner := tree.Inner
	if r.REPL == nil {
		inner = withoutParens(inner)
	}
	if items, ok := inner.(*lzscr.Group); ok {
		entry.Components, entry.Body = r.openGroup(items, tree, true)
	} else if inner != nil {
		entry.Body = r.expr(inner)
	}
	r.program.Entries = append(r.program.Entries, entry)
	return tree
}

func (r *resolver) node(n ast.Node) term.Node { return term.Node{At: r.At(n)} }

// nest runs resolve so many levels deeper, unless that is too deep.
func (r *resolver) nest(n ast.Node, levels int, resolve func() term.Term) term.Term {
	if r.depth+levels > maxDepth {
		if !r.tooDeep {
			r.Errorf(n, "parameters and operators are nested here more deeply than the limit of %d levels", maxDepth)
		}
		r.tooDeep = true
		return &term.Bad{Node: r.node(n)}
	}
	r.depth += levels
	t := resolve()
	r.depth -= levels
	return t
}

// enclose collects in free the variables that are used, until the matching
// call of release, from outside.
func (r *resolver) enclose(free *[]*term.Var) {
	r.clock++
	r.closures = append(r.closures, closure{free, r.clock})
}

func (r *resolver) release() { r.closures = r.closures[:len(r.closures)-1] }

// temporary returns a variable that no name in the program can mean.
func (r *resolver) temporary(n ast.Node) *variable {
	return &variable{Var: &term.Var{At: r.At(n)}, depth: len(r.closures)}
}

func (r *resolver) use(v *variable, n ast.Node) *term.Ref {
	v.Used = true
	if v.group != nil {
		v.group.noteUse(v.member)
	}
	// A closure that was open at the last use has v already, as have those around it.
	for i := len(r.closures) - 1; i >= v.depth && r.closures[i].opened > v.lastUsed && !v.IsStatic(); i-- {
		*r.closures[i].free = append(*r.closures[i].free, v.Var)
	}
	v.lastUsed = r.clock
	return &term.Ref{Node: r.node(n), Var: v.Var}
}

func (r *resolver) variable(e *lzscr.Var) term.Term {
	name := e.Name.Name
	if v, found := r.variables.Lookup(name); found {
		r.Index.Use(r.At(e.Name), v.Symbol)
		return r.use(v, e)
	}
	if name == "effects" || name == "require" {
		r.Errorf(e, "`~%s` needs a literal symbol after it", name).Helpf("write, for example, `~effects .println` or `~require .lib .list`")
	} else if v := r.definition(name); v != nil && (r.File.Bundled || !lzscrlib.IsHidden(name)) {
		r.Index.Use(r.At(e.Name), v.Symbol)
		return r.builtin(name, e)
	} else {
		r.undefined(e)
	}
	return &term.Bad{Node: r.node(e)}
}

func (r *resolver) undefined(e *lzscr.Var) {
	name := e.Name.Name
	candidates := append(each.Map(r.library, lzscrlib.Part.Names), r.variables.Names())
	d := r.Undefined("name", ast.Ident{Span: e.Span, Name: name}, candidates...)
	if slices.Contains(effects, name) {
		d.Helpf("it is an effect: write `!%s`", name)
	}
}

// Package check resolves the names of a Greyalien program and infers its types. It
// is one pass of unification over the whole program, in an order that programs can
// observe (GR23). Call Program.
//
//	module.go    files, imports and exports
//	decl.go      enums and functions
//	names.go     variables, and looking names up
//	types.go     annotations, and unifying with a good error
//	notation.go  the text of a type
//	stmt.go, loop.go, expr.go, operator.go, call.go, member.go, match.go   bodies
//	advice.go    undefined names, and errors that wait until run time
//	symbols.go   types and fields for the index
//	repl.go      REPL inputs
package check

import (
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/greyalien/internal/typed"
	"pentaglot/semantics/internal/modules"
	"pentaglot/semantics/internal/scope"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
)

type checker struct {
	*sema.Context // of the current module
	*typed.Program
	solver     unify.Solver
	modules    modules.Set[module]
	print      *typed.Builtin
	typeNames  map[string]*index.Symbol
	selections []selection
	records    []recordLiteral
	// fieldSymbols has the fields of each record type, once checking is over.
	fieldSymbols map[*unify.Type]map[string]*index.Symbol

	entry  *module
	module *module
	body   *body
}

// body is the state of checking one function, or the statements of REPL inputs.
type body struct {
	function  *typed.Function // nil outside a function
	variables scope.Stack[*typed.Variable]
	// misplacedReturn mutes the complaint that the function lacks a `return`.
	misplacedReturn bool
	enclosing
}

// enclosing is what surrounds a statement.
type enclosing struct {
	scope      *greyalien.Block // that a `let` defines in
	inLoop     bool
	inWhile    bool // with no scope between
	inBranch   bool // of an `if` or a `match`
	atTopLevel bool // of a REPL input, with no scope between
}

// Program checks a request. It leaves Checked.Lower to its caller.
func Program(r *frontend.Request) (*typed.Program, frontend.Checked) {
	c := &checker{Context: new(sema.New(r)), Program: typed.NewProgram()}
	c.modules = modules.Set[module]{Request: r, Load: c.load}
	c.predeclare()

	var checked frontend.Checked
	if r.REPL != nil {
		checked.ValueType = c.session()
	} else {
		c.modules.Entry(r.Entry)
		c.resolveFields(0)
	}
	checked.Tree = c.entry.tree
	c.Source, c.Root = c.entry.File, &c.entry.Module
	c.Main, _ = c.entry.names[typed.EntryPoint.Name].(*typed.Function)
	return c.Program, checked
}

func (c *checker) predeclare() {
	c.print = &typed.Builtin{}
	c.print.Name = "print"
	c.print.Symbol = c.Index.Define(index.Symbol{
		Name: "print", Kind: index.Function, Type: index.Text("fn(...) -> Unit"),
	})
	c.typeNames = map[string]*index.Symbol{}
	for _, name := range []string{typed.IntType, typed.BoolType, typed.StringType, typed.UnitType} {
		c.typeNames[name] = c.Index.Define(index.Symbol{Name: name, Kind: index.TypeName})
	}
}

// Package greyalien checks Greyalien programs and lowers them to the core tree.
// GR numbers are the rulings in docs/languages/greyalien.md.
//
// Checking is one pass of unification over the whole program, in an order that
// programs can observe (GR23). module.go loads and declares, stmt.go, expr.go,
// call.go, match.go and field.go check bodies, and all they learn is kept in
// facts, beside the tree.
//
// Nothing is polymorphic, so afterwards every expression has one type, and the
// lower*.go files turn the tree and its facts into statically typed core.
package greyalien

import (
	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/modules"
	"pentaglot/semantics/internal/scope"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
)

// facts are what checking learns and lowering needs.
type facts struct {
	entry     *module
	functions []*function // of all modules, in the order checked
	enums     map[string]*enum
	types     map[greyalien.Expr]*unify.Type
	// meanings has each name, qualified name and variant pattern, and each node
	// that defines or sets a variable.
	meanings map[ast.Node]meaning
	// faults has the message of each node that is sure to fail when reached (GR29).
	faults map[ast.Node]string
	// guarded has, for a block with a scope, those of its variables that are isGuarded.
	guarded map[*greyalien.Block][]*variable
}

type checker struct {
	*sema.Context // of the current module
	facts
	solver     unify.Solver
	modules    modules.Set[module]
	print      *builtin
	typeNames  map[string]*index.Symbol
	selections []selection
	records    []recordLiteral
	// fieldSymbols has the fields of each record type, once checking is over.
	fieldSymbols map[*unify.Type]map[string]*index.Symbol

	module *module
	body   *body
}

// body is the state of checking one function, or the prompt's statements.
type body struct {
	function  *function // nil at the prompt
	variables scope.Stack[*variable]
	// misplacedReturn mutes the complaint that the function lacks a `return`.
	misplacedReturn bool
	place
}

// place is what surrounds a statement.
type place struct {
	scope    *greyalien.Block // that a `let` defines in
	inLoop   bool
	inWhile  bool // with no scope between
	inBranch bool // of an `if` or a `match`
	atPrompt bool // with no scope between
}

// Check checks a program. It is the pipeline's, and no part of the promised API.
func Check(r *frontend.Request) frontend.Checked {
	c := &checker{Context: new(sema.New(r)), facts: facts{
		enums:    map[string]*enum{},
		types:    map[greyalien.Expr]*unify.Type{},
		meanings: map[ast.Node]meaning{},
		faults:   map[ast.Node]string{},
		guarded:  map[*greyalien.Block][]*variable{},
	}}
	c.modules = modules.Set[module]{Request: r, Load: c.load}
	c.predeclare()
	if r.REPL != nil {
		return c.checkPrompt()
	}
	c.modules.Entry(r.Entry)
	c.resolveFields(0)
	return frontend.Checked{Tree: c.entry.tree, Lower: func() *core.Program { return lowerProgram(&c.facts, r.Diags) }}
}

func (c *checker) predeclare() {
	c.print = &builtin{}
	c.print.Name = "print"
	c.print.Symbol = c.Index.Define(index.Symbol{Name: "print", Kind: index.Function, Type: index.Text("fn(...) -> Unit")})
	c.typeNames = map[string]*index.Symbol{}
	for _, name := range []string{intName, boolName, stringName, unitName} {
		c.typeNames[name] = c.Index.Define(index.Symbol{Name: name, Kind: index.TypeName})
	}
}

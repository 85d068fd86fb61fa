// Package toy checks Toy programs and lowers them to the core tree. Toy has one
// type and no control flow, so a single pass does both.
package toy

import (
	"pentaglot/ast"
	"pentaglot/ast/toy"
	grammar "pentaglot/grammars/toy"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/scope"
	"pentaglot/semantics/internal/sema"
)

const maxLets = 32

const integer = index.Text("integer")

type variable struct {
	sema.Definition
	storage core.Expr
}

type checker struct {
	sema.Context
	variables scope.Stack[variable]
	lets      int
	program   *core.Program
	main      *core.Func
}

// Check checks a program. It is the pipeline's, and no part of the promised API.
func Check(r *frontend.Request) frontend.Checked {
	c := &checker{Context: sema.New(r), program: &core.Program{}}
	c.main = c.program.NewFunc("main", core.Void, source.Loc{File: r.Entry})
	c.program.Main = c.main
	var tree *toy.File
	for file := range c.Inputs() { // only the last one's statements run
		tree = grammar.Syntax.File(r, file)
		c.main.Body = core.Do(each.Map(tree.Stmts, c.statement)...)
	}

	checked := frontend.Checked{Tree: tree, Lower: func() *core.Program { return c.program }}
	if n := len(tree.Stmts); n > 0 {
		if last, ok := tree.Stmts[n-1].(*toy.Print); ok && last.Span == last.Value.Bounds() {
			checked.ValueType = integer
		}
	}
	return checked
}

func (c *checker) statement(s toy.Stmt) core.Expr {
	at := c.At(s)
	switch s := s.(type) {
	case *toy.Let:
		value := c.expr(s.Value)
		return &core.Assign{Target: c.declare(s), Value: value, At: at}
	case *toy.Assign:
		c.Index.Store(c.At(s.Name))
		return &core.Assign{Target: c.resolve(s.Name), Value: c.expr(s.Value), At: at}
	case *toy.Print:
		return core.PrintInt.Call(at, c.expr(s.Value))
	case *toy.BadStmt:
		c.Excuse(s.Skipped)
	}
	return core.Nothing
}

func (c *checker) declare(let *toy.Let) core.Expr {
	v := variable{Definition: c.Define(let.Name, index.Symbol{
		Kind:   index.Variable,
		Type:   integer,
		Extent: c.At(let),
		Scope:  c.At(ast.Span{Start: let.End, End: len(c.File.Text)}),
	})}
	if c.REPL != nil {
		v.storage = c.program.NewGlobal(v.Name, core.I64)
	} else {
		v.storage = c.main.NewLocal(v.Name, core.I64)
		c.lets++
		if c.lets == maxLets+1 {
			c.Errorf(let, "too many variables: `%s` is past the limit of %d `let` statements", v.Name, maxLets).
				Helpf("assign to an existing variable instead")
		}
	}
	c.variables.Bind(v.Name, v)
	return v.storage
}

func (c *checker) resolve(name ast.Ident) core.Expr {
	v, found := c.variables.Lookup(name.Name)
	if !found {
		c.Undefined("name", name, c.variables.Names())
		return core.Int(0)
	}
	c.Index.Use(c.At(name), v.Symbol)
	return v.storage
}

func (c *checker) expr(e toy.Expr) core.Expr {
	c.Index.SetType(c.At(e), integer)
	switch e := e.(type) {
	case *toy.Int:
		return core.Int(e.Value)
	case *toy.Name:
		return c.resolve(e.Ident)
	case *toy.Paren:
		return c.expr(e.X)
	case *toy.Negate:
		return core.Prefix(core.Neg, c.expr(e.X))
	}
	run := e.(*toy.Infix)
	return c.main.Fold(c.expr(run.Operands[0]), len(run.Operators), func(left core.Expr, i int) core.Expr {
		op, _ := core.InfixOp(run.Operators[i].Text)
		return core.Apply(op, left, c.expr(run.Operands[i+1]), c.At(run.Operators[i]))
	})
}

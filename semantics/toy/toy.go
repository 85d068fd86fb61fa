// Package toy checks Toy programs and lowers them to the core tree. Toy has one
// type and no control flow, so a single pass does both.
package toy

import (
	"pentaglot/ast"
	"pentaglot/ast/toy"
	grammar "pentaglot/grammars/toy"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/scope"
)

const maxLets = 32

const integer = index.Text("integer")

type variable struct {
	storage core.Expr
	symbol  *index.Symbol
}

type checker struct {
	*frontend.Request
	file      *source.File
	variables scope.Stack[variable]
	unknown   scope.Unknown
	lets      int
	program   *core.Program
	main      *core.Func
}

// Check checks a program. It is the pipeline's, and no part of the promised API.
func Check(r *frontend.Request) frontend.Checked {
	c := &checker{Request: r, unknown: scope.Unknown{Diags: r.Diags}, program: &core.Program{}}
	c.main = c.program.NewFunc("main", core.Void, source.Loc{File: r.Entry})
	c.program.Main = c.main
	if r.REPL != nil {
		for _, earlier := range r.REPL.Earlier {
			c.check(earlier)
		}
	}
	tree, body := c.check(r.Entry)
	c.main.Body = body

	checked := frontend.Checked{Tree: tree, Lower: func() *core.Program { return c.program }}
	if n := len(tree.Stmts); n > 0 {
		if last, ok := tree.Stmts[n-1].(*toy.Print); ok && last.Span == last.Value.Bounds() {
			checked.ValueType = integer
		}
	}
	return checked
}

func (c *checker) check(file *source.File) (*toy.File, core.Expr) {
	c.file = file
	tree := grammar.Syntax.File(c.Request, file)
	body := make([]core.Expr, len(tree.Stmts))
	for i, s := range tree.Stmts {
		body[i] = c.statement(s)
	}
	return tree, core.Do(body...)
}

func (c *checker) statement(s toy.Stmt) core.Expr {
	at := c.file.At(s)
	switch s := s.(type) {
	case *toy.Let:
		value := c.expr(s.Value)
		return &core.Assign{Target: c.declare(s), Value: value, At: at}
	case *toy.Assign:
		return &core.Assign{Target: c.resolve(s.Name), Value: c.expr(s.Value), At: at}
	case *toy.Print:
		return core.PrintInt.Call(at, c.expr(s.Value))
	case *toy.BadStmt:
		c.unknown.Excuse(s.Skipped)
	}
	return core.Nothing
}

func (c *checker) declare(let *toy.Let) core.Expr {
	v := variable{symbol: c.Index.Define(index.Symbol{
		Name:   let.Name.Name,
		Kind:   index.Variable,
		Type:   integer,
		At:     c.file.At(let.Name),
		Extent: c.file.At(let),
		Scope:  c.file.At(ast.Span{Start: let.End, End: len(c.file.Text)}),
	})}
	if c.REPL != nil {
		v.storage = c.program.NewGlobal(let.Name.Name, core.I64)
	} else {
		v.storage = c.main.NewLocal(let.Name.Name, core.I64)
		if c.lets++; c.lets == maxLets+1 {
			c.Diags.Errorf(c.file.At(let), "too many variables: `%s` is past the limit of %d `let` statements", let.Name.Name, maxLets).
				Helpf("assign to an existing variable instead")
		}
	}
	c.variables.Bind(let.Name.Name, v)
	return v.storage
}

func (c *checker) resolve(name ast.Ident) core.Expr {
	v, found := c.variables.Lookup(name.Name)
	if !found {
		c.unknown.Report(c.file.At(name), "variable", name.Name, c.variables.Names())
		return core.Int(0)
	}
	c.Index.Use(c.file.At(name), v.symbol)
	return v.storage
}

func (c *checker) expr(e toy.Expr) core.Expr {
	c.Index.SetType(c.file.At(e), integer)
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
		return core.Apply(op, left, c.expr(run.Operands[i+1]), c.file.At(run.Operators[i]))
	})
}

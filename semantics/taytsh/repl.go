package taytsh

import (
	"pentaglot/ast/taytsh"
	grammar "pentaglot/grammars/taytsh"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
)

// session checks the inputs of a REPL as the statements of one function,
// whose outermost variables are globals.
func (c *checker) session(r *frontend.Request) frontend.Checked {
	trees := map[*source.File]*taytsh.File{}
	for file := range c.Inputs() { // the modes hold for all inputs, so they are read first
		trees[file] = grammar.Syntax.File(r, file)
		c.readModes(trees[file])
	}
	c.declareLibrary()
	c.program.Main = c.program.NewFunc("the prompt", core.Void, source.Loc{File: r.Entry})
	c.fn = &function{name: "the prompt", result: voidType}

	checked := frontend.Checked{Tree: trees[r.Entry], Lower: c.finish}
	for file := range c.Inputs() {
		c.fn.code = c.program.Main
		if c.Replaying() {
			c.fn.code = &core.Func{Result: core.Void} // it has run already
		}
		if shown := c.input(trees[file]); shown != voidType && !c.Replaying() {
			checked.ValueType = shown
		}
	}
	return checked
}

// input checks one input, and returns the type of the value that it shows.
func (c *checker) input(tree *taytsh.File) *typ {
	c.declarations(tree.Decls)
	// An input may stop at any point, so what it knew about nil does not last.
	c.fn.flow, c.fn.lost = flow{}, nil
	c.fn.assignments, c.fn.scopeEnd = assignments{within: tree.Stmts}, tree.End

	shown := voidType
	body := make([]core.Expr, len(tree.Stmts))
	for i, s := range tree.Stmts {
		if annotated, ok := s.(*taytsh.AnnotatedStmt); ok {
			s = annotated.Stmt
		}
		if let, ok := s.(*taytsh.Let); ok {
			body[i] = c.let(let, c.declareGlobal)
		} else if last, ok := s.(*taytsh.ExprStmt); ok && i == len(body)-1 {
			value := c.settle(c.expr(last.X))
			if shown, body[i] = value.typ, value.code; shown != voidType {
				body[i] = build.PrintLine(c.At(s), c.show(value.code, c.At(s)))
			}
		} else {
			body[i] = c.statement(s)
		}
	}
	c.fn.code.Body = core.Do(body...)
	return shown
}

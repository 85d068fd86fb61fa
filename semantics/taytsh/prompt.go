package taytsh

import (
	"slices"

	"pentaglot/ast/taytsh"
	grammar "pentaglot/grammars/taytsh"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
)

// session checks the entries of a prompt as the statements of one function,
// whose outermost variables are globals.
func (c *checker) session(r *frontend.Request) frontend.Checked {
	files := append(slices.Clone(r.REPL.Earlier), r.Entry)
	trees := make([]*taytsh.File, len(files))
	for i, file := range files {
		trees[i] = grammar.Syntax.File(r, file)
		c.readModes(trees[i])
	}
	c.declareLibrary()
	c.program.Main = c.program.NewFunc("the prompt", core.Void, source.Loc{File: r.Entry})
	c.fn = &function{name: "the prompt", result: voidType}

	checked := frontend.Checked{Lower: c.finish}
	for i, tree := range trees {
		c.file, c.fn.code = files[i], c.program.Main
		if i < len(trees)-1 {
			c.fn.code = &core.Func{Result: core.Void} // it has run already
		}
		checked.Tree, checked.ValueType = tree, nil
		if shown := c.entry(tree); shown != voidType {
			checked.ValueType = shown
		}
	}
	return checked
}

// entry returns the type of the value that the entry shows.
func (c *checker) entry(tree *taytsh.File) *typ {
	c.declarations(tree.Decls)
	// An entry may stop at any point, so what it knew about nil does not last.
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
				body[i] = core.WriteLine.Call(c.at(s), core.Int(core.Stdout), c.show(value.code, c.at(s)))
			}
		} else {
			body[i] = c.statement(s)
		}
	}
	c.fn.code.Body = core.Do(body...)
	return shown
}

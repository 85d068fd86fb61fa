package check

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	grammar "pentaglot/grammars/taytsh"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/taytsh/internal/typed"
)

// session checks the inputs of a REPL as the statements of one function,
// whose outermost variables are globals.
func (c *checker) session() frontend.Checked {
	trees := map[*source.File]*taytsh.File{}
	for file := range c.Inputs() { // the modes hold for all inputs, so they are read first
		trees[file] = grammar.Syntax.File(c.Request, file)
		c.readModes(trees[file])
	}
	c.declareLibrary()
	const title = "the prompt"
	main := c.addFunction(&typed.Function{Title: title, Result: typed.Void})
	main.At, c.program.Main = source.Loc{File: c.Entry}, main
	c.fn = &body{name: title, result: typed.Void, isInitializer: true}

	var shown *typed.Type
	for file := range c.Inputs() { // only the last is run
		main.Body, shown = c.input(trees[file])
	}
	checked := frontend.Checked{Tree: trees[c.Entry]}
	if shown != typed.Void {
		checked.ValueType = shown
	}
	return checked
}

// input checks one input, and returns the type of the value that it shows.
func (c *checker) input(tree *taytsh.File) (block *typed.Block, shown *typed.Type) {
	c.declarations(slices.Concat(tree.Decls, c.dialect.sharedLets(tree.Stmts)))
	// An input may stop at any point, so what it knew about nil does not last.
	c.fn.flow, c.fn.lost, c.fn.globals = flow{}, nil, nil
	c.fn.assignments, c.fn.scopeEnd = assignments{within: tree.Stmts}, tree.End
	for _, global := range c.program.Globals {
		global.Stores = nil // they were offsets in another input
	}

	block = &typed.Block{Span: tree.Span}
	for _, s := range tree.Stmts {
		var checked typed.Stmt
		if let, ok := bareStmt(s).(*taytsh.Let); ok {
			checked = c.let(let, c.declareAtPrompt)
		} else {
			checked = c.statement(s)
		}
		block.Stmts = append(block.Stmts, checked)
	}
	return block, c.showLast(tree, block)
}

// declareAtPrompt declares a variable of the REPL, which may replace an earlier one.
func (c *checker) declareAtPrompt(name ast.Ident, t *typed.Type, from int) *variable {
	if e := c.declared[name.Name]; e != nil && e.global != nil && e.At == c.At(name) {
		e.global.isReached = true
		v := c.newVariable(e.global.Variable)
		c.fn.variables.Bind(name.Name, v)
		return v
	}
	v := c.bind(c.defineVariable(name, t, from), t)
	c.program.Globals = append(c.program.Globals, v.Variable)
	return v
}

// showLast makes an input print its last statement, if that is an expression with a value.
func (c *checker) showLast(tree *taytsh.File, block *typed.Block) *typed.Type {
	last := len(tree.Stmts) - 1
	if last < 0 {
		return typed.Void
	}
	written := bareStmt(tree.Stmts[last])
	if _, isExpr := written.(*taytsh.ExprStmt); !isExpr {
		return typed.Void
	}
	value := block.Stmts[last].(*typed.Evaluate).X
	if value.Type() != typed.Void {
		block.Stmts[last] = &typed.Show{X: value, At: c.At(written)}
	}
	return value.Type()
}

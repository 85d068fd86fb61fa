package greyalien

import (
	"pentaglot/ast/greyalien"
	grammar "pentaglot/grammars/greyalien"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
)

// checkPrompt checks all the entries of a session as one module called main.
// Their variables share one body, which the functions do not see.
func (c *checker) checkPrompt() frontend.Checked {
	c.entry = new(newModule("main"))
	c.entry.Context = *c.Context
	c.module, c.Context = c.entry, &c.entry.Context

	session, earlierSelections := &body{}, 0
	var entries []*greyalien.Block
	for file := range c.Inputs() {
		earlierSelections = len(c.selections)
		entries = append(entries, c.promptEntry(file, session))
	}
	c.resolveFields(earlierSelections)

	checked := frontend.Checked{Tree: c.entry.tree, Lower: func() *core.Program { return lowerPrompt(&c.facts, entries) }}
	if shown := shownExpr(c.entry.tree.Stmts); shown != nil {
		checked.ValueType = c.shown(c.types[shown])
	}
	return checked
}

// promptEntry checks one entry, and returns its statements as a block.
func (c *checker) promptEntry(file *source.File, session *body) *greyalien.Block {
	m := c.module
	m.tree, m.File = grammar.Syntax.Input(file, c.Diags)
	c.declarations()

	// A new definition takes its name back from an earlier entry's variable.
	for name, meaning := range m.names {
		if meaning.defined().At.File == m.File {
			session.variables.Bind(name, nil)
		}
	}
	block := &greyalien.Block{Span: m.tree.Span, Stmts: m.tree.Stmts}
	session.variables.Open()
	session.place = place{scope: block, atPrompt: true}
	c.body = session
	c.statements(block.Stmts)
	return block
}

// shownExpr returns the expression that ends an entry, or nil.
func shownExpr(stmts []greyalien.Stmt) greyalien.Expr {
	if i := valueIndex(stmts); i >= 0 && i == len(stmts)-1 {
		return stmts[i].(*greyalien.ExprStmt).X
	}
	return nil
}

// lowerPrompt makes a program that runs the last of the entries.
func lowerPrompt(f *facts, entries []*greyalien.Block) *core.Program {
	l := newLowerer(f, true)
	for _, entry := range entries {
		for _, v := range f.guarded[entry] {
			l.storage[v] = number{expr: l.program.NewGlobal(v.Name, core.Dyn)}
		}
	}
	entry := entries[len(entries)-1]
	l.file = f.entry.File
	l.fn = l.program.NewFunc("entry", core.Void, l.at(entry))
	l.program.Main = l.fn

	shown := shownExpr(entry.Stmts)
	if shown == nil || l.typeOf(shown) == l.reps.unit {
		l.fn.Body = l.block(entry, core.Void)
		return l.program
	}
	l.fn.Body = build.PrintLine(l.at(shown), l.show(shown, l.block(entry, l.typeOf(shown))))
	return l.program
}

package check

import (
	"pentaglot/ast/greyalien"
	grammar "pentaglot/grammars/greyalien"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/greyalien/internal/typed"
)

// session checks all the inputs of a REPL as one module called main. Their variables
// share one body, which the functions do not see. It returns the type of the value
// that the last input shows, or nil.
func (c *checker) session() index.Type {
	c.entry = new(newModule("main"))
	c.entry.Context = *c.Context
	c.module, c.Context = c.entry, &c.entry.Context

	topLevel, earlierSelections := &body{}, 0
	for file := range c.Inputs() {
		earlierSelections = len(c.selections)
		c.TopLevel = append(c.TopLevel, c.input(file, topLevel))
	}
	c.resolveFields(earlierSelections)

	if shown := typed.ShownExpr(c.entry.tree.Stmts); shown != nil {
		return c.indexType(c.Types.Get(shown))
	}
	return nil
}

// input checks one input, and returns its statements as a block.
func (c *checker) input(file *source.File, topLevel *body) *greyalien.Block {
	m := c.module
	m.tree, m.File = grammar.Syntax.Input(file, c.Diags)
	c.declarations()

	// A new definition takes its name back from an earlier input's variable.
	for name, meaning := range m.names {
		if meaning.Defined().At.File == m.File {
			topLevel.variables.Bind(name, nil)
		}
	}
	block := &greyalien.Block{Span: m.tree.Span, Stmts: m.tree.Stmts}
	topLevel.variables.Open()
	topLevel.enclosing = enclosing{scope: block, atTopLevel: true}
	c.body = topLevel
	c.statements(block.Stmts)
	return block
}

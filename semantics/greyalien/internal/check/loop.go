package check

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/greyalien/internal/typed"
	"pentaglot/semantics/internal/sema"
)

func (c *checker) while(s *greyalien.While) {
	c.expr(s.Cond)
	outer := c.body.enclosing
	c.body.inLoop, c.body.inWhile = true, true
	c.statements(s.Body.Stmts)
	c.body.enclosing = outer
	if !outer.inWhile {
		c.warnOfRepeatedLets(s, false)
	}
}

// warnOfRepeatedLets finds each `let` after which a `while` in its scope may go round again (GR14).
// afterLoop says whether an outer one may, once this one is left.
func (c *checker) warnOfRepeatedLets(loop *greyalien.While, afterLoop bool) {
	if cond, isLiteral := loop.Cond.(*greyalien.Bool); isLiteral && !cond.Value {
		return
	}
	again := true
	for _, s := range slices.Backward(loop.Body.Stmts) {
		switch s := s.(type) {
		case *greyalien.Let:
			if again {
				c.Warnf(s.Name, "this `let` fails on the loop's second turn: a `while` body has no scope of its own").
					Helpf("define %s before the loop, and `set` it here", diag.Quote(s.Name.Name))
			}
		case *greyalien.While:
			c.warnOfRepeatedLets(s, again)
		}
		again = goesRound(s, again, afterLoop)
	}
}

// goesRound reports whether a loop may take another turn from the start of a statement,
// given whether it may from the statement's end and from a `break`.
func goesRound(s greyalien.Stmt, atEnd, atBreak bool) bool {
	switch s := s.(type) {
	case *greyalien.Return:
		return false
	case *greyalien.Break:
		return atBreak
	case *greyalien.Continue:
		return true
	case *greyalien.ExprStmt:
		if blocks := blocksOf(s.X); blocks != nil {
			return slices.ContainsFunc(blocks, func(block *greyalien.Block) bool {
				again := atEnd
				for _, inner := range slices.Backward(block.Stmts) {
					again = goesRound(inner, again, atBreak)
				}
				return again
			})
		}
	}
	return atEnd
}

// blocksOf returns the branches of an `if` or the arms of a `match`.
func blocksOf(e greyalien.Expr) (blocks []*greyalien.Block) {
	switch e := e.(type) {
	case *greyalien.If:
		for _, branch := range e.Branches {
			blocks = append(blocks, branch.Body)
		}
		blocks = append(blocks, e.Else)
	case *greyalien.Match:
		for _, arm := range e.Arms {
			blocks = append(blocks, arm.Body)
		}
	}
	return blocks
}

func (c *checker) forStmt(s *greyalien.For) {
	for _, bound := range []greyalien.Expr{s.From, s.Limit} {
		c.demand(bound, c.expr(bound), typed.IntType, s.Range, sema.Role{Phrase: "as a bound of the range"})
	}
	if s.Step != nil {
		c.demand(s.Step, c.expr(s.Step), typed.IntType, s.Step, sema.Role{Phrase: "as the step"})
	}
	outer := c.openScope(s.Body)
	c.body.inLoop = true
	c.bind(s, s.Name, index.Variable, c.named(s.Range, typed.IntType), s.Body.Start)
	c.statements(s.Body.Stmts)
	c.closeScope(outer)
}

func (c *checker) jump(s ast.Node, fault string) {
	if !c.body.inLoop {
		c.failsAt(s).Errorf(s, "%s", fault)
	}
}

package check

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/greyalien/internal/typed"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
)

func (c *checker) statements(stmts []greyalien.Stmt) {
	for _, s := range stmts {
		c.statement(s)
	}
}

func (c *checker) statement(s greyalien.Stmt) {
	switch s := s.(type) {
	case *greyalien.Let:
		c.let(s)
	case *greyalien.Set:
		c.set(s)
	case *greyalien.Return:
		c.returnStmt(s)
	case *greyalien.While:
		c.while(s)
	case *greyalien.For:
		c.forStmt(s)
	case *greyalien.Break:
		c.jump(s, "`break` outside a loop")
	case *greyalien.Continue:
		c.jump(s, "`continue` outside a loop")
	case *greyalien.ExprStmt:
		c.expr(s.X)
	case *greyalien.BadStmt:
		c.Excuse(s.Skipped)
	}
}

func (c *checker) let(s *greyalien.Let) {
	t := c.expr(s.Value)
	if s.Type != nil {
		declared := c.annotation(s.Type)
		c.expect(s.Value, declared, t, sema.Role{Phrase: "for", Name: s.Name.Name})
		t = declared
	}
	c.bind(s, s.Name, index.Variable, t, s.End)
}

func (c *checker) set(s *greyalien.Set) {
	t := c.expr(s.Value)
	v, isVariable := c.lookup(s.Name.Name).(*typed.Variable)
	if !isVariable {
		c.undefined(s, s.Name)
		return
	}
	v.IsSet = true
	c.use(s, s.Name, v)
	c.Index.Store(c.At(s.Name))
	c.expect(s.Value, v.Type, t, sema.Role{Phrase: "for", Name: v.Name})
}

func (c *checker) returnStmt(s *greyalien.Return) {
	t := c.expr(s.Value)
	switch f := c.body.function; {
	case f == nil:
		c.Errorf(s, "`return` outside a function")
	case c.body.inBranch:
		c.body.misplacedReturn = true
		c.Errorf(s, "`return` cannot stand inside an `if` or a `match`").
			Helpf("return the whole expression instead, as in `return if c { a; } else { b; };`")
	default:
		c.expect(s.Value, f.Result, t, resultOf(f))
	}
}

// openScope starts the scope of a block, and returns what closeScope restores.
func (c *checker) openScope(block *greyalien.Block) (outer enclosing) {
	outer = c.body.enclosing
	c.body.variables.Open()
	c.body.enclosing = enclosing{scope: block, inLoop: outer.inLoop, inBranch: outer.inBranch}
	return outer
}

func (c *checker) closeScope(outer enclosing) {
	c.body.variables.Close()
	c.body.enclosing = outer
}

// outcome is the value of a branch or an arm, and the node that gives it.
type outcome struct {
	typ  *unify.Type
	node ast.Node
}

// branch checks the block of an `if` or an arm, whose scope is open.
func (c *checker) branch(block *greyalien.Block) outcome {
	c.body.inBranch = true
	c.statements(block.Stmts)
	if slices.ContainsFunc(block.Stmts, mayBeReturn) { // which is an error already
		return outcome{c.solver.Invalid(), block}
	}
	if i := typed.ValueIndex(block.Stmts); i >= 0 {
		x := block.Stmts[i].(*greyalien.ExprStmt).X
		return outcome{c.Types.Get(x), x}
	}
	return outcome{c.named(block, typed.UnitType), block}
}

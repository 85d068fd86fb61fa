package check

import (
	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/semantics/greyalien/internal/typed"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
)

// expr checks an expression and records its type.
func (c *checker) expr(e greyalien.Expr) *unify.Type {
	t := c.infer(e)
	c.Types.Set(e, t)
	if c.Index != nil {
		c.Index.SetType(c.At(e), c.indexType(t))
	}
	return t
}

func (c *checker) infer(e greyalien.Expr) *unify.Type {
	switch e := e.(type) {
	case *greyalien.Int, *greyalien.String, *greyalien.Bool:
		return c.literal(e)
	case *greyalien.Name:
		if m := c.lookup(e.Name); m != nil {
			return c.asValue(e, e.Ident, m)
		}
		return c.undefined(e, e.Ident)
	case *greyalien.Paren:
		return c.expr(e.X)
	case *greyalien.List:
		return c.list(e)
	case *greyalien.Record:
		return c.record(e)
	case *greyalien.Prefix:
		return c.prefix(e)
	case *greyalien.Infix:
		return c.infix(e)
	case *greyalien.Call:
		return c.call(e)
	case *greyalien.Select:
		return c.selection(e)
	case *greyalien.Index:
		return c.index(e)
	case *greyalien.If:
		return c.ifExpr(e)
	case *greyalien.Match:
		return c.match(e)
	}
	return c.solver.Invalid()
}

func (c *checker) literal(n ast.Node) *unify.Type {
	switch n.(type) {
	case *greyalien.Int:
		return c.named(n, typed.IntType)
	case *greyalien.String:
		return c.named(n, typed.StringType)
	}
	return c.named(n, typed.BoolType)
}

func (c *checker) list(e *greyalien.List) *unify.Type {
	element := c.solver.Var()
	for _, x := range e.Elems {
		c.expect(x, element, c.expr(x), sema.Role{Phrase: "like the earlier elements"})
	}
	return c.named(e, typed.ListType, element)
}

func (c *checker) index(e *greyalien.Index) *unify.Type {
	base, position := c.expr(e.X), c.expr(e.I)
	c.demand(e.I, position, typed.IntType, e, sema.Role{Phrase: "as an index"})
	switch {
	case base.Is(typed.ListType):
		return base.Resolve().Args[0]
	case isInvalid(base):
		return base
	}
	element := c.solver.Var()
	if c.expect(e.X, c.named(e, typed.ListType, element), base, sema.Role{Phrase: "to index into"}) != nil {
		return c.solver.Invalid()
	}
	return element
}

// ifExpr checks all the branches before it unifies any, as nested ifs would.
func (c *checker) ifExpr(e *greyalien.If) *unify.Type {
	scoped := func(block *greyalien.Block) outcome {
		defer c.closeScope(c.openScope(block))
		return c.branch(block)
	}
	var outcomes []outcome
	for _, branch := range e.Branches {
		c.expr(branch.Cond)
		outcomes = append(outcomes, scoped(branch.Body))
	}
	outcomes = append(outcomes, scoped(e.Else))

	result := outcomes[0].typ
	for _, other := range outcomes[1:] {
		result = c.join(result, other, sema.Role{Phrase: "like the first branch"})
	}
	return result
}

// join unifies one more branch or arm with those before it.
func (c *checker) join(result *unify.Type, other outcome, r sema.Role) *unify.Type {
	d := c.expect(other.node, result, other.typ, r)
	if d == nil {
		return result
	}
	if result.Is(typed.UnitType) || other.typ.Is(typed.UnitType) {
		d.Helpf("a block has the value of its last expression statement, or else Unit, " +
			"even where the value is not used")
	}
	return c.solver.Invalid()
}

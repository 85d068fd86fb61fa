package greyalien

import (
	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
)

// expr checks an expression and records its type.
func (c *checker) expr(e greyalien.Expr) *unify.Type {
	t := c.infer(e)
	c.types[e] = t
	if c.Index != nil {
		c.Index.SetType(c.At(e), c.shown(t))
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
		return c.named(n, intName)
	case *greyalien.String:
		return c.named(n, stringName)
	}
	return c.named(n, boolName)
}

func (c *checker) list(e *greyalien.List) *unify.Type {
	element := c.solver.Var()
	for _, x := range e.Elems {
		c.expect(x, element, c.expr(x), sema.Role{Phrase: "like the earlier elements"})
	}
	return c.named(e, listName, element)
}

func (c *checker) index(e *greyalien.Index) *unify.Type {
	base, position := c.expr(e.X), c.expr(e.I)
	c.demand(e.I, position, intName, e, sema.Role{Phrase: "as an index"})
	switch {
	case base.Is(listName):
		return base.Resolve().Args[0]
	case isInvalid(base):
		return base
	}
	element := c.solver.Var()
	if c.expect(e.X, c.named(e, listName, element), base, sema.Role{Phrase: "to index into"}) != nil {
		return c.solver.Invalid()
	}
	return element
}

func operandOf(operator ast.Operator) sema.Role {
	return sema.Role{Phrase: "as an operand of", Name: operator.Text}
}

func (c *checker) prefix(e *greyalien.Prefix) *unify.Type {
	name := intName
	if e.Operator.Text == "!" {
		name = boolName
	}
	c.demand(e.X, c.expr(e.X), name, e.Operator, operandOf(e.Operator))
	return c.named(e, name)
}

func (c *checker) infix(e *greyalien.Infix) *unify.Type {
	left := operand{e.Operands[0].Bounds(), c.expr(e.Operands[0])}
	for i, operator := range e.Operators {
		right := operand{e.Operands[i+1].Bounds(), c.expr(e.Operands[i+1])}
		left = operand{left.To(right.Span), c.operation(left, operator, right)}
	}
	return left.typ
}

type operand struct {
	ast.Span
	typ *unify.Type
}

func (c *checker) operation(left operand, operator ast.Operator, right operand) *unify.Type {
	both := func(name string) bool {
		return c.demand(left, left.typ, name, operator, operandOf(operator)) &&
			c.demand(right, right.typ, name, operator, operandOf(operator))
	}
	result := boolName
	switch operator.Text {
	case "&&", "||":
		both(boolName)
	case "==", "!=":
		c.expect(right, left.typ, right.typ, sema.Role{Phrase: "like the other side of", Name: operator.Text})
	case "<", "<=", ">", ">=":
		both(intName)
	case "+": // GR26
		if left.typ.Is(stringName) || right.typ.Is(stringName) {
			result = stringName
		} else if result = intName; isInvalid(left.typ) || isInvalid(right.typ) || !both(intName) {
			return c.solver.Invalid()
		}
	default:
		both(intName)
		result = intName
	}
	return c.named(left.To(right.Span), result)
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
	if result.Is(unitName) || other.typ.Is(unitName) {
		d.Helpf("a block has the value of its last expression statement, or else Unit, even where the value is not used")
	}
	return c.solver.Invalid()
}

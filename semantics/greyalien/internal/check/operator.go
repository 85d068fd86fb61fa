package check

import (
	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/semantics/greyalien/internal/typed"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
)

func operandOf(operator ast.Operator) sema.Role {
	return sema.Role{Phrase: "as an operand of", Name: operator.Text}
}

func (c *checker) prefix(e *greyalien.Prefix) *unify.Type {
	name := typed.IntType
	if e.Operator.Text == "!" {
		name = typed.BoolType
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

// operand is one side of an operator, which may be all of a run so far.
type operand struct {
	ast.Span
	typ *unify.Type
}

func (c *checker) operation(left operand, operator ast.Operator, right operand) *unify.Type {
	both := func(name string) bool {
		if left.typ.Is(name) && right.typ.Is(name) {
			return true // before the calls below put their operands on the heap
		}
		return c.demand(left, left.typ, name, operator, operandOf(operator)) &&
			c.demand(right, right.typ, name, operator, operandOf(operator))
	}
	result := typed.BoolType
	switch operator.Text {
	case "&&", "||":
		both(typed.BoolType)
	case "==", "!=":
		c.expect(right, left.typ, right.typ, sema.Role{Phrase: "like the other side of", Name: operator.Text})
	case "<", "<=", ">", ">=":
		both(typed.IntType)
	case "+": // GR26
		if left.typ.Is(typed.StringType) || right.typ.Is(typed.StringType) {
			result = typed.StringType
			break
		}
		if isInvalid(left.typ) || isInvalid(right.typ) || !both(typed.IntType) {
			return c.solver.Invalid()
		}
		result = typed.IntType
	default:
		both(typed.IntType)
		result = typed.IntType
	}
	return c.named(left.To(right.Span), result)
}

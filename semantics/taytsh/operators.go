package taytsh

import (
	"math"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/assume"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/internal/sema"
)

// test is what a condition tells about nil, by its outcome.
type test struct {
	whenTrue, whenFalse *facts
}

func (t test) negated() *test { return &test{t.whenFalse, t.whenTrue} }

func (c *checker) condition(e taytsh.Expr) (core.Expr, test) {
	o := c.value(e)
	code := c.coerce(o, boolType, sema.Role{Phrase: "for a condition"})
	if o.test != nil {
		return code, *o.test
	}
	return code, test{c.fn.flow.known, c.fn.flow.known}
}

// nilTest is what `x == nil` tells.
func (c *checker) nilTest(x operand) *test {
	return &test{c.fn.flow.known, c.fn.flow.known.with(x.variable, assume.Certain)}
}

func (c *checker) unary(e *taytsh.Unary) operand {
	if e.Operator.Text == "!" {
		code, test := c.condition(e.X)
		return operand{typ: boolType, code: core.Prefix(core.Not, code), test: test.negated()}
	}
	if literal, ok := e.X.(*taytsh.Int); ok && literal.Value == math.MinInt64 {
		return operand{typ: intType, code: core.Int(math.MinInt64)}
	}
	switch x := c.settled(e.X); {
	case e.Operator.Text == "-" && x.typ.isNumeric():
		return operand{typ: x.typ, code: c.site(e.Operator).negate(x.code)}
	case e.Operator.Text == "~" && x.typ.isOneOf(intType, byteType):
		return operand{typ: x.typ, code: core.Prefix(core.Not, x.code)}
	case x.typ != invalid:
		c.reportOperand(e.Operator, x)
	}
	return placeholder(invalid)
}

func (c *checker) infix(e *taytsh.Infix) operand {
	switch op := e.Operators[0]; op.Text {
	case "&&", "||":
		return c.logical(e)
	case "==", "!=":
		return c.equality(op, c.value(e.Operands[0]), c.value(e.Operands[1]))
	case "<", "<=", ">", ">=":
		return c.ordering(op, c.value(e.Operands[0]), c.value(e.Operands[1]))
	}
	left := c.value(e.Operands[0])
	code := c.fn.code.Fold(left.code, len(e.Operators), func(sofar core.Expr, i int) core.Expr {
		left.code = sofar
		left = c.binary(e.Operators[i], left, c.value(e.Operands[i+1]))
		left.node = e.To(e.Operands[i+1].Bounds())
		return left.code
	})
	return operand{typ: left.typ, code: code}
}

// logical checks a run of `&&`, or of `||`, which is the same with each outcome reversed.
func (c *checker) logical(e *taytsh.Infix) operand {
	combine, orient := core.Both, func(t test) *test { return &t }
	if e.Operators[0].Text == "||" {
		combine, orient = core.Either, test.negated
	}
	f := c.fn
	before := f.flow.known
	first, outcome := c.condition(e.Operands[0])
	sofar := orient(outcome)
	code := f.code.Fold(first, len(e.Operators), func(left core.Expr, i int) core.Expr {
		f.flow.known = sofar.whenTrue
		right, outcome := c.condition(e.Operands[i+1])
		next := orient(outcome)
		sofar = &test{next.whenTrue, meet(sofar.whenFalse, next.whenFalse)}
		return combine(left, right)
	})
	f.flow.known = before
	return operand{typ: boolType, code: code, test: orient(*sofar)}
}

// binary applies an arithmetic, bitwise or shift operator.
func (c *checker) binary(op ast.Operator, x, y operand) operand {
	s := c.site(op)
	if op.Text == "<<" || op.Text == ">>" || op.Text == ">>>" {
		x = c.settle(x)
		count := c.coerce(c.settle(y), intType, sema.Role{Phrase: "for the amount of a shift"})
		if x.typ.isOneOf(intType, byteType) {
			return operand{typ: x.typ, code: s.Then(s.shift(op.Text, x.code, count))}
		}
		c.reportOperand(op, x)
		return placeholder(invalid)
	}
	operation, _ := core.InfixOp(op.Text)
	defined := func(t *typ) bool { return t.isNumeric() && (t != floatType || operation <= core.Rem) }
	t, left, right := c.pair(op, x, y, defined)
	if t == invalid {
		return placeholder(t)
	}
	return operand{typ: t, code: s.Then(s.arithmetic(operation, left, right))}
}

// pair brings the operands of an operator to one type, for which it must be defined.
func (c *checker) pair(op ast.Operator, x, y operand, defined func(*typ) bool) (t *typ, left, right core.Expr) {
	if x.shape == ternaryShape && x.typ.isNumeric() {
		x = c.settle(x) // only a bare literal adapts to the other operand
	}
	if y.shape == ternaryShape && y.typ.isNumeric() {
		y = c.settle(y)
	}
	switch t = c.common(x, y); {
	case t == invalid:
	case t != nil && defined(t):
		why := sema.Role{Phrase: "for an operand of", Name: op.Text}
		return t, c.coerce(x, t, why), c.coerce(y, t, why)
	case !defined(x.typ):
		c.reportOperand(op, x)
	case !defined(y.typ):
		c.reportOperand(op, y)
	default:
		d := c.Errorf(op, "%s needs operands of one type, but has %s and %s", diag.Quote(op.Text), x.typ.quoted(), y.typ.quoted())
		if y.typ == floatType {
			x, y = y, x
		}
		adviseConversion(d, y, x.typ)
	}
	return invalid, nil, nil
}

func (c *checker) reportOperand(op ast.Operator, x operand) {
	if x.typ == invalid {
		return
	}
	d := c.Errorf(op, "%s is not defined for %s", diag.Quote(op.Text), x.typ.quoted())
	adviseNarrowing(d, x)
	if op.Text == "+" && (x.typ.core.IsText() || x.typ.kind == listKind) {
		d.Helpf("join them with `Concat`")
	}
}

func (c *checker) ordering(op ast.Operator, x, y operand) operand {
	t, left, right := c.pair(op, x, y, (*typ).isOrdered)
	if t == invalid {
		return placeholder(boolType)
	}
	operation, _ := core.InfixOp(op.Text)
	if t.kind != listKind {
		return operand{typ: boolType, code: core.Calc(operation, left, right)}
	}
	// Order gives 2 for a NaN, for which no comparison holds.
	order := core.Order.Call(c.At(op), left, right)
	switch operation {
	case core.Gt:
		return operand{typ: boolType, code: core.Calc(core.Eq, order, core.Int(1))}
	case core.Ge:
		return operand{typ: boolType, code: build.Below(order, 2)}
	}
	return operand{typ: boolType, code: core.Calc(operation, order, core.Int(0))}
}

func (c *checker) equality(op ast.Operator, x, y operand) operand {
	t := c.common(x, y)
	// TY27: narrowing never invalidates a test.
	for _, wider := range [][2]operand{{x.asDeclared(), y}, {x, y.asDeclared()}, {x.asDeclared(), y.asDeclared()}} {
		if t == nil {
			t = c.common(wider[0], wider[1])
		}
	}
	if t == nil {
		d := c.Errorf(op, "cannot compare %s with %s", x.typ.quoted(), y.typ.quoted())
		if y.typ == nilType {
			d.Helpf("only an optional, such as %s, can be nil", diag.Quote(x.typ.name+"?"))
		} else {
			adviseConversion(d, y, x.typ)
		}
		return placeholder(boolType)
	}
	s := c.site(op)
	code := s.Then(s.equal(c.compared(x, t, op), c.compared(y, t, op)))
	result := operand{typ: boolType, code: code}
	if y.code == core.Nil {
		result.test = c.nilTest(x)
	} else if x.code == core.Nil {
		result.test = c.nilTest(y)
	}
	if op.Text == "!=" {
		result.code = build.Not(code)
		if result.test != nil {
			result.test = result.test.negated()
		}
	}
	return result
}

// compared is coerce for a side of `==`, which a match may have narrowed to an interface that t lacks.
func (c *checker) compared(o operand, t *typ, op ast.Operator) core.Expr {
	if o.variable != nil && !isSubtype(o.typ, t) {
		o = o.asDeclared()
	}
	return c.coerce(o, t, sema.Role{Phrase: "for an operand of", Name: op.Text})
}

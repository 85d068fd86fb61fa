package check

import (
	"math"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/taytsh/internal/typed"
)

// test is what a condition tells, by its outcome.
type test struct {
	whenTrue, whenFalse *facts
}

func (t test) negated() *test { return &test{t.whenFalse, t.whenTrue} }

func (c *checker) condition(e taytsh.Expr) (typed.Expr, test) {
	o := c.value(e)
	cond := c.coerce(o, typed.Bool, sema.Role{Phrase: "for a condition"})
	if o.test != nil {
		return cond, *o.test
	}
	return cond, test{c.fn.flow.known, c.fn.flow.known}
}

// nilTest is what `x == nil` tells.
func (c *checker) nilTest(x operand) *test {
	known := c.fn.flow.known
	if x.variable == nil {
		return &test{known, known}
	}
	return &test{known, known.with(x.variable.notNil, certain)}
}

func (c *checker) unary(e *taytsh.Unary) operand {
	if e.Operator.Text == "!" {
		cond, test := c.condition(e.X)
		return operand{typ: typed.Bool, expr: &typed.Unary{Op: "!", X: cond}, test: test.negated()}
	}
	if literal, ok := e.X.(*taytsh.Int); ok && literal.Value == math.MinInt64 {
		return closed(&typed.Const{Of: typed.Int, Int: math.MinInt64})
	}
	switch x, op := c.settled(e.X), e.Operator.Text; {
	case op == "-" && x.typ.IsNumeric(), op == "~" && isInteger(x.typ):
		return closed(&typed.Unary{Op: op, X: x.expr, At: c.At(e.Operator)})
	case x.typ != typed.Invalid:
		c.reportOperand(e.Operator, x)
	}
	return placeholder(typed.Invalid)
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
	for i, op := range e.Operators {
		left = c.binary(op, left, c.value(e.Operands[i+1]))
		left.node = e.To(e.Operands[i+1].Bounds())
	}
	return left
}

// logical checks a run of `&&`, or of `||`, which is the same with each outcome reversed.
func (c *checker) logical(e *taytsh.Infix) operand {
	run, orient := &typed.Logical{Op: e.Operators[0].Text}, func(t test) *test { return &t }
	if run.Op == "||" {
		orient = test.negated
	}
	f := c.fn
	before := f.flow.known
	var sofar test
	for i, written := range e.Operands {
		cond, outcome := c.condition(written)
		next := *orient(outcome)
		if i > 0 {
			next.whenFalse = meet(sofar.whenFalse, next.whenFalse)
		}
		run.Operands = append(run.Operands, cond)
		sofar, f.flow.known = next, next.whenTrue
	}
	f.flow.known = before
	return operand{typ: typed.Bool, expr: run, test: orient(sofar)}
}

// binary applies an arithmetic, bitwise or shift operator.
func (c *checker) binary(op ast.Operator, x, y operand) operand {
	result := &typed.Binary{Op: op.Text, At: c.At(op)}
	switch op.Text {
	case "<<", ">>", ">>>":
		x = c.settle(x)
		result.Of, result.X = x.typ, x.expr
		result.Y = c.coerce(c.settle(y), typed.Int, sema.Role{Phrase: "for the amount of a shift"})
		if !isInteger(x.typ) {
			c.reportOperand(op, x)
			result.Of = typed.Invalid
		}
	case "&", "|", "^":
		result.Of, result.X, result.Y = c.pair(op, x, y, isInteger)
	default:
		result.Of, result.X, result.Y = c.pair(op, x, y, (*typed.Type).IsNumeric)
	}
	return closed(result)
}

func isInteger(t *typed.Type) bool { return t == typed.Int || t == typed.Byte }

// pair brings the operands of an operator to one type, for which it must be defined.
func (c *checker) pair(op ast.Operator, x, y operand, defined func(*typed.Type) bool) (t *typed.Type, left, right typed.Expr) {
	if x.shape == ternaryShape && x.typ.IsNumeric() {
		x = c.settle(x) // only a bare literal adapts to the other operand
	}
	if y.shape == ternaryShape && y.typ.IsNumeric() {
		y = c.settle(y)
	}
	t = c.common(x, y)
	switch {
	case t == typed.Invalid:
	case t != nil && defined(t):
		why := sema.Role{Phrase: "for an operand of", Name: op.Text}
		return t, c.coerce(x, t, why), c.coerce(y, t, why)
	case !defined(x.typ):
		c.reportOperand(op, x)
	case !defined(y.typ):
		c.reportOperand(op, y)
	default:
		d := c.Errorf(op, "%s needs operands of one type, but has %s and %s", diag.Quote(op.Text),
			x.typ.Quoted(), y.typ.Quoted())
		if y.typ == typed.Float {
			x, y = y, x
		}
		adviseConversion(d, y, x.typ)
	}
	return typed.Invalid, nil, nil
}

func (c *checker) reportOperand(op ast.Operator, x operand) {
	if x.typ == typed.Invalid {
		return
	}
	d := c.Errorf(op, "%s is not defined for %s", diag.Quote(op.Text), x.typ.Quoted())
	adviseNarrowing(d, x)
	if op.Text == "+" && (x.typ.IsText() || x.typ.Kind == typed.ListKind) {
		d.Helpf("join them with `Concat`")
	}
}

func (c *checker) ordering(op ast.Operator, x, y operand) operand {
	left, right := c.dialect.ordered(op, x, y)
	return closed(&typed.Compare{Op: op.Text, X: left, Y: right, At: c.At(op)})
}

// comparable returns the type at which `==` compares two operands, or nil. Narrowing
// never invalidates a test (TY27).
func (c *checker) comparable(x, y operand) *typed.Type {
	for _, pair := range [][2]operand{{x, y}, {x.asDeclared(), y}, {x, y.asDeclared()}, {x.asDeclared(), y.asDeclared()}} {
		if t := c.common(pair[0], pair[1]); t != nil {
			return t
		}
	}
	return nil
}

func (c *checker) equality(op ast.Operator, x, y operand) operand {
	x, y, t := c.dialect.equated(x, y)
	if t == nil {
		d := c.Errorf(op, "cannot compare %s with %s", x.typ.Quoted(), y.typ.Quoted())
		if y.typ == typed.Nil {
			d.Helpf("only an optional, such as %s, can be nil", diag.Quote(x.typ.Name+"?"))
		} else {
			adviseConversion(d, y, x.typ)
		}
		return placeholder(typed.Bool)
	}
	result := closed(&typed.Compare{Op: op.Text, X: c.compared(x, t, op), Y: c.compared(y, t, op), At: c.At(op)})
	if y.expr == typed.NilValue {
		result.test = c.nilTest(x)
	} else if x.expr == typed.NilValue {
		result.test = c.nilTest(y)
	}
	if op.Text == "!=" && result.test != nil {
		result.test = result.test.negated()
	}
	return result
}

// compared is coerce for a side of `==`, which a match may have narrowed to an interface that t lacks.
func (c *checker) compared(o operand, t *typed.Type, op ast.Operator) typed.Expr {
	if o.variable != nil && !typed.IsSubtype(o.typ, t) {
		o = o.asDeclared()
	}
	return c.coerce(o, t, sema.Role{Phrase: "for an operand of", Name: op.Text})
}

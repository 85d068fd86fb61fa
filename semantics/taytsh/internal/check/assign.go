package check

import (
	"slices"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/taytsh/internal/typed"
)

func (c *checker) assign(s *taytsh.Assign) typed.Stmt {
	switch {
	case len(s.Targets) > 1:
		return c.destructure(s)
	case s.Operator.Text != "=":
		return c.update(s)
	case isDiscard(s.Targets[0]):
		return &typed.Evaluate{X: c.settled(s.Value).expr}
	}
	target, value := c.target(s.Targets[0]), c.value(s.Value)
	assign := &typed.Assign{
		Target: target.expr, Value: c.coerce(value, target.typ, target.why), At: c.At(bare(s.Targets[0])),
	}
	c.assigned(target.variable, c.factOf(value), value, assign.Value)
	return assign
}

func isDiscard(e taytsh.Expr) bool {
	name, isName := bare(e).(*taytsh.Name)
	return isName && name.Name == discard
}

// factOf returns the fact that a variable is not nil once it is assigned o (TY26).
func (c *checker) factOf(o operand) fact {
	switch {
	case o.shape == ternaryShape:
		known := certain
		for _, arm := range o.parts {
			known = both(known, c.factOf(arm))
		}
		return known
	case o.typ.AdmitsNil():
		return fact{}
	case o.variable != nil && c.fn.flow.known.about(o.variable.notNil).holds():
		return c.fn.flow.known.about(o.variable.notNil)
	}
	return certain
}

// assigned follows an assignment to v, which may be nil, of a value and its coerced form.
func (c *checker) assigned(v *variable, notNil fact, value operand, coerced typed.Expr) {
	if v != nil {
		c.fn.record(v.notNil, notNil)
		c.dialect.assigned(v, value, coerced)
	}
}

// target checks the left side of an assignment.
func (c *checker) target(e taytsh.Expr) lvalue {
	target := badLvalue()
	switch e := bare(e).(type) {
	case *taytsh.Name:
		target = c.variableTarget(e.Ident)
	case *taytsh.Selector:
		if c.enumNamed(e.X) != nil {
			c.Errorf(e, "cannot assign to a variant of an enum")
		} else {
			target = c.field(c.settled(e.X), e)
			target.operand = target.asDeclared()
		}
	case *taytsh.Index:
		x := c.settled(e.X)
		target = c.element(x, e)
		if x.typ.IsText() {
			c.Errorf(e, "cannot assign to an element of %s, which is immutable", x.typ.Quoted())
			target = badLvalue()
		}
	case *taytsh.TupleAccess:
		if !c.value(e).isInvalid() {
			c.Errorf(e, "cannot assign to a part of a tuple, which is immutable")
		}
	default:
		if !c.expr(e).isInvalid() {
			c.Errorf(e, "cannot assign to this: a target is a variable, a field or an element")
		}
	}
	if !target.isInvalid() {
		c.Index.SetType(c.At(e), target.typ)
	}
	return target
}

// update checks a compound assignment.
func (c *checker) update(s *taytsh.Assign) typed.Stmt {
	target := c.target(s.Targets[0])
	current := closed(&typed.Held{Of: target.typ})
	if target.variable != nil {
		current = c.narrowed(current.expr, target.variable, s.Targets[0])
	}
	current.node = s.Targets[0]
	op := ast.Operator{Span: s.Operator.Span, Text: strings.TrimSuffix(s.Operator.Text, "=")}
	result := c.binary(op, current, c.value(s.Value))
	result.node = s
	return &typed.Update{Target: target.expr, Value: c.coerce(result, target.typ, target.why), At: c.At(bare(s.Targets[0]))}
}

// destructure takes a tuple apart.
func (c *checker) destructure(s *taytsh.Assign) typed.Stmt {
	targets := each.Map(s.Targets, func(e taytsh.Expr) lvalue {
		if isDiscard(e) {
			return lvalue{}
		}
		return c.target(e)
	})
	tuple, parts := c.tupleParts(s)
	known := each.Map(parts, c.factOf)
	d := &typed.Destructure{Tuple: tuple, At: c.At(s)}
	d.Targets, d.Values = slices.Grow(d.Targets, len(targets)), slices.Grow(d.Values, len(targets))
	for i, target := range targets {
		d.Targets = append(d.Targets, target.expr)
		if target.expr == nil {
			d.Values = append(d.Values, c.settle(parts[i]).expr)
		} else {
			d.Values = append(d.Values, c.coerce(parts[i], target.typ, target.why))
		}
		c.assigned(target.variable, known[i], operand{}, d.Values[i])
	}
	return d
}

// tupleParts returns an operand for each target, and the tuple unless they are written out.
func (c *checker) tupleParts(s *taytsh.Assign) (tuple typed.Expr, parts []operand) {
	value, count := c.value(s.Value), len(s.Targets)
	_, isTuple := value.node.(*taytsh.Tuple)
	switch targets, t := diag.Count(count, "target"), value.typ; {
	case isTuple && len(value.parts) == count:
		return nil, value.parts
	case t == typed.Invalid:
	case t.Kind != typed.TupleKind:
		adviseNarrowing(c.Errorf(value.node, "%s need a tuple, but this is %s", targets, t.Quoted()), value)
	case len(t.Parts) != count:
		c.Errorf(value.node, "there are %s, but the tuple %s has %d parts", targets, t.Quoted(), len(t.Parts))
	case c.dialect.requireSeparable(value):
		value = c.settle(value)
		return value.expr, heldParts(value)
	}
	return nil, slices.Repeat([]operand{placeholder(typed.Invalid)}, count)
}

func heldParts(tuple operand) []operand {
	parts := make([]operand, len(tuple.typ.Parts))
	for i, t := range tuple.typ.Parts {
		parts[i] = closed(&typed.Held{Position: i, Of: t})
		parts[i].node = tuple.node
	}
	return parts
}

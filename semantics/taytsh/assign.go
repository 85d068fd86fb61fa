package taytsh

import (
	"slices"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/assume"
	"pentaglot/semantics/internal/sema"
)

func (c *checker) assign(s *taytsh.Assign) core.Expr {
	switch {
	case len(s.Targets) > 1:
		return c.assignParts(s)
	case s.Operator.Text != "=":
		return c.assignCompound(s)
	case isDiscard(s.Targets[0]):
		return core.Do(c.settled(s.Value).code)
	}
	target, value := c.target(s.Targets[0], nil), c.value(s.Value)
	code := target.store(c.coerce(value, target.typ, target.why))
	c.fn.recordStore(target.variable, c.factOf(value))
	return code
}

func isDiscard(e taytsh.Expr) bool {
	name, isName := bare(e).(*taytsh.Name)
	return isName && name.Name == discard
}

// factOf returns the fact that a variable has once it is assigned o (TY26).
func (c *checker) factOf(o operand) *assume.Fact {
	switch {
	case o.shape == ternaryShape:
		known := assume.Certain
		for _, arm := range o.parts {
			known = assume.Both(known, c.factOf(arm))
		}
		return known
	case o.typ.admitsNil():
		return nil
	case o.variable != nil && c.fn.flow.known.about(o.variable) != nil:
		return c.fn.flow.known.about(o.variable)
	}
	return assume.Certain
}

// target checks the left side of an assignment.
func (c *checker) target(e taytsh.Expr, hold holder) place {
	p := nowhere()
	switch e := bare(e).(type) {
	case *taytsh.Name:
		p = c.variablePlace(e.Ident)
	case *taytsh.Selector:
		if enum := c.enumNamed(e.X); enum != nil {
			c.Errorf(e, "cannot assign to a variant of an enum")
			break
		}
		p = c.fieldPlace(c.settled(e.X), e.Name, hold)
	case *taytsh.Index:
		x := c.settled(e.X)
		if p = c.elementPlace(x, e, hold); p.store == nil {
			c.Errorf(e, "cannot assign to an element of %s, which is immutable", x.typ.quoted())
			p = nowhere()
		}
	case *taytsh.TupleAccess:
		if c.value(e).typ != invalid {
			c.Errorf(e, "cannot assign to a part of a tuple, which is immutable")
		}
	default:
		if c.expr(e).typ != invalid {
			c.Errorf(e, "cannot assign to this: a target is a variable, a field or an element")
		}
	}
	if p.typ != invalid {
		c.Index.SetType(c.At(e), p.typ)
	}
	return p
}

func (c *checker) variablePlace(name ast.Ident) place {
	switch v, e := c.resolve(name, "name"); {
	case e != nil:
		c.Errorf(name, "cannot assign to %s, which is not a variable", diag.Quote(name.Name))
	case v == nil:
	case name.Name == "self":
		c.Errorf(name, "cannot assign to `self`")
	default:
		return place{
			typ: v.declared, why: sema.Role{Phrase: "for the value of", Name: v.Name}, variable: v,
			store: func(value core.Expr) core.Expr { return &core.Assign{Target: v.storage, Value: value, At: c.At(name)} },
		}
	}
	return nowhere()
}

func (c *checker) assignCompound(s *taytsh.Assign) core.Expr {
	steps := c.site(s)
	target := c.target(s.Targets[0], steps.Alias)
	var current operand
	if target.variable != nil {
		current = c.read(target.variable)
	} else {
		current = target.read()
	}
	current.node = s.Targets[0]
	op := ast.Operator{Span: s.Operator.Span, Text: strings.TrimSuffix(s.Operator.Text, "=")}
	result := c.binary(op, current, c.value(s.Value))
	result.node = s
	return steps.Then(target.store(c.coerce(result, target.typ, target.why)))
}

// assignParts takes a tuple apart: the targets' operands, then the value, then the stores (TY28).
func (c *checker) assignParts(s *taytsh.Assign) core.Expr {
	steps := c.site(s)
	targets := each.Map(s.Targets, func(e taytsh.Expr) place {
		if isDiscard(e) {
			return place{}
		}
		return c.target(e, steps.Snapshot)
	})
	parts := steps.tupleParts(s)
	values, known := make([]core.Expr, len(parts)), each.Map(parts, c.factOf)
	for i, part := range parts {
		if targets[i].typ == nil {
			steps.Alias(c.settle(part).code)
		} else {
			values[i] = steps.Snapshot(c.coerce(part, targets[i].typ, targets[i].why))
		}
	}
	for i, value := range values {
		if value != nil {
			steps.Add(targets[i].store(value))
			c.fn.recordStore(targets[i].variable, known[i])
		}
	}
	return steps.Then(core.Nothing)
}

// tupleParts returns an operand for each target. It makes no tuple if it can help it.
func (s *site) tupleParts(assign *taytsh.Assign) []operand {
	value := s.value(assign.Value)
	_, isCall := value.node.(*taytsh.Call)
	_, isTuple := value.node.(*taytsh.Tuple)
	switch count := len(assign.Targets); {
	case isTuple && len(value.parts) == count:
		return value.parts
	case value.typ == invalid:
	case value.typ.kind != tupleKind:
		adviseNarrowing(s.Errorf(value.node, "%s need a tuple, but this is %s", diag.Count(count, "target"), value.typ.quoted()), value)
	case len(value.typ.parts) != count:
		s.Errorf(value.node, "there are %s, but the tuple %s has %d parts", diag.Count(count, "target"), value.typ.quoted(), len(value.typ.parts))
	case !isCall:
		s.Errorf(value.node, "only a tuple in parentheses or a call can be taken apart").Helpf("write its parts out, as in `(pair.0, pair.1)`")
	default:
		parts := make([]operand, count)
		for i, code := range s.fieldsOf(value.code) {
			parts[i] = operand{typ: value.typ.parts[i], code: code, node: value.node}
		}
		return parts
	}
	return slices.Repeat([]operand{placeholder(invalid)}, len(assign.Targets))
}

// fieldsOf returns code for each field of a tuple, to be evaluated once each and in order.
func (s *site) fieldsOf(tuple core.Expr) []core.Expr {
	switch made := tuple.(type) {
	case *core.New:
		return made.Args
	case *core.Block:
		s.Add(made.Body[:len(made.Body)-1]...)
		return s.fieldsOf(made.Body[len(made.Body)-1])
	}
	tuple = s.Alias(tuple)
	fields := make([]core.Expr, len(tuple.Type().Fields))
	for i := range fields {
		fields[i] = core.FieldOf(tuple, i)
	}
	return fields
}

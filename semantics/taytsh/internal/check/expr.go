package check

import (
	"slices"

	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/taytsh/internal/typed"
)

// bare strips parentheses and annotations.
func bare(e taytsh.Expr) taytsh.Expr {
	for {
		switch wrapper := e.(type) {
		case *taytsh.Paren:
			e = wrapper.X
		case *taytsh.AnnotatedExpr:
			e = wrapper.X
		default:
			return e
		}
	}
}

// expr checks an expression, which may be a call that gives no value.
func (c *checker) expr(e taytsh.Expr) operand {
	inner := bare(e)
	o := c.bareExpr(inner)
	o.node = inner
	if o.shape == closedShape && o.typ != typed.Invalid {
		c.Index.SetType(c.At(inner), o.typ)
		if e != inner {
			c.Index.SetType(c.At(e), o.typ)
		}
	}
	return o
}

// value checks an expression that must give a value. The operand may be open.
func (c *checker) value(e taytsh.Expr) operand {
	o := c.expr(e)
	if o.typ == typed.Void {
		c.Errorf(e, "this call gives no value: its function returns `void`")
		o.typ, o.expr = typed.Invalid, typed.NilValue
	}
	return o
}

// settled checks a value that has no context.
func (c *checker) settled(e taytsh.Expr) operand { return c.settle(c.value(e)) }

// expect checks a value in the context of a type.
func (c *checker) expect(e taytsh.Expr, want *typed.Type, why sema.Role) typed.Expr {
	return c.coerce(c.value(e), want, why)
}

var trueValue = &typed.Const{Of: typed.Bool, Int: 1}

func (c *checker) bareExpr(e taytsh.Expr) operand {
	switch e := e.(type) {
	case *taytsh.Name:
		return c.name(e.Ident)
	case *taytsh.Int:
		return operand{typ: typed.Int, expr: &typed.Const{Of: typed.Int, Int: e.Value}, shape: numberShape}
	case *taytsh.Byte:
		return operand{typ: typed.Byte, expr: &typed.Const{Of: typed.Byte, Int: int64(e.Value)}, shape: numberShape}
	case *taytsh.Float:
		return closed(&typed.Const{Of: typed.Float, Float: e.Value})
	case *taytsh.String:
		return closed(&typed.Const{Of: typed.String, Text: e.Value})
	case *taytsh.Bytes:
		return closed(&typed.Const{Of: typed.Bytes, Text: e.Value})
	case *taytsh.Rune:
		return closed(&typed.Const{Of: typed.Rune, Int: int64(e.Value)})
	case *taytsh.Bool:
		if e.Value {
			return closed(trueValue)
		}
		return closed(&typed.Const{Of: typed.Bool})
	case *taytsh.Nil:
		return closed(typed.NilValue)
	case *taytsh.Tuple:
		return c.literal(typed.TupleKind, each.Map(e.Elements, c.value))
	case *taytsh.List:
		return c.literal(typed.ListKind, each.Map(e.Elements, c.value))
	case *taytsh.Set:
		return c.literal(typed.SetKind, each.Map(e.Elements, c.value))
	case *taytsh.Map:
		var parts []operand
		for _, entry := range e.Entries {
			parts = append(parts, c.value(entry.Key), c.value(entry.Value))
		}
		return c.literal(typed.MapKind, parts)
	case *taytsh.FnLiteral:
		return c.fnLiteral(e)
	case *taytsh.Unary:
		return c.unary(e)
	case *taytsh.Infix:
		return c.infix(e)
	case *taytsh.Ternary:
		return c.ternary(e)
	case *taytsh.Call:
		return c.call(e)
	case *taytsh.Selector:
		if enum := c.enumNamed(e.X); enum != nil {
			return c.variantValue(enum, e.Name)
		}
		return c.field(c.settled(e.X), e).operand
	case *taytsh.TupleAccess:
		return c.tupleAccess(e)
	case *taytsh.Index:
		return c.element(c.settled(e.X), e).operand
	case *taytsh.Slice:
		return c.slice(e)
	}
	return placeholder(typed.Invalid)
}

// literal makes an open list, map, set or tuple, typed for now by its first element.
func (c *checker) literal(k typed.Kind, parts []operand) operand {
	types := []*typed.Type{typed.Int}
	if k == typed.MapKind {
		types = []*typed.Type{typed.Int, typed.Int}
	}
	typing := parts[:min(len(parts), len(types))]
	if k == typed.TupleKind {
		typing = parts
	}
	if len(parts) > 0 {
		types = each.Map(typing, func(part operand) *typed.Type { return part.typ })
	}
	if k != typed.TupleKind && len(parts) > len(types) {
		c.dialect.widenElements(types, parts)
	}
	guessed := len(parts) == 0 || slices.ContainsFunc(typing, operand.isGuessed)
	return operand{
		typ: c.types.Compose(k, types...), shape: literalShape,
		open: &open{parts: parts, kind: k, guessed: guessed},
	}
}

func (c *checker) ternary(e *taytsh.Ternary) operand {
	f := c.fn
	before, choice := f.flow.known, &open{}
	for _, arm := range e.Arms {
		cond, test := c.condition(arm.Cond)
		f.flow.known = test.whenTrue
		choice.conds, choice.parts = append(choice.conds, cond), append(choice.parts, c.value(arm.Then))
		f.flow.known = test.whenFalse
	}
	rest := c.value(e.Else)
	f.flow.known = before

	choice.parts = append(choice.parts, rest)
	choice.guessed = each.Is(choice.parts, operand.isGuessed)
	for _, arm := range slices.Backward(choice.parts[:len(e.Arms)]) {
		rest = operand{typ: c.typeOfArms(arm, rest)}
	}
	return operand{typ: rest.typ, shape: ternaryShape, open: choice}
}

// typeOfArms follows TY17.
func (c *checker) typeOfArms(then, otherwise operand) *typed.Type {
	if t := c.common(then, otherwise); t != nil {
		return t
	}
	if then.typ == typed.Nil || otherwise.typ == typed.Nil {
		return c.types.Union(then.typ, otherwise.typ)
	}
	return c.dialect.unrelatedArms(then.typ, otherwise.typ)
}

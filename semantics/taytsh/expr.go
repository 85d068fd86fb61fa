package taytsh

import (
	"maps"
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/sema"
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
	if o.shape == closed && o.typ != invalid {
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
	if o.typ == voidType {
		c.Errorf(e, "this call gives no value: its function returns `void`")
		o.typ, o.code = invalid, core.Nil
	}
	return o
}

// settled checks a value that has no context.
func (c *checker) settled(e taytsh.Expr) operand { return c.settle(c.value(e)) }

// expect checks a value in the context of a type.
func (c *checker) expect(e taytsh.Expr, want *typ, why sema.Role) core.Expr {
	return c.coerce(c.value(e), want, why)
}

func (c *checker) bareExpr(e taytsh.Expr) operand {
	switch e := e.(type) {
	case *taytsh.Name:
		return c.name(e.Ident)
	case *taytsh.Int:
		return operand{typ: intType, code: core.Int(e.Value), shape: numberShape}
	case *taytsh.Byte:
		return operand{typ: byteType, code: core.IntOf(core.U8, int64(e.Value)), shape: numberShape}
	case *taytsh.Float:
		return operand{typ: floatType, code: float(e.Value)}
	case *taytsh.String:
		return operand{typ: stringType, code: core.Str(e.Value)}
	case *taytsh.Bytes:
		return operand{typ: bytesType, code: &core.Const{Of: core.Bytes, Text: e.Value}}
	case *taytsh.Rune:
		return operand{typ: runeType, code: core.IntOf(core.Rune, int64(e.Value))}
	case *taytsh.Bool:
		return operand{typ: boolType, code: core.Truth(e.Value)}
	case *taytsh.Nil:
		return operand{typ: nilType, code: core.Nil}
	case *taytsh.Tuple:
		return c.literal(tupleKind, each.Map(e.Elements, c.value))
	case *taytsh.List:
		return c.literal(listKind, each.Map(e.Elements, c.value))
	case *taytsh.Set:
		return c.literal(setKind, each.Map(e.Elements, c.value))
	case *taytsh.Map:
		var parts []operand
		for _, entry := range e.Entries {
			parts = append(parts, c.value(entry.Key), c.value(entry.Value))
		}
		return c.literal(mapKind, parts)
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
		return c.fieldPlace(c.settled(e.X), e.Name, nil).read()
	case *taytsh.TupleAccess:
		return c.tupleAccess(e)
	case *taytsh.Index:
		return c.elementPlace(c.settled(e.X), e, nil).read()
	case *taytsh.Slice:
		return c.slice(e)
	}
	return placeholder(invalid)
}

// literal makes an open list, map, set or tuple, typed for now by its first element.
func (c *checker) literal(k kind, parts []operand) operand {
	types := []*typ{intType}
	if k == mapKind {
		types = []*typ{intType, intType}
	}
	typing := parts[:min(len(parts), len(types))]
	if k == tupleKind {
		typing = parts
	}
	if len(parts) > 0 {
		types = each.Map(typing, func(part operand) *typ { return part.typ })
	}
	guessed := len(parts) == 0 || slices.ContainsFunc(typing, operand.isGuessed)
	return operand{typ: c.types.compose(k, types...), shape: literalShape, open: &open{parts: parts, kind: k, guessed: guessed}}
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

// typeOfArms follows TY17. If the arms disagree and no context reconciles them, closing the ternary says so.
func (c *checker) typeOfArms(then, otherwise operand) *typ {
	if t := c.common(then, otherwise); t != nil {
		return t
	}
	if then.typ == nilType || otherwise.typ == nilType {
		return c.types.union(then.typ, otherwise.typ)
	}
	return then.typ
}

// enumNamed returns the enum that e names, or nil.
func (c *checker) enumNamed(e taytsh.Expr) *typ {
	name, isName := bare(e).(*taytsh.Name)
	if !isName {
		return nil
	}
	_, named := c.lookup(name.Name)
	if named == nil || !named.isType() || named.typ.kind != enumKind {
		return nil
	}
	c.Index.Use(c.At(name), named.Symbol)
	c.Index.SetType(c.At(name), named.typ)
	return named.typ
}

func (c *checker) variantValue(enum *typ, name ast.Ident) operand {
	variant := c.variant(enum, name)
	if variant == nil {
		return placeholder(enum)
	}
	return operand{typ: enum, code: core.IntOf(enum.core, int64(variant.position))}
}

func (c *checker) variant(enum *typ, name ast.Ident) *field {
	variant := enum.byName[name.Name]
	if variant == nil {
		c.reportNoMember(enum, "variant", name)
		return nil
	}
	c.Index.Use(c.At(name), variant.Symbol)
	return variant
}

func (c *checker) reportNoMember(t *typ, what string, name ast.Ident) {
	if t.damaged && c.Excused(name.Name) {
		return
	}
	c.NoMember(name, t.quoted(), what, name.Name, maps.Keys(t.byName), maps.Keys(t.methods))
}

func (c *checker) tupleAccess(e *taytsh.TupleAccess) operand {
	switch x, i := c.settled(e.X), e.Position.Value; {
	case x.typ == invalid:
	case x.typ.kind != tupleKind:
		adviseNarrowing(c.Errorf(e.Position, "%s is not a tuple, so it has no `.%d`", x.typ.quoted(), i), x)
	case i >= int64(len(x.typ.parts)):
		c.Errorf(e.Position, "the tuple %s has no `.%d`: its last part is `.%d`", x.typ.quoted(), i, len(x.typ.parts)-1)
	default:
		return operand{typ: x.typ.parts[i], code: core.FieldOf(x.code, int(i))}
	}
	return placeholder(invalid)
}

func (c *checker) slice(e *taytsh.Slice) operand {
	x, bound := c.settled(e.X), sema.Role{Phrase: "for a bound of a slice"}
	low, high := c.expect(e.Low, intType, bound), c.expect(e.High, intType, bound)
	switch {
	case x.typ.kind == listKind:
		return operand{typ: x.typ, code: core.ListSlice.Call(c.At(e), x.code, low, high)}
	case x.typ.core.IsText():
		return operand{typ: x.typ, code: core.TextSlice.Call(c.At(e), x.code, low, high)}
	case x.typ != invalid:
		adviseNarrowing(c.Errorf(e.X, "cannot slice %s: only a list, a string or bytes has slices", x.typ.quoted()), x)
	}
	return placeholder(invalid)
}

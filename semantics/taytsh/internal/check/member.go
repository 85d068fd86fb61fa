package check

import (
	"maps"
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/taytsh/internal/typed"
)

// lvalue is a variable, a field or an element, and the role of a value stored there.
type lvalue struct {
	operand
	why sema.Role
}

func badLvalue() lvalue { return lvalue{operand: placeholder(typed.Invalid)} }

func (c *checker) field(x operand, e *taytsh.Selector) lvalue {
	name := e.Name
	x, holders := c.dialect.holders(x, name.Name)
	t := typed.SharedField(holders, name.Name)
	if t == nil {
		c.reportNoField(x, holders, name)
		return badLvalue()
	}
	for _, holder := range holders {
		c.Index.Use(c.At(name), holder.ByName[name.Name].Symbol)
	}
	field := c.dialect.field(x, &typed.Select{X: x.expr, Name: name.Name, Of: t, At: c.At(e)})
	return lvalue{field, sema.Role{Phrase: "for the field", Name: name.Name}}
}

func (c *checker) reportNoField(x operand, holders []*typed.Type, name ast.Ident) {
	switch t := x.typ; {
	case t == typed.Invalid:
	case t.Kind == typed.StructKind && t.Methods[name.Name] != nil:
		c.Index.Use(c.At(name), t.Methods[name.Name].Symbol)
		c.Errorf(name, "the method %s is not a value: that would capture its receiver",
			diag.Quote(name.Name)).Helpf("call it")
	case t.Kind == typed.StructKind:
		c.reportNoMember(t, "field", name)
	case len(holders) > 1 && t.LessNil == nil:
		c.Errorf(name, "not every member of %s has a field %s of one type", t.Quoted(),
			diag.Quote(name.Name)).Helpf("narrow it with `match`")
	default:
		d := c.NoMember(name, t.Quoted(), "field", name.Name)
		adviseNarrowing(d, x)
		if !t.IsDynamic() && slices.Contains([]string{"len", "Len", "length", "size"}, name.Name) {
			d.Helpf("call the built-in as `Len(...)`")
		}
	}
}

func (c *checker) element(x operand, e *taytsh.Index) lvalue {
	t := x.typ
	element := &typed.Index{X: x.expr, Of: t.Element(), At: c.At(e)}
	switch {
	case t.Kind == typed.MapKind:
		element.Of = t.Last()
		element.Index = c.expect(e.Index, t.Parts[0], sema.Role{Phrase: "for a key of", Name: t.Name})
		return lvalue{closed(element), sema.Role{Phrase: "for a value of", Name: t.Name}}
	case element.Of != nil:
		element.Index = c.expect(e.Index, typed.Int, sema.Role{Phrase: "for an index"})
		return lvalue{closed(element), sema.Role{Phrase: "for an element of", Name: t.Name}}
	}
	c.reportNoIndex(x)
	c.value(e.Index)
	return badLvalue()
}

func (c *checker) reportNoIndex(x operand) {
	if x.typ == typed.Invalid {
		return
	}
	d := c.Errorf(x.node, "cannot index %s: only a list, a map, a string or bytes has elements", x.typ.Quoted())
	adviseNarrowing(d, x)
	if x.typ.Kind == typed.TupleKind {
		d.Helpf("the parts of a tuple are `.0`, `.1` and so on")
	}
}

// enumNamed returns the enum that e names, or nil.
func (c *checker) enumNamed(e taytsh.Expr) *typed.Type {
	name, isName := bare(e).(*taytsh.Name)
	if !isName {
		return nil
	}
	_, named := c.lookup(name.Name)
	if named == nil || !named.isType() || named.typ.Kind != typed.EnumKind {
		return nil
	}
	c.Index.Use(c.At(name), named.Symbol)
	c.Index.SetType(c.At(name), named.typ)
	return named.typ
}

func (c *checker) variantValue(enum *typed.Type, name ast.Ident) operand {
	variant := c.variant(enum, name)
	if variant == nil {
		return placeholder(enum)
	}
	return closed(&typed.Const{Of: enum, Int: int64(variant.Position)})
}

func (c *checker) variant(enum *typed.Type, name ast.Ident) *typed.Field {
	variant := enum.ByName[name.Name]
	if variant == nil {
		c.reportNoMember(enum, "variant", name)
		return nil
	}
	c.Index.Use(c.At(name), variant.Symbol)
	return variant
}

func (c *checker) reportNoMember(t *typed.Type, what string, name ast.Ident) {
	if t.Damaged && c.Excused(name.Name) {
		return
	}
	c.NoMember(name, t.Quoted(), what, name.Name, maps.Keys(t.ByName), maps.Keys(t.Methods))
}

func (c *checker) tupleAccess(e *taytsh.TupleAccess) operand {
	switch x, i := c.settled(e.X), e.Position.Value; {
	case x.typ == typed.Invalid:
	case x.typ.Kind != typed.TupleKind:
		adviseNarrowing(c.Errorf(e.Position, "%s is not a tuple, so it has no `.%d`", x.typ.Quoted(), i), x)
	case i >= int64(len(x.typ.Parts)):
		c.Errorf(e.Position, "the tuple %s has no `.%d`: its last part is `.%d`", x.typ.Quoted(), i, len(x.typ.Parts)-1)
	default:
		return closed(&typed.Part{X: x.expr, Position: int(i), Of: x.typ.Parts[i]})
	}
	return placeholder(typed.Invalid)
}

func (c *checker) slice(e *taytsh.Slice) operand {
	x, clamps := c.dialect.sliced(c.settled(e.X))
	bound := sema.Role{Phrase: "for a bound of a slice"}
	low, high := c.expect(e.Low, typed.Int, bound), c.expect(e.High, typed.Int, bound)
	switch {
	case x.typ.Element() != nil:
		return closed(&typed.Slice{X: x.expr, Low: low, High: high, Clamps: clamps, Of: x.typ, At: c.At(e)})
	case x.typ != typed.Invalid:
		adviseNarrowing(c.Errorf(e.X, "cannot slice %s: only a list, a string or bytes has slices", x.typ.Quoted()), x)
	}
	return placeholder(typed.Invalid)
}

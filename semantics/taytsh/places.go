package taytsh

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/internal/sema"
)

// place is a variable, a field or an element. Its operands are evaluated by read
// or write, which may then be called just once, unless they are held beforehand.
type place struct {
	typ   *typ
	why   sema.Role
	load  func() core.Expr
	store func(value core.Expr) core.Expr // nil if it cannot be changed
	// variable is set if it is one.
	variable *variable
}

// holder evaluates an operand of a place ahead of its use. The nil holder does not.
type holder func(core.Expr) core.Expr

func (hold holder) apply(e core.Expr) core.Expr {
	if hold == nil {
		return e
	}
	return hold(e)
}

// nowhere is the place of a target with an error.
func nowhere() place {
	return place{typ: invalid, load: func() core.Expr { return core.Nil }, store: func(core.Expr) core.Expr { return core.Nothing }}
}

func (p place) read() operand { return operand{typ: p.typ, code: p.load()} }

func (c *checker) fieldPlace(x operand, name ast.Ident, hold holder) place {
	t := x.typ.sharedField(name.Name)
	if t == nil {
		c.reportNoField(x, name)
		return nowhere()
	}
	for _, member := range x.typ.members() {
		c.Index.Use(c.At(name), member.byName[name.Name].Symbol)
	}
	object := hold.apply(x.code)
	return place{
		typ: t, why: sema.Role{Phrase: "for the field", Name: name.Name},
		load: func() core.Expr {
			s := c.site(name)
			return s.Then(s.withField(x.typ, object, name.Name, func(record core.Expr, i int) core.Expr { return core.FieldOf(record, i) }))
		},
		store: func(value core.Expr) core.Expr {
			s := c.site(name)
			if x.typ.kind == unionKind {
				object, value = s.Alias(object), s.Alias(value)
			}
			return s.Then(s.withField(x.typ, object, name.Name, func(record core.Expr, i int) core.Expr {
				return &core.SetField{X: record, Field: i, Value: value}
			}))
		},
	}
}

// withField applies access to a field of a struct, or of whichever struct a union holds.
func (s *site) withField(t *typ, object core.Expr, name string, access func(record core.Expr, field int) core.Expr) core.Expr {
	if t.kind == structKind {
		return access(object, t.byName[name].position)
	}
	var choice build.Switch[*core.Type]
	object = s.Alias(object)
	for _, member := range t.parts {
		choice.Case(access(core.Unboxed(member.core, object), member.byName[name].position), member.core)
	}
	return choice.On(object)
}

func (c *checker) reportNoField(x operand, name ast.Ident) {
	switch t := x.typ; {
	case t == invalid:
	case t.kind == structKind && t.methods[name.Name] != nil:
		c.Index.Use(c.At(name), t.methods[name.Name].Symbol)
		c.Errorf(name, "the method %s is not a value: that would capture `self`", diag.Quote(name.Name)).Helpf("call it")
	case t.kind == structKind:
		c.reportNoMember(t, "field", name)
	case t.kind == unionKind && t.lessNil == nil:
		c.Errorf(name, "not every member of %s has a field %s of one type", t.quoted(), diag.Quote(name.Name)).Helpf("narrow it with `match`")
	default:
		d := c.NoMember(name, t.quoted(), "field", name.Name)
		if adviseNarrowing(d, x); t.core != core.Dyn && slices.Contains([]string{"len", "Len", "length", "size"}, name.Name) {
			d.Helpf("call the built-in as `Len(...)`")
		}
	}
}

func (c *checker) elementPlace(x operand, e *taytsh.Index, hold holder) place {
	at, t := c.At(e), x.typ
	if t.kind == mapKind {
		table := hold.apply(x.code)
		key := hold.apply(c.expect(e.Index, t.parts[0], sema.Role{Phrase: "for a key of", Name: t.name}))
		return place{
			typ: t.last(), why: sema.Role{Phrase: "for a value of", Name: t.name},
			load:  func() core.Expr { return core.Get.Call(at, table, key) },
			store: func(value core.Expr) core.Expr { return core.Put.Call(at, table, key, value) },
		}
	}
	element := elementType(t)
	if element == nil {
		c.reportNoIndex(x)
		c.value(e.Index)
		return nowhere()
	}
	sequence := hold.apply(x.code)
	position := hold.apply(c.expect(e.Index, intType, sema.Role{Phrase: "for an index"}))
	p := place{typ: element, why: sema.Role{Phrase: "for an element of", Name: t.name}, load: func() core.Expr { return core.ElementOf(sequence, position, at) }}
	if t.kind == listKind {
		p.store = func(value core.Expr) core.Expr { return &core.SetIndex{X: sequence, I: position, Value: value, At: at} }
	}
	return p
}

// elementType returns what indexing a list, a string or bytes gives, or nil.
func elementType(t *typ) *typ {
	switch {
	case t.kind == listKind:
		return t.last()
	case t == stringType:
		return runeType
	case t == bytesType:
		return byteType
	}
	return nil
}

func (c *checker) reportNoIndex(x operand) {
	if x.typ == invalid {
		return
	}
	d := c.Errorf(x.node, "cannot index %s: only a list, a map, a string or bytes has elements", x.typ.quoted())
	adviseNarrowing(d, x)
	if x.typ.kind == tupleKind {
		d.Helpf("the parts of a tuple are `.0`, `.1` and so on")
	}
}

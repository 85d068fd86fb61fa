package check

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/taytsh/internal/typed"
)

func isTupleOf(size int, t *typed.Type) bool {
	return t.Kind == typed.TupleKind && len(t.Parts) == size
}

func (c tongues) unpackingLoop(s *taytsh.For, loop *typed.ForEach) bool {
	t, count := loop.Over.Type(), len(s.Names)
	if t.Kind != typed.ListKind && t.Kind != typed.SetKind || !isTupleOf(count, t.Last()) {
		if count > 2 && t != typed.Invalid {
			c.Errorf(s.Over, "%s need a list of tuples of that size, but this is %s", diag.Count(count, "name"), t.Quoted())
			loop.Body = c.forBody(s)
			return true
		}
		return false
	}
	tuple, parts, names := temporary(t.Last()), make([]*typed.Variable, count), make([]loopName, count)
	for i := range names {
		names[i] = loopName{&parts[i], t.Last().Parts[i]}
	}
	loop.Body = c.forBody(s, names...)
	if t.Kind == typed.SetKind {
		loop.Key = tuple
	} else {
		loop.Value = tuple
	}
	var bindings []typed.Stmt
	for i, v := range parts {
		if v != nil {
			part := &typed.Part{X: &typed.Read{Variable: tuple}, Position: i, Of: v.Declared}
			bindings = append(bindings, &typed.Assign{Target: &typed.Read{Variable: v}, Value: part, At: v.At})
		}
	}
	loop.Body.Stmts = append(bindings, loop.Body.Stmts...)
	return true
}

func (tongues) hiddenByLoop(s *taytsh.For) int { return s.Names[0].Start }

func (c tongues) unrelatedArms(then, otherwise *typed.Type) *typed.Type {
	union := c.types.Union(then, otherwise)
	if common := commonInterface(union.WithoutNil()); common != nil && union.AdmitsNil() {
		return c.types.Union(common, typed.Nil)
	} else if common != nil {
		return common
	}
	return union
}

// commonInterface returns the nearest interface that all of a union is in, or nil.
func commonInterface(union *typed.Type) *typed.Type {
	for _, ancestor := range union.Alternatives()[0].Lineage() {
		if ancestor.Kind == typed.InterfaceKind && typed.IsSubtype(union, ancestor) {
			return ancestor
		}
	}
	return nil
}

// widenElements gives the values of a map, or the elements of a list, their common
// interface. It also sees past a first one that is only narrowed from the others' type.
func (c tongues) widenElements(types []*typed.Type, parts []operand) {
	last := len(types) - 1
	for i := last + len(types); i < len(parts); i += len(types) {
		if c.fits(parts[i], types[last]) {
			continue
		}
		union := c.types.Union(types[last], parts[i].typ)
		if common := commonInterface(union); common != nil {
			types[last] = common
		} else if declared := parts[last].asDeclared().typ; typed.IsSubtype(union, declared) {
			types[last] = declared
		} else {
			return
		}
	}
}

func (c tongues) plainSubject(_ ast.Node, t *typed.Type) *typed.Type {
	if t.Kind != typed.StructKind {
		return t
	}
	isOther := func(leaf *typed.Type) bool { return leaf.Kind != typed.StructKind }
	return c.types.Union(slices.DeleteFunc(c.types.Leaves(typed.Obj), isOther)...)
}

func (tongues) requireSeparable(operand) bool { return true }

// reopen lets a tuple fit another as a literal of its parts would.
func (c tongues) reopen(o operand, want *typed.Type) operand {
	if o.shape != closedShape || o.typ.Kind != typed.TupleKind || typed.IsSubtype(o.typ, want) {
		return o
	}
	reopened := c.literal(typed.TupleKind, partsOf(o))
	reopened.node = o.node
	return reopened
}

// partsOf returns the parts of a tuple. They must be evaluated in order, since the first
// evaluates the tuple itself.
func partsOf(tuple operand) []operand {
	if tuple.shape == literalShape {
		return tuple.parts
	}
	kept, parts := temporary(tuple.typ), make([]operand, len(tuple.typ.Parts))
	var whole typed.Expr = &typed.Keep{Variable: kept, X: tuple.expr}
	for i, t := range tuple.typ.Parts {
		parts[i] = operand{typ: t, expr: &typed.Part{X: whole, Position: i, Of: t}, node: tuple.node}
		whole = &typed.Read{Variable: kept}
	}
	return parts
}

// asList makes an open list of a tuple's parts (LD20). Its elements have the type of the
// first part, or if others do not fit that, one that holds them all.
func (c tongues) asList(o operand) operand {
	if o.typ.Kind != typed.TupleKind {
		return o
	}
	if o.shape != literalShape {
		o = c.settle(o)
	}
	list := c.literal(typed.ListKind, partsOf(o))
	list.node = o.node
	if !c.fits(list, list.typ) {
		list.typ = c.types.Compose(typed.ListKind, c.types.Union(o.typ.Parts...))
	}
	return list
}

func (c tongues) sliced(x operand) (operand, bool) { return c.settle(c.asList(x)), true }

// asInts makes an int of a byte that is compared with one (LD21).
func (c tongues) asInts(x, y operand) (operand, operand) {
	widen := func(o operand) operand {
		o = c.settle(o)
		if o.typ == typed.Byte {
			o.typ, o.variable = typed.Int, nil
			o.expr = &typed.CallBuiltin{Name: "ByteToInt", Args: []typed.Expr{o.expr}, Of: typed.Int, At: c.At(o.node)}
		}
		return o
	}
	if isInteger(x.typ) && isInteger(y.typ) && c.common(x, y) == nil {
		return widen(x), widen(y)
	}
	return x, y
}

func (c tongues) equated(x, y operand) (operand, operand, *typed.Type) {
	x, y = c.asInts(x, y)
	if x.mayBeStale() && c.common(x.asDeclared(), y) != nil {
		x = x.asDeclared()
	}
	if y.mayBeStale() && c.common(x, y.asDeclared()) != nil {
		y = y.asDeclared()
	}
	if t := c.comparable(x, y); t != nil {
		return x, y, t
	}
	a, b := x.typ, y.typ
	areTables := a.Kind == b.Kind && (a.Kind == typed.MapKind || a.Kind == typed.SetKind)
	if a == typed.Nil || b == typed.Nil || areTables || a.IsSequence() && b.IsSequence() {
		return x, y, typed.Obj // where values of different types differ
	}
	return x, y, nil
}

// canOrder reports whether `<` can go part by part through an a and a b (LD20). Within
// a sequence, false is less than true.
func canOrder(a, b *typed.Type) bool {
	if !a.IsSequence() || !b.IsSequence() {
		return a == b && (a.IsOrdered() || a == typed.Bool) || isInteger(a) && isInteger(b)
	}
	for i := range typed.CommonLength(a, b) {
		if !canOrder(a.PartAt(i), b.PartAt(i)) {
			return false
		}
	}
	return true
}

func (c tongues) ordered(op ast.Operator, x, y operand) (left, right typed.Expr) {
	x, y = c.asInts(x, y)
	common := c.common(x, y)
	switch {
	case !x.typ.IsSequence() && c.instance == nil: // a bundled function may order bools
	case common != nil && canOrder(common, common):
		why := sema.Role{Phrase: "for an operand of", Name: op.Text}
		return c.coerce(x, common, why), c.coerce(y, common, why)
	case canOrder(x.typ, y.typ):
		return c.settle(x).expr, c.settle(y).expr
	case y.typ.IsSequence() && x.typ.IsSequence():
		c.Errorf(op, "%s cannot order the parts of %s and %s", diag.Quote(op.Text), x.typ.Quoted(), y.typ.Quoted())
		return nil, nil
	}
	return specification(c).ordered(op, x, y)
}

package interp

import (
	"unsafe"

	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/value"
)

func fieldOffset(field int) offset { return offset(1+field) * slotSize }

func field(record value.Value, o offset) *value.Value { return (*value.Value)(unsafe.Add(record.P, o)) }

func (c *compiler) new(e *core.New) code {
	switch e.Of.Kind {
	case core.KindAggregate:
		return c.aggregate(e)
	case core.KindList:
		return c.newList(e)
	case core.KindMap, core.KindSet:
		return c.newTable(e)
	}
	t := c.m.types.Of(e.Of)
	if len(e.Args) == 0 {
		empty := t.Empty()
		return func(frame) result { return give(empty) }
	}
	return c.object(value.Ref(t), e.Args)
}

// part compiles an operand that goes into an object. A scalar must not take its
// slot's stale pointer along, which would keep garbage alive.
func (c *compiler) part(e core.Expr) argument {
	if e.Type().IsScalar() {
		return argument{code: c.expr(e)}
	}
	x, o := c.arg(e)
	return argument{x, o}
}

// object makes a record or a closure. Arrays of a fixed size are the quickest to allocate.
func (c *compiler) object(header value.Value, args []core.Expr) code {
	parts := make([]argument, len(args))
	for i, arg := range args {
		parts[i] = c.part(arg)
	}
	m, at, size := c.m, c.site(c.fn.At), (1+len(parts))*int(slotSize)
	switch x := parts[0]; len(parts) {
	case 1:
		return func(f frame) result {
			a := get(f, x.code, x.from)
			m.charge(size, at, f)
			return give(value.Ref(&[2]value.Value{header, a}))
		}
	case 2:
		y := parts[1]
		return func(f frame) result {
			a := get(f, x.code, x.from)
			b := get(f, y.code, y.from)
			m.charge(size, at, f)
			return give(value.Ref(&[3]value.Value{header, a, b}))
		}
	case 3:
		y, z := parts[1], parts[2]
		return func(f frame) result {
			a := get(f, x.code, x.from)
			b := get(f, y.code, y.from)
			c := get(f, z.code, z.from)
			m.charge(size, at, f)
			return give(value.Ref(&[4]value.Value{header, a, b, c}))
		}
	}
	return func(f frame) result {
		m.charge(size, at, f)
		object := make([]value.Value, 1+len(parts))
		object[0] = header
		for i, part := range parts {
			object[1+i] = get(f, part.code, part.from)
		}
		return give(value.Ref(&object[0]))
	}
}

func (c *compiler) getField(e *core.GetField) code {
	if _, ok := unboxedLocal(e.X); ok {
		return c.operand(e).value()
	}
	x, o := c.expr(e.X), fieldOffset(e.Field)
	return func(f frame) result { return give(*field(x(f).Value, o)) }
}

func (c *compiler) setField(e *core.SetField) code {
	x, xo := c.arg(e.X)
	y, yo := c.arg(e.Value)
	o := fieldOffset(e.Field)
	if e.Value.Type().IsScalar() {
		return func(f frame) result {
			record := get(f, x, xo)
			field(record, o).N = get(f, y, yo).N
			return result{}
		}
	}
	return func(f frame) result {
		record := get(f, x, xo)
		*field(record, o) = get(f, y, yo)
		return result{}
	}
}

// box boxes a scalar or an Integer. A reference is its own box.
func (c *compiler) box(e *core.Box) code {
	t := c.m.types.Of(e.X.Type())
	if k, ok := e.X.(*core.Const); ok {
		v := value.Box(constant(k), t)
		return func(frame) result { return give(v) }
	}
	if sum, ok := e.X.(*core.Binary); ok && boxesItself(sum) {
		return c.calculation(sum, calculation{box: unsafe.Pointer(t)})
	}
	x, o := c.arg(e.X)
	if t.Scalar {
		return func(f frame) result { return give(value.Value{P: unsafe.Pointer(t), N: get(f, x, o).N}) }
	}
	return func(f frame) result { return give(value.Box(get(f, x, o), t)) }
}

func (c *compiler) is(e *core.Is) code {
	x, o := c.arg(e.X)
	id := c.m.types.Of(e.Target).ID
	return func(f frame) result { return truth(get(f, x, o).TypeID() == id) }
}

package interp

import (
	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/value"
)

// nowhere is the destination of a node that gives its value instead of storing it.
const nowhere offset = 0

func (m *Machine) global(g *core.Global) *value.Value {
	if m.globals[g.Name] == nil {
		m.globals[g.Name] = new(value.Value)
	}
	return m.globals[g.Name]
}

//go:noinline
func (c *compiler) local(l *core.Local) code {
	o := c.slot(l)
	if l.Of.IsScalar() {
		return func(f frame) result { return word(f.slot(o).N) }
	}
	return func(f frame) result { return give(get(f, nil, o)) }
}

func (c *compiler) assign(e *core.Assign) code {
	if local, ok := e.Target.(*core.Local); ok {
		return c.store(c.slot(local), e.Value)
	}
	v, x := c.m.global(e.Target.(*core.Global)), c.expr(e.Value)
	return func(f frame) result {
		*v = x(f).Value
		return result{}
	}
}

// store compiles the assignment of e to a slot. The commonest values store
// themselves, which saves a call.
func (c *compiler) store(to offset, e core.Expr) code {
	if e.Type() == core.Never {
		return c.expr(e)
	}
	scalar := e.Type().IsScalar()
	switch e := sameBits(e).(type) {
	case *core.Binary:
		return c.binary(e, to)
	case *core.Index:
		return c.index(e, to)
	case *core.Call:
		return c.call(e, to)
	case *core.CallValue:
		return c.callValue(e, to)
	case *core.If:
		if e.Of.HasValue() {
			c.depth++
			defer func() { c.depth-- }()
			return c.branch(e.Cond, c.store(to, e.Then), c.store(to, e.Else))
		}
	case *core.Block:
		if list := statements(nil, e); e.Of.HasValue() {
			c.depth++
			defer func() { c.depth-- }()
			return sequence(append(c.steps(list[:len(list)-1]), c.store(to, list[len(list)-1])))
		}
	case *core.Load:
		return c.load(e, to)
	case *core.Local, *core.Const, *core.GetField:
		switch x := c.operand(e); x.shape {
		case localShape:
			return move[isLocal](to, x.n, scalar)
		case constantShape:
			return move[isConstant](to, x.n, scalar)
		case fieldShape:
			return move[isField](to, x.n, scalar)
		default:
			return storing(to, x.code, scalar)
		}
	}
	return storing(to, c.expr(e), scalar)
}

//go:noinline
func move[S shape](to offset, from uint64, scalar bool) code {
	if scalar {
		return func(f frame) result {
			f.slot(to).N = fetch[S](f, nil, from).N
			return result{}
		}
	}
	return func(f frame) result {
		v := fetch[S](f, nil, from)
		f.slot(to).P, f.slot(to).N = v.P, v.N
		return result{}
	}
}

// storing makes code store its value, unless that goes nowhere. A scalar leaves
// the slot's pointer alone, and so needs no write barrier.
//
//go:noinline
func storing(to offset, x code, scalar bool) code {
	switch {
	case to == nowhere:
		return x
	case scalar:
		return func(f frame) result {
			r := x(f)
			if r.signal == 0 {
				f.slot(to).N = r.N
			}
			return r
		}
	}
	return func(f frame) result {
		r := x(f)
		if r.signal == 0 {
			*f.slot(to) = r.Value
		}
		return r
	}
}

// copying is the assignment of a constant, or of a local, to a scalar local.
type copying struct {
	to, from offset
	// The value is the slot from, masked, with the bits of constant set.
	mask, constant uint64
}

func (c *compiler) asCopying(e core.Expr) (copying, bool) {
	if assign, ok := e.(*core.Assign); ok {
		if target, ok := assign.Target.(*core.Local); ok && target.Of.IsScalar() {
			switch from := sameBits(assign.Value).(type) {
			case *core.Local:
				return copying{to: c.slot(target), from: c.slot(from), mask: ^uint64(0)}, true
			case *core.Const:
				return copying{to: c.slot(target), constant: constant(from).N}, true
			}
		}
	}
	return copying{}, false
}

// copyAll does a run of copies in one node. A struct's assignment is such a run.
//
//go:noinline
func copyAll(run []copying) code {
	return func(f frame) result {
		for i := range run {
			k := &run[i]
			f.slot(k.to).N = f.slot(k.from).N&k.mask | k.constant
		}
		return result{}
	}
}

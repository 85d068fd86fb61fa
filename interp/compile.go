package interp

import (
	"fmt"

	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/value"
)

// compiler turns the nodes of one function into code.
type compiler struct {
	m      *Machine
	fn     *core.Func
	slots  []offset // by core.Local.Index
	labels map[*core.Label]signal
	// top is the first slot that neither a local nor a pending argument has, and
	// size the most that it has been.
	top, size offset
	// depth counts the closures that are running around the node being compiled.
	depth int
	// memory is the slot that holds the address of the call's raw memory.
	memory offset
}

func newCompiler(m *Machine, fn *core.Func) *compiler {
	c := &compiler{m: m, fn: fn, slots: make([]offset, len(fn.Locals)), labels: map[*core.Label]signal{}}
	c.reserve(1)
	for _, param := range fn.Params {
		c.slots[param.Index] = c.reserve(1)
	}
	for i := range c.slots {
		if c.slots[i] == 0 {
			c.slots[i] = c.reserve(1)
		}
	}
	return c
}

func (c *compiler) slot(l *core.Local) offset { return c.slots[l.Index] }

// reserve takes slots at the top of the frame. Setting top back releases them.
func (c *compiler) reserve(slots int) offset {
	start := c.top
	c.top += offset(slots) * slotSize
	c.size = max(c.size, c.top)
	return start
}

func nop(frame) result { return result{} }

func (c *compiler) expr(e core.Expr) code {
	c.depth++
	compiled := c.node(sameBits(e))
	c.depth--
	return compiled
}

// arg compiles an operand for get.
func (c *compiler) arg(e core.Expr) (code, offset) {
	if local, ok := sameBits(e).(*core.Local); ok {
		return nil, c.slot(local)
	}
	return c.expr(e), 0
}

func (c *compiler) node(e core.Expr) code {
	switch e := e.(type) {
	case *core.Const:
		v := constant(e)
		return func(frame) result { return give(v) }
	case *core.Place:
		return c.node(core.Int(int64(c.site(e.At))))
	case *core.Local:
		return c.local(e)
	case *core.Global:
		v := c.m.global(e)
		return func(frame) result { return give(*v) }
	case *core.Assign:
		return c.assign(e)
	case *core.Unary:
		return c.unary(e)
	case *core.Binary:
		return c.binary(e, nowhere)
	case *core.Convert:
		return c.conversion(e)
	case *core.Bitcast:
		return bitcast32(c.expr(e.X), e.Of)
	case *core.Block:
		return c.block(e)
	case *core.If:
		return c.branch(e.Cond, c.arm(e.Then), c.arm(e.Else))
	case *core.Loop:
		return c.loop(e)
	case *core.Switch:
		return c.valueSwitch(e, c.expr)
	case *core.TypeSwitch:
		return c.typeSwitch(e, c.expr)
	case *core.Break:
		return jump(c.labels[e.Label])
	case *core.Continue:
		return jump(c.labels[e.Label] + toContinue)
	case *core.Return:
		return c.leave(e)
	case *core.Throw:
		return c.throw(e)
	case *core.Try:
		return c.try(e)
	case *core.Fault:
		return c.fault(e)
	case *core.Call:
		return c.call(e, nowhere)
	case *core.CallValue:
		return c.callValue(e, nowhere)
	case *core.Closure:
		return c.closure(e)
	case *core.CallBuiltin:
		return c.builtin(e)
	case *core.Unpack:
		return c.unpack(e)
	case *core.New:
		if c.isInvariant(e, deepestConstant) {
			return once(c.new(e))
		}
		return c.new(e)
	case *core.GetField:
		return c.getField(e)
	case *core.SetField:
		return c.setField(e)
	case *core.Index:
		return c.index(e, nowhere)
	case *core.SetIndex:
		return c.setIndex(e)
	case *core.Box:
		return c.box(e)
	case *core.Unbox:
		x := c.expr(e.X) // of an Integer: all else keeps its bits
		return func(f frame) result { return give(value.UnboxInteger(x(f).Value)) }
	case *core.Is:
		return c.is(e)
	}
	if compiled := c.raw(e); compiled != nil {
		return compiled
	}
	panic(fmt.Sprintf("cannot interpret %s", core.Head(e)))
}

// sameBits strips the nodes that change a value's type but not its representation.
func sameBits(e core.Expr) core.Expr {
	for {
		switch node := e.(type) {
		case *core.Box:
			if t := node.X.Type(); t.IsScalar() || t == core.Integer {
				return e
			}
			e = node.X
		case *core.Unbox:
			if node.Of == core.Integer {
				return e
			}
			e = node.X
		case *core.Convert:
			if !keepsBits(node.X.Type(), node.Of) {
				return e
			}
			e = node.X
		case *core.Bitcast:
			if node.Of.Bits != 64 {
				return e
			}
			e = node.X
		default:
			return e
		}
	}
}

func constant(e *core.Const) value.Value {
	switch {
	case e.Of == core.String:
		return value.NewText(value.Uncounted(), value.StringType, e.Text)
	case e.Of == core.Bytes:
		return value.NewText(value.Uncounted(), value.BytesType, e.Text)
	case e.Of.Kind == core.KindFloat:
		return value.Float(e.Float)
	case e.Big != nil:
		return value.NewInteger(e.Big)
	}
	return value.Int(e.Int)
}

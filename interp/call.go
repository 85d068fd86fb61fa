package interp

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/interp/internal/value"
)

// argument is an operand for get.
type argument struct {
	code code
	from offset
}

// call is a compiled call. The arguments are evaluated straight into the
// callee's frame, so calls among them get frames further up.
type call struct {
	m      *Machine
	site   siteID
	callee offset // where the callee's frame starts
	args   []argument
	// to is where the result is stored, unless that is nowhere.
	to offset
	// convention is what a call by address needs of its callee.
	convention convention
}

// newCall reserves a callee's frame and compiles the arguments.
func (c *compiler) newCall(at source.Loc, args []core.Expr) *call {
	top := c.top
	// Deep closures use much of Go's stack. Padding makes our own stack, whose
	// size we know, bound that.
	c.top = max(c.top, offset(c.depth/closuresPerSlot)*slotSize)
	k := &call{m: c.m, site: c.site(at), callee: c.reserve(1 + len(args)), args: c.arguments(args)}
	c.m.sites[k.site].callee = k.callee
	c.top = top
	return k
}

func (c *compiler) arguments(args []core.Expr) []argument {
	compiled := make([]argument, len(args))
	for i, arg := range args {
		compiled[i].code, compiled[i].from = c.arg(arg)
	}
	return compiled
}

// fill evaluates the arguments, and returns the callee's frame.
func (k *call) fill(f frame) frame {
	g := f.above(k.callee)
	for i, arg := range k.args {
		*g.slot(offset(i+1) * slotSize) = get(f, arg.code, arg.from)
	}
	return g
}

// enter runs a function in a frame that has its arguments.
func (m *Machine) enter(fn *function, g frame, site siteID) result {
	g.slot(0).N = uint64(site)
	if uintptr(g.base) > m.limit.Load() {
		return m.grow(g, redZone, len(fn.tree.Params), fn.body)
	}
	return finish(g, fn.body(g))
}

// finish makes the tail calls that a body ends in, and takes the signal off its result.
func finish(g frame, r result) result {
	for r.signal == tailCall {
		r = (*function)(r.P).body(g)
	}
	r.signal &^= returned
	return r
}

func (m *Machine) callFromGo(fn *function, g frame, site siteID, args ...value.Value) result {
	for i, arg := range args {
		*g.slot(offset(i+1) * slotSize) = arg
	}
	return m.enter(fn, g, site)
}

// The number of arguments, as a type. See shapes.go.
type arity interface {
	[0]byte | [1]byte | [2]byte | [3]byte | [4]byte | [manyArguments]byte
}

const manyArguments = 5

func (c *compiler) call(e *core.Call, to offset) code {
	k, fn := c.newCall(e.At, e.Args), c.m.function(e.Func)
	k.to = to
	if e.Tail {
		return tailCallOfArity[byName](k, fn, argument{})
	}
	return callOfArity[byName](k, fn, argument{})
}

func (c *compiler) callValue(e *core.CallValue, to offset) code {
	var callee argument
	callee.code, callee.from = c.arg(e.Callee)
	k := c.newCall(e.At, e.Args)
	k.to = to
	if e.Tail {
		return tailCallOfArity[byValue](k, nil, callee)
	}
	return callOfArity[byValue](k, nil, callee)
}

type (
	byName    [0]byte
	byValue   [1]byte
	byAddress [2]byte
)

func callOfArity[B byName | byValue | byAddress](k *call, fn *function, callee argument) code {
	return [...]func(*call, *function, argument) code{
		callWith[B, [0]byte], callWith[B, [1]byte], callWith[B, [2]byte], callWith[B, [3]byte], callWith[B, [4]byte], callWith[B, [manyArguments]byte],
	}[min(len(k.args), manyArguments)](k, fn, callee)
}

// callWith is fill and enter, unrolled and in line.
//
//go:noinline
func callWith[B byName | byValue | byAddress, A arity](k *call, named *function, callee argument) code {
	var args [manyArguments - 1]argument
	copy(args[:], k.args)
	s := &struct {
		call
		args   [manyArguments - 1]argument
		named  *function
		target argument
	}{*k, args, named, callee}
	return func(f frame) result {
		var by B
		var arity A
		var closure value.Value
		if len(by) != len(byName{}) {
			closure = get(f, s.target.code, s.target.from)
		}
		if len(arity) == manyArguments {
			s.fill(f)
		} else {
			if len(arity) > 0 {
				v := get(f, s.args[0].code, s.args[0].from)
				*f.slot(s.callee + 1*slotSize) = v
			}
			if len(arity) > 1 {
				v := get(f, s.args[1].code, s.args[1].from)
				*f.slot(s.callee + 2*slotSize) = v
			}
			if len(arity) > 2 {
				v := get(f, s.args[2].code, s.args[2].from)
				*f.slot(s.callee + 3*slotSize) = v
			}
			if len(arity) > 3 {
				v := get(f, s.args[3].code, s.args[3].from)
				*f.slot(s.callee + 4*slotSize) = v
			}
		}
		g, fn := f.above(s.callee), s.named
		if len(by) == len(byValue{}) {
			g.slot(0).P, fn = closure.P, s.m.functions[closure.Slot(0).N]
		} else if len(by) == len(byAddress{}) {
			fn = s.m.raw.functionAt(closure.N, s.convention)
			if fn == nil {
				return s.notCallable(f, closure.N)
			}
		}
		var r result
		if uintptr(g.base) > s.m.limit.Load() {
			r = s.m.enter(fn, g, s.site)
		} else {
			g.slot(0).N = uint64(s.site)
			r = fn.body(g)
			if r.signal == tailCall {
				r = finish(g, r)
			}
			r.signal &^= returned
		}
		if s.to != nowhere && r.signal == 0 {
			*f.slot(s.to) = r.Value
		}
		return r
	}
}

// aggregate evaluates fields into slots at the top of the frame, and gives their
// address. They stay there until the next call, which is long enough for Unpack.
func (c *compiler) aggregate(e *core.New) code {
	top := c.top
	k := &call{callee: c.reserve(1 + len(e.Args)), args: c.arguments(e.Args)}
	c.top = top
	return func(f frame) result { return give(value.Value{P: k.fill(f).base}) }
}

// unpack takes the fields from the Slots, from 1, of what its call gives.
func (c *compiler) unpack(e *core.Unpack) code {
	x := c.expr(e.Call)
	targets := make([]offset, len(e.Targets))
	for i, target := range e.Targets {
		targets[i] = c.slot(target)
	}
	return func(f frame) result {
		r := x(f)
		if r.signal == 0 {
			for i, to := range targets {
				f.slot(to).N = r.Slot(1 + i).N
			}
		}
		return r
	}
}

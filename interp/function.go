package interp

import (
	"maps"
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/interp/internal/value"
)

// function is a function of the running program. It is compiled at its first call.
type function struct {
	body code
	tree *core.Func
	// index is its place in Machine.functions, by which closures refer to it.
	index uint64
	plain value.Value // its one closure without captures
}

// link makes p the running program. A function that has the name of one in an
// earlier program takes its place.
func (m *Machine) link(p *Program) {
	m.program, m.templates = p, map[*core.Func]*template{}
	if len(m.functions) == 0 {
		return
	}
	for _, tree := range p.tree.Funcs {
		if fn := m.named[tree.Name]; fn != nil && sameSignature(fn.tree, tree) {
			m.define(fn, tree)
		} else {
			delete(m.named, tree.Name)
		}
	}
}

func sameSignature(a, b *core.Func) bool {
	sameType := func(x, y *core.Local) bool { return x.Of.Name == y.Of.Name }
	return a.Result.Name == b.Result.Name && slices.EqualFunc(ownParams(a), ownParams(b), sameType) &&
		slices.EqualFunc(a.Captures, b.Captures, sameType)
}

// ownParams leaves out a Caller, which a function may need in one program and not in the next.
func ownParams(f *core.Func) []*core.Local {
	if last := len(f.Params) - 1; last >= 0 && f.Params[last] == f.Caller {
		return f.Params[:last]
	}
	return f.Params
}

// Discard says that no later program will hold what a file defined. Closures of
// its functions go on working, whatever comes to have their names.
func (m *Machine) Discard(file *source.File) {
	maps.DeleteFunc(m.named, func(_ string, fn *function) bool { return fn.tree.At.File == file })
}

func (m *Machine) function(tree *core.Func) *function {
	fn := m.named[tree.Name]
	if fn == nil {
		fn = &function{index: uint64(len(m.functions))}
		m.functions, m.named[tree.Name] = append(m.functions, fn), fn
		m.define(fn, tree)
	}
	return fn
}

func (m *Machine) define(fn *function, tree *core.Func) {
	program := m.program
	fn.tree = tree
	fn.body = func(f frame) result {
		m.here = m.caller(f) // compiling allocates
		fn.body = m.compile(fn, hoist(m.inline(tree), program.unwinding()))
		return fn.body(f)
	}
}

func (m *Machine) compile(fn *function, tree *core.Func) code {
	c := newCompiler(m, tree)
	body := c.withFrameMemory(func() code { return c.last(tree.Body) })
	if len(tree.Captures) > 0 || tree.Self != nil {
		body = c.withCaptures(body)
	}
	if c.size > redZone {
		return m.withRoom(c.size, len(tree.Params), body)
	}
	return body
}

// withCaptures copies a closure's values into their slots before the body runs.
//
//go:noinline
func (c *compiler) withCaptures(body code) code {
	var slots []offset
	for _, capture := range c.fn.Captures {
		slots = append(slots, c.slot(capture))
	}
	self := nowhere
	if c.fn.Self != nil {
		self = c.slot(c.fn.Self)
	}
	return func(f frame) result {
		closure := value.Value{P: f.slot(0).P}
		for i, o := range slots {
			*f.slot(o) = *closure.Slot(1 + i)
		}
		if self != nowhere {
			*f.slot(self) = closure
		}
		return body(f)
	}
}

// closure makes an object whose header holds the function's index.
func (c *compiler) closure(e *core.Closure) code {
	fn, t := c.m.function(e.Func), c.m.types.Of(e.Of)
	header := value.Value{P: value.Ref(t).P, N: fn.index}
	if len(e.Captures) > 0 {
		return c.object(header, e.Captures)
	}
	if fn.plain.P == nil || fn.plain.Type() != t {
		fn.plain = value.NewObject(t, 0)
		*fn.plain.Slot(0) = header
	}
	plain := fn.plain
	return func(frame) result { return give(plain) }
}

// callbacks lets the library call into the program.
type callbacks struct{ m *Machine }

func (c callbacks) ClosureText(closure value.Value) string {
	return c.m.functions[closure.Slot(0).N].tree.Text
}

func (c callbacks) CallMethod(method *core.Func, record value.Value) value.Value {
	return c.m.callBack(c.m.function(method), record).Value
}

// callBack calls a function from the built-in at Machine.here, whose site has room for that.
func (m *Machine) callBack(fn *function, argument value.Value) result {
	caller := m.here
	if m.stack.callBacks++; m.stack.callBacks > maxCallBacks {
		panic(m.stackOverflow(m.walk(nil, caller, frame{})))
	}
	defer func() { m.stack.callBacks-- }()
	r := m.callFromGo(fn, caller.frame.above(m.sites[caller.site].callee), caller.site, argument)
	if r.signal == threw {
		panic(thrown{r.Value})
	}
	m.here = caller
	return r
}

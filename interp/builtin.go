package interp

import (
	"fmt"

	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/value"
)

func (c *compiler) builtin(e *core.CallBuiltin) code {
	switch e.Builtin {
	case core.Append:
		return c.append(e)
	case core.Concat:
		return c.concat(e)
	}
	fn := c.m.library.Bind(e)
	if fn == nil {
		if compiled := c.raw(e); compiled != nil {
			return compiled
		}
		panic(fmt.Sprintf("cannot interpret %s", e.Builtin.Name))
	}
	m, args := c.m, c.arguments(e.Args)
	at := c.callBackSite(e)

	switch len(args) {
	case 1:
		x := args[0]
		return func(f frame) result {
			a := get(f, x.code, x.from)
			m.here = position{at, f}
			return give(fn(a, value.Value{}, value.Value{}, value.Value{}))
		}
	case 2:
		x, y := args[0], args[1]
		return func(f frame) result {
			a := get(f, x.code, x.from)
			b := get(f, y.code, y.from)
			m.here = position{at, f}
			return give(fn(a, b, value.Value{}, value.Value{}))
		}
	case 3:
		x, y, z := args[0], args[1], args[2]
		return func(f frame) result {
			a := get(f, x.code, x.from)
			b := get(f, y.code, y.from)
			c := get(f, z.code, z.from)
			m.here = position{at, f}
			return give(fn(a, b, c, value.Value{}))
		}
	}
	return func(f frame) result {
		var v [4]value.Value
		for i, arg := range args {
			v[i] = get(f, arg.code, arg.from)
		}
		m.here = position{at, f}
		return give(fn(v[0], v[1], v[2], v[3]))
	}
}

// callBackSite leaves room for a built-in to call the program back, with one argument.
func (c *compiler) callBackSite(e *core.CallBuiltin) siteID {
	if e.Builtin != core.Show && e.Builtin != core.PanicRecover {
		return c.site(e.At)
	}
	// The printer takes about as much of Go's stack as this many closures. See newCall.
	const printerDepth = 16
	c.depth += printerDepth
	defer func() { c.depth -= printerDepth }()
	return c.newCall(e.At, []core.Expr{core.Nil}).site
}

func (c *compiler) concat(e *core.CallBuiltin) code {
	m, at, args := c.m, c.site(e.At), c.arguments(e.Args)
	return func(f frame) result {
		var room [6]value.Value
		texts := room[:0]
		for _, arg := range args {
			texts = append(texts, get(f, arg.code, arg.from))
		}
		m.here = position{at, f}
		return give(m.heap.Concat(texts...))
	}
}

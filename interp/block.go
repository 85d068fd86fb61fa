package interp

import "pentaglot/internal/base/core"

const toContinue signal = 2

// label returns the signal of a break to l, which may be nil.
func (c *compiler) label(l *core.Label) signal {
	if c.labels[l] == 0 {
		c.labels[l] = firstLabel + 2*toContinue*signal(len(c.labels))
	}
	return c.labels[l]
}

//go:noinline
func jump(s signal) code { return func(frame) result { return result{signal: s} } }

// statements appends the statements of e, with those of plain inner blocks in line.
func statements(list []core.Expr, e core.Expr) []core.Expr {
	block, ok := e.(*core.Block)
	if !ok || block.Label != nil {
		if e == nil || e == core.Expr(core.Nothing) {
			return list
		}
		return append(list, e)
	}
	for _, inner := range block.Body {
		list = statements(list, inner)
	}
	return list
}

func (c *compiler) all(list []core.Expr) []code {
	steps := make([]code, len(list))
	for i, e := range list {
		steps[i] = c.expr(e)
	}
	return steps
}

// steps compiles statements, with each run of plain copies as one.
func (c *compiler) steps(list []core.Expr) []code {
	var steps []code
	for len(list) > 0 {
		var run []copying
		for _, e := range list {
			k, ok := c.asCopying(e)
			if !ok {
				break
			}
			run = append(run, k)
		}
		if len(run) > 1 {
			steps, list = append(steps, copyAll(run)), list[len(run):]
		} else {
			steps, list = append(steps, c.expr(list[0])), list[1:]
		}
	}
	return steps
}

func (c *compiler) block(e *core.Block) code {
	if e.Label == nil {
		return sequence(c.steps(statements(nil, e)))
	}
	done := c.label(e.Label)
	body := c.expr(&core.Block{Body: e.Body, Of: core.Void})
	return func(f frame) result {
		r := body(f)
		if r.signal == done {
			r.signal = 0
		}
		return r
	}
}

// sequence runs steps until one signals. Short ones are unrolled, which gives
// each step a call site, and so a branch prediction, of its own.
//
//go:noinline
func sequence(steps []code) code {
	switch len(steps) {
	case 0:
		return nop
	case 1:
		return steps[0]
	case 2:
		first, last := steps[0], steps[1]
		return func(f frame) result {
			if r := first(f); r.signal != 0 {
				return r
			}
			return last(f)
		}
	case 3:
		first, second, last := steps[0], steps[1], steps[2]
		return func(f frame) result {
			if r := first(f); r.signal != 0 {
				return r
			}
			if r := second(f); r.signal != 0 {
				return r
			}
			return last(f)
		}
	}
	return func(f frame) (r result) {
		for _, step := range steps {
			r = step(f)
			if r.signal != 0 {
				break
			}
		}
		return r
	}
}

func (c *compiler) leave(e *core.Return) code {
	if e.Value == nil {
		return jump(returned)
	}
	x, o := c.arg(e.Value)
	if x == nil {
		return func(f frame) result { return result{get(f, nil, o), returned} }
	}
	return func(f frame) result {
		r := x(f)
		if r.signal == 0 {
			r.signal = returned
		}
		return r
	}
}

// last compiles what ends a function. There a Return is just its value, and the
// statements after `if c { return }` are its else arm.
func (c *compiler) last(e core.Expr) code {
	c.depth++
	defer func() { c.depth-- }()
	switch e := e.(type) {
	case nil:
		return nop
	case *core.Return:
		return c.last(e.Value)
	case *core.If:
		return c.branch(e.Cond, c.last(e.Then), c.last(e.Else))
	case *core.Switch:
		return c.valueSwitch(e, c.last)
	case *core.TypeSwitch:
		return c.typeSwitch(e, c.last)
	case *core.Block:
		if e.Label == nil {
			return c.lastStatements(statements(nil, e))
		}
	}
	return c.expr(e)
}

func (c *compiler) lastStatements(list []core.Expr) code {
	const deepestGuard = 16
	for i, e := range list {
		guard, ok := e.(*core.If)
		switch {
		case i == len(list)-1:
			return sequence(append(c.steps(list[:i]), c.last(e)))
		case ok && guard.Else == nil && guard.Then.Type() == core.Never && c.depth < deepestGuard:
			rest := c.last(&core.Block{Body: list[i+1:], Of: core.Void})
			return sequence(append(c.steps(list[:i]), c.branch(guard.Cond, c.last(guard.Then), rest)))
		}
	}
	return nop
}

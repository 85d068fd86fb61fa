package interp

import "pentaglot/internal/core"

// loop is what all forms of a compiled loop share.
type loop struct {
	m    *Machine
	at   siteID
	done signal
	body []code
}

// exit returns how a loop ends when its body has signalled r, which is no continue.
func (l *loop) exit(r result) result {
	if r.signal == l.done {
		r.signal = 0
	}
	return r
}

func (c *compiler) loop(e *core.Loop) code {
	l := &loop{m: c.m, at: c.site(c.fn.At), done: c.label(e.Label)}
	l.body = c.all(statements(nil, e.Body))
	if counted := c.counted(e, l); counted != nil {
		return counted
	}
	if e.Cond != nil {
		l.body = append([]code{c.branch(e.Cond, nil, jump(l.done))}, l.body...)
	}
	m, body, next, post := c.m, l.body, l.done+toContinue, c.arm(e.Post)
	return func(f frame) result {
		for {
			for _, step := range body {
				if r := step(f); r.signal != 0 {
					if r.signal != next {
						return l.exit(r)
					}
					break
				}
			}
			if post != nil {
				if r := post(f); r.signal != 0 {
					return r
				}
			}
			if m.limit.Load() == 0 {
				m.cancel(l.at, f)
			}
		}
	}
}

// counted compiles a loop of the shape that core.Count makes, or returns nil.
func (c *compiler) counted(e *core.Loop, l *loop) code {
	test, isTest := e.Cond.(*core.Binary)
	post, isAssign := e.Post.(*core.Assign)
	if !isTest || !isAssign || test.Op < core.Ne || test.X.Type() != core.I64 || test.X != post.Target {
		return nil
	}
	counter, inFrame := test.X.(*core.Local)
	sum, isSum := post.Value.(*core.Binary)
	if !inFrame || !isSum || sum.Op != core.Add || sum.X != test.X {
		return nil
	}
	if stride, varies := sum.Y.(*core.Local); varies && test.Op == core.Ne {
		if stop, ok := test.Y.(*core.Local); ok {
			return countUntil(l, c.slot(counter), c.slot(stop), c.slot(stride))
		}
	}
	step, fixed := sum.Y.(*core.Const)
	if !fixed || test.Op == core.Ne {
		return nil
	}
	switch limit := c.operand(test.Y); limit.shape {
	case localShape:
		return count[isLocal](l, c.slot(counter), test.Op, limit, step.Int)
	case constantShape:
		return count[isConstant](l, c.slot(counter), test.Op, limit, step.Int)
	default:
		return count[isOther](l, c.slot(counter), test.Op, operand{code: limit.value()}, step.Int)
	}
}

//go:noinline
func count[S shape](l *loop, counter offset, op core.Op, limit operand, step int64) code {
	m, body, next, limitCode, limitN := l.m, l.body, l.done+toContinue, limit.code, limit.n
	// Complementing both sides reverses an order, so one test serves both directions.
	var flip int64
	if op == core.Gt || op == core.Ge {
		flip = -1
	}
	inclusive := op == core.Le || op == core.Ge
	return func(f frame) result {
		for {
			i := f.slot(counter).Int() ^ flip
			if end := fetch[S](f, limitCode, limitN).Int() ^ flip; i >= end && (i > end || !inclusive) {
				return result{}
			}
			for _, step := range body {
				if r := step(f); r.signal != 0 {
					if r.signal != next {
						return l.exit(r)
					}
					break
				}
			}
			f.slot(counter).N += uint64(step)
			if m.limit.Load() == 0 {
				m.cancel(l.at, f)
			}
		}
	}
}

// countUntil is a counted loop whose direction is known only when it runs.
//
//go:noinline
func countUntil(l *loop, counter, stop, stride offset) code {
	m, body, next := l.m, l.body, l.done+toContinue
	return func(f frame) result {
		for ; f.slot(counter).N != f.slot(stop).N; f.slot(counter).N += f.slot(stride).N {
			for _, step := range body {
				if r := step(f); r.signal != 0 {
					if r.signal != next {
						return l.exit(r)
					}
					break
				}
			}
			if m.limit.Load() == 0 {
				m.cancel(l.at, f)
			}
		}
		return result{}
	}
}

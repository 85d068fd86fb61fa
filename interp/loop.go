package interp

import (
	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/value"
)

// loop is a loop, ready to be specialised. Its closure does the commonest parts
// itself: a test that compares two numbers, and a final step of a counter.
type loop struct {
	m    *Machine
	at   siteID
	done signal

	// The loop goes on while the order of x and y is one of those in goesOn.
	x, y   operand
	goesOn order
	body   []code
	// counter, unless it is nowhere, then grows by step and by the slot stride, if there is one.
	counter, stride offset
	step            uint64
	// A continue skips the counter's step if that is the body's last statement.
	stepsInBody bool
	post        code
}

// order is a set of the ways in which two numbers can compare.
type order uint8

const (
	lower order = 1 << iota
	same
	higher
)

var orders = [...]order{
	core.Eq: same, core.Ne: lower | higher, core.Lt: lower, core.Le: lower | same, core.Gt: higher,
	core.Ge: same | higher,
}

func (c *compiler) loop(e *core.Loop) code {
	l := &loop{m: c.m, at: c.site(c.fn.At), done: c.label(e.Label), goesOn: same}
	l.x.shape, l.y.shape = constantShape, constantShape
	test, _ := e.Cond.(*core.Binary)
	compares := test != nil && test.Op.IsComparison() && (test.X.Type().Signed || test.X.Type() == core.Integer)
	if compares {
		l.x, l.y, l.goesOn = c.operand(test.X), c.operand(test.Y), orders[test.Op]
	} else if e.Cond != nil {
		l.body = []code{c.branch(e.Cond, nil, jump(l.done))}
	}

	body := statements(nil, e.Body)
	if e.Post == nil && len(body) > 0 && c.takeStep(l, body[len(body)-1]) {
		body, l.stepsInBody = body[:len(body)-1], true
	} else if !c.takeStep(l, e.Post) {
		l.post = c.arm(e.Post)
	}
	l.body = append(l.body, c.steps(body)...)
	if compares && test.X.Type() == core.Integer {
		return loopOver[unbounded](l)
	}
	return loopOver[words](l)
}

// takeStep makes e the loop's step if it has the form `counter = counter ± n`.
func (c *compiler) takeStep(l *loop, e core.Expr) bool {
	assign, ok := e.(*core.Assign)
	if !ok {
		return false
	}
	counter, inFrame := assign.Target.(*core.Local)
	sum, isBinary := assign.Value.(*core.Binary)
	if !inFrame || !isBinary || sum.Of != core.I64 || sum.X != assign.Target {
		return false
	}
	switch by := sum.Y.(type) {
	case *core.Const:
		if sum.Op == core.Add {
			l.counter, l.step = c.slot(counter), uint64(by.Int)
		} else if sum.Op == core.Sub {
			l.counter, l.step = c.slot(counter), uint64(-by.Int)
		}
	case *core.Local:
		if sum.Op == core.Add {
			l.counter, l.stride = c.slot(counter), c.slot(by)
		}
	}
	return l.counter != nowhere
}

// What a loop's test compares, as a type. See shapes.go.
type (
	numbers   interface{ words | unbounded }
	words     [0]byte
	unbounded [1]byte
)

func loopOver[N numbers](l *loop) code {
	return [...]func(*loop) code{
		loopFrom[N, isLocal], loopFrom[N, isConstant], loopFrom[N, isField], loopFrom[N, isOther],
	}[l.x.shape](l)
}

func loopFrom[N numbers, X shape](l *loop) code {
	return [...]func(*loop) code{
		repeat[N, X, isLocal], repeat[N, X, isConstant], repeat[N, X, isField], repeat[N, X, isOther],
	}[l.y.shape](l)
}

//go:noinline
func repeat[N numbers, X, Y shape](l *loop) code {
	return func(f frame) result {
		for {
			a := fetch[X](f, l.x.code, l.x.n)
			b := fetch[Y](f, l.y.code, l.y.n)
			var kind N
			if len(kind) == len(unbounded{}) && (a.P != nil || b.P != nil) {
				a, b = value.Int(int64(value.CompareIntegers(a, b))), value.Value{}
			}
			found := same
			if a.Int() < b.Int() {
				found = lower
			}
			if a.Int() > b.Int() {
				found = higher
			}
			if found&l.goesOn == 0 {
				return result{}
			}
			for _, statement := range l.body {
				if r := statement(f); r.signal != 0 {
					if r.signal != l.done+toContinue {
						return l.exit(r)
					}
					if l.stepsInBody {
						goto stepped
					}
					break
				}
			}
			if l.counter != nowhere {
				step := l.step
				if l.stride != nowhere {
					step = f.slot(l.stride).N
				}
				f.slot(l.counter).N += step
			} else if l.post != nil {
				if r := l.post(f); r.signal != 0 {
					return r
				}
			}
		stepped:
			if l.m.limit.Load() == 0 {
				l.m.cancel(l.at, f)
			}
		}
	}
}

// exit returns how a loop ends when its body has signalled r, which is no continue.
func (l *loop) exit(r result) result {
	if r.signal == l.done {
		r.signal = 0
	}
	return r
}

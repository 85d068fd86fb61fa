package lower

import (
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/core"
	"pentaglot/semantics/internal/build"
)

// No loop takes 1<<turnBits turns: at one a nanosecond that is two years. So a
// counter that starts small and moves by small steps stays narrow, whatever its limit.
const turnBits = 56

// counting is the range of a `for` whose bounds and step have been evaluated.
type counting struct {
	from, limit, step number
	inclusive         bool
	// counter is narrow if all the values that it can reach are.
	counter number
	setup   *build.Steps
}

// forStmt lowers a `for` (GR16) to a counting loop.
func (l *lowerer) forStmt(s *greyalien.For) core.Expr {
	r := &counting{inclusive: s.Range.Text == "..=", setup: build.In(l.fn)}
	r.from = r.snapshot(l.number(s.From))
	r.limit = r.snapshot(l.number(s.Limit))
	if s.Step == nil {
		r.step = r.snapshot(impliedStep(r.from, r.limit))
	} else if r.step = r.snapshot(l.number(s.Step)); r.step.sign() == 0 {
		isZero := compare(core.Eq, r.step, narrowConst(0))
		r.setup.Add(core.When(isZero, core.Fail(core.Fatal, "the step of a range must not be zero", l.at(s.Step))))
	}
	l.startCounter(r, s)

	cond := l.rangeTest(r, s)
	var turn []core.Expr
	if v := l.variable(s); v.IsSet {
		turn = append(turn, l.initialize(v, r.counter, s.Name))
	} else {
		l.storage[v] = r.counter
	}
	label := &core.Label{Name: "for"}
	body := core.Do(append(turn, l.loopBody(label, s.Body))...)
	advance := core.Set(r.counter.expr, core.Calc(core.Add, r.counter.expr, r.likeCounter(r.step)))
	return r.setup.Do(&core.Loop{Label: label, Cond: cond, Body: body, Post: advance, Of: core.Void})
}

// snapshot evaluates n once, before the loop, whose body may set the variables in it.
func (r *counting) snapshot(n number) number { return number{r.setup.Snapshot(n.expr), n.bits} }

func impliedStep(from, limit number) number {
	a, fromIsConst := from.expr.(*core.Const)
	b, limitIsConst := limit.expr.(*core.Const)
	switch {
	case !fromIsConst || !limitIsConst || !from.isNarrow() || !limit.isNarrow():
		return number{core.Choose(compare(core.Gt, from, limit), core.Int(-1), core.Int(1)), 1}
	case a.Int > b.Int:
		return narrowConst(-1)
	}
	return narrowConst(1)
}

func (l *lowerer) startCounter(r *counting, s *greyalien.For) {
	reach := r.step.bits + turnBits
	if r.limit.isNarrow() {
		reach = min(reach, max(r.limit.bits, r.step.bits))
	}
	if width := max(r.from.bits, reach) + 1; r.from.isNarrow() && r.step.isNarrow() && width <= widestNarrow {
		r.counter = number{l.fn.NewLocal(s.Name.Name, core.I64), width}
	} else {
		r.counter = number{expr: l.fn.NewLocal(s.Name.Name, core.Integer)}
	}
	r.setup.Add(&core.Assign{Target: r.counter.expr, Value: r.likeCounter(r.from), At: l.at(s.From)})
}

// likeCounter converts n to the counter's type. A limit that is too large for
// a narrow counter is one that it never reaches, so it may saturate.
func (r *counting) likeCounter(n number) core.Expr {
	if r.counter.isNarrow() {
		return n.saturated()
	}
	return n.wide()
}

// rangeTest returns the test that the counter is still within the range.
func (l *lowerer) rangeTest(r *counting, s *greyalien.For) core.Expr {
	bound := func(n number) core.Expr {
		if held := r.likeCounter(n); held != n.expr {
			return r.snapshot(number{expr: held}).expr
		}
		return n.expr
	}
	if s.Step == nil && r.step.sign() == 0 {
		// A step of 1 or -1 hits the limit exactly, so one test serves both directions.
		stop := r.limit
		if r.inclusive {
			stop = r.snapshot(l.arithmetic(core.Add, r.limit, r.step, s.Range))
		}
		return core.Calc(core.Ne, r.counter.expr, bound(stop))
	}
	limit, up, down := bound(r.limit), core.Lt, core.Gt
	if r.inclusive {
		up, down = core.Le, core.Ge
	}
	rising, falling := core.Calc(up, r.counter.expr, limit), core.Calc(down, r.counter.expr, limit)
	switch r.step.sign() {
	case 1:
		return rising
	case -1:
		return falling
	}
	return core.Choose(r.snapshot(number{expr: compare(core.Gt, r.step, narrowConst(0))}).expr, rising, falling)
}

func (l *lowerer) while(s *greyalien.While) core.Expr {
	loop := &core.Loop{Label: &core.Label{Name: "while"}, Cond: l.condition(s.Cond), Of: core.Void}
	if loop.Cond == core.True {
		loop.Cond = nil
	}
	loop.Body = l.loopBody(loop.Label, s.Body)
	return loop
}

func (l *lowerer) loopBody(label *core.Label, b *greyalien.Block) core.Expr {
	outer := l.loop
	l.loop = label
	defer func() { l.loop = outer }()
	return l.block(b, core.Void)
}

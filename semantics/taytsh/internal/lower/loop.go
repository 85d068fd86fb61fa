package lower

import (
	"math"

	"pentaglot/internal/base/core"
	"pentaglot/semantics/taytsh/internal/typed"
)

// loop is a loop whose body is being lowered.
type loop struct {
	label    *core.Label
	finally  *finally // the innermost around it
	isBroken bool
}

func (b *body) loopBody(block *typed.Block, bindings ...core.Expr) (*loop, core.Expr) {
	outer, l := b.loop, &loop{label: &core.Label{Name: "loop"}, finally: b.finally}
	b.loop = l
	defer func() { b.loop = outer }()
	return l, b.block(block, bindings...)
}

func (b *body) while(s *typed.While) core.Expr {
	code := &core.Loop{Of: core.Void}
	if s.Cond != nil {
		code.Cond = b.expr(s.Cond)
	}
	l, body := b.loopBody(s.Body)
	code.Label, code.Body = l.label, body
	if s.Cond == nil && !l.isBroken {
		code.Of = core.Never
	}
	return code
}

// forLoop lowers one for statement. Each becomes a core.Count, after its operands are evaluated.
type forLoop struct {
	*operation
	block *typed.Block
}

// keep evaluates an operand for the whole loop.
func (l forLoop) keep(e typed.Expr) core.Expr {
	code := l.expr(e)
	_, isLocal := code.(*core.Local)
	if read, isRead := e.(*typed.Read); isRead && isLocal && !read.Variable.IsAssignedIn(l.block.Span) {
		return code
	}
	return l.Snapshot(code)
}

// counter returns a loop's counter, and what binds v to it. That is v itself unless the
// body assigns v, which must not steer the loop (TY32).
func (l forLoop) counter(v *typed.Variable) (counter *core.Local, binding core.Expr) {
	if v != nil && v.Stores == nil {
		return l.storage(v).(*core.Local), nil
	}
	counter = l.fn.NewLocal("", core.I64)
	return counter, l.bind(v, counter)
}

// count makes the loop, and a step that starts its counter.
func (l forLoop) count(counter *core.Local, op core.Op, start, limit, step core.Expr, bindings ...core.Expr) *core.Loop {
	l.Add(&core.Assign{Target: counter, Value: start, At: l.at})
	turn, body := l.loopBody(l.block, bindings...)
	return core.Count(turn.label, counter, op, limit, step, body)
}

// times counts from 0 below a limit.
func (l forLoop) times(counter *core.Local, limit core.Expr, bindings ...core.Expr) *core.Loop {
	return l.count(counter, core.Lt, core.Int(0), l.Alias(limit), core.Int(1), bindings...)
}

func (b *body) forEach(s *typed.ForEach) core.Expr {
	l := forLoop{b.operation(s.At), s.Body}
	if s.Over.Type().Element() != nil {
		return l.Then(l.overSequence(s))
	}
	return l.Then(l.overTable(s))
}

func (l forLoop) overSequence(s *typed.ForEach) core.Expr {
	sequence, calls := l.keep(s.Over), l.mutatingCalls
	i, position := l.counter(s.Key)
	code := l.times(i, length(sequence), position, l.bind(s.Value, core.ElementOf(sequence, i, l.at)))
	if !sequence.Type().IsText() && l.mutatingCalls > calls { // TY32: stop at the end of a list that got shorter
		stop := core.When(core.Calc(core.Ge, i, length(sequence)), &core.Break{Label: code.Label})
		code.Body = core.Do(stop, code.Body)
	}
	return code
}

func (b *body) forRange(s *typed.ForRange) core.Expr {
	l := forLoop{b.operation(s.At), s.Body}
	start, limit, step := l.keep(s.Start), l.keep(s.Limit), l.keep(s.Step)
	if op, safe := directTest(limit, step); safe {
		counter, binding := l.counter(s.Variable)
		return l.Then(l.count(counter, op, start, limit, step, binding))
	}
	turn, _ := l.counter(nil)
	return l.Then(l.times(turn, l.rangeLength(start, limit, step), l.bind(s.Variable, rangeValue(start, step, turn))))
}

// directTest returns the comparison with limit that ends a range, if its counter cannot wrap.
func directTest(limit, step core.Expr) (op core.Op, safe bool) {
	stride, isFixed := intConstant(step)
	end, isKnown := intConstant(limit)
	switch {
	case isFixed && stride > 0:
		return core.Lt, stride == 1 || isKnown && end <= math.MaxInt64-stride
	case isFixed && stride < 0:
		return core.Gt, stride == -1 || isKnown && end >= math.MinInt64-stride
	}
	return op, false
}

// rangeLength counts the values of a range whose operands are held. A count that no run could reach is cut.
func (s *operation) rangeLength(start, limit, step core.Expr) core.Expr {
	toward := func(low, high, stride core.Expr) core.Expr {
		span := core.As(core.U64, core.Calc(core.Sub, core.Calc(core.Sub, high, low), core.Int(1)))
		whole := core.As(core.I64, core.Apply(core.Div, span, core.As(core.U64, stride), s.at))
		return core.Choose(core.Calc(core.Lt, low, high), core.Calc(core.Add, whole, core.Int(1)), core.Int(0))
	}
	downward := core.Choose(isNegative(step), toward(limit, start, core.Prefix(core.Neg, step)),
		s.fail(core.ValueFault, "range() step must be nonzero"))
	count := s.Snapshot(core.Choose(core.Calc(core.Gt, step, core.Int(0)), toward(start, limit, step), downward))
	s.Add(core.When(isNegative(count), core.Set(count, core.Int(math.MaxInt64))))
	return count
}

func rangeValue(start, step, turn core.Expr) core.Expr {
	return core.Calc(core.Add, start, core.Calc(core.Mul, turn, step))
}

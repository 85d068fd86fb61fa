package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/semantics/nurl/internal/typed"
)

// branch lowers a part of something of type t: for its value, or as a statement if t has none.
func (b *builder) branch(e typed.Expr, t *typed.Type) core.Expr {
	if t.HasValue() {
		return b.expr(e)
	}
	var frees []core.Expr
	return then([]core.Expr{b.lend(e, &frees, b.At)}, frees...)
}

func (b *builder) cond(e *typed.Cond) core.Expr {
	arms := make([]core.Arm, len(e.Branches))
	for i, branch := range e.Branches {
		arms[i] = core.Arm{Cond: b.expr(branch.Cond), Then: b.branch(branch.Then, e.Of)}
	}
	otherwise := b.branch(e.Else, e.Of)
	if otherwise == core.Nothing {
		otherwise = nil
	}
	return b.Cond(b.typeOf(e.Of), arms, otherwise)
}

func (b *builder) foreach(e *typed.Foreach) core.Expr {
	var steps, frees []core.Expr
	sequence := b.hold(&steps, b.lend(e.Sequence, &frees, e.At))
	counter := b.NewLocal("", core.I64)
	steps = append(steps, core.Set(counter, core.Int(0)))

	var data, length core.Expr
	var first []core.Expr
	label := &core.Label{Name: "each"}
	if e.Sequence.Type().Kind == typed.KindSlice {
		data, length = core.FieldOf(sequence, typed.SliceData), core.FieldOf(sequence, typed.SliceLength)
	} else {
		// The body may grow or shrink a Vec, so each turn asks where its elements are and how many.
		control := func(position int64) place { return word(core.FieldOf(sequence, 0), core.Int(position), e.At) }
		data, length = &core.Load{Addr: control(0).addr, Of: core.Ptr, At: e.At}, b.hold(&steps, control(1).read())
		first = append(first, core.When(core.Calc(core.Ge, counter, control(1).read()), &core.Break{Label: label}))
	}
	element := place{addr: data, of: b.typeOf(e.Element.Of), at: e.At}.advanced(counter)
	body := then(first, core.Set(b.local(e.Element), element.read()), b.expr(e.Body))
	return then(append(steps, core.Count(label, counter, core.Lt, length, core.Int(1), body)), frees...)
}

func (b *builder) try(e *typed.Try) core.Expr {
	var steps []core.Expr
	held := b.peek(&steps, b.expr(e.X))
	failure := zero(b.Result)
	if e.X.Type().Kind == typed.KindResult && b.from.Result.Kind == typed.KindResult {
		failure = padded(b.Result, []core.Expr{core.False, core.FieldOf(held, 1)})
	}
	return then(steps,
		core.When(core.Prefix(core.Not, tagOf(held)), b.leave(failure, e.At)),
		b.payloadOf(held, e.X.Type(), 0, e.Type(), e.At))
}

// match is a switch over the arms without a guard. If some have one, a switch
// over those comes first, and leaves the match when a guard holds.
func (b *builder) match(e *typed.Match) core.Expr {
	guarded, plain, otherwise := sortArms(e.Arms)
	var steps []core.Expr
	keep := b.peek
	if len(guarded) > 0 {
		keep = b.hold
	}
	m := matcher{builder: b, Match: e, subject: keep(&steps, b.expr(e.Subject))}
	if len(guarded) == 0 {
		return then(steps, m.choose(plain, otherwise))
	}

	done := &core.Label{Name: "matched"}
	result, give := core.Expr(core.Nothing), func(value core.Expr) core.Expr { return value }
	if e.Of.HasValue() {
		result = b.NewLocal("", b.typeOf(e.Of))
		give = func(value core.Expr) core.Expr { return core.Set(result, value) }
	} else if e.Of == typed.Never {
		result = m.noArm() // not reached
	}
	tries := make([]core.Case, len(guarded))
	for i, arms := range guarded {
		var body []core.Expr
		for _, arm := range arms {
			body = append(m.bind(arm, body), core.When(b.expr(arm.Guard), give(m.body(arm)), &core.Break{Label: done}))
		}
		tries[i] = core.Case{Values: arms[0].Tags, Body: core.Do(body...)}
	}
	both := []core.Expr{m.dispatch(tries, core.Nothing, core.Void), give(m.choose(plain, otherwise))}
	return then(steps, &core.Block{Label: done, Body: both, Of: core.Void}, result)
}

// sortArms drops the arms that cannot be reached, and groups those with a guard by their one tag.
func sortArms(arms []*typed.Arm) (guarded [][]*typed.Arm, plain []*typed.Arm, otherwise *typed.Arm) {
	settled, groups := map[int64]bool{}, map[int64]int{}
	for _, arm := range arms {
		switch {
		case arm.Tags == nil:
			return guarded, plain, arm
		case settled[arm.Tags[0]]:
		case arm.Guard == nil:
			plain = append(plain, arm)
			for _, tag := range arm.Tags {
				settled[tag] = true
			}
		default:
			group, found := groups[arm.Tags[0]]
			if !found {
				group, guarded = len(guarded), append(guarded, nil)
				groups[arm.Tags[0]] = group
			}
			guarded[group] = append(guarded[group], arm)
		}
	}
	return guarded, plain, nil
}

type matcher struct {
	*builder
	*typed.Match
	subject core.Expr
}

func (m matcher) choose(plain []*typed.Arm, otherwise *typed.Arm) core.Expr {
	cases := make([]core.Case, len(plain))
	for i, arm := range plain {
		cases[i] = core.Case{Values: arm.Tags, Body: then(m.bind(arm, nil), m.body(arm))}
	}
	if otherwise != nil {
		return m.dispatch(cases, m.body(otherwise), m.typeOf(m.Of))
	}
	return m.dispatch(cases, m.noArm(), m.typeOf(m.Of))
}

// noArm is reached by an enum that was cast from an integer.
func (m matcher) noArm() core.Expr {
	return m.expr(&typed.Fail{Message: "this match has no arm for the value's tag", At: m.Match.At})
}

func (m matcher) dispatch(cases []core.Case, otherwise core.Expr, of *core.Type) core.Expr {
	tag := tagOf(m.subject)
	if tag.Type() != core.Bool {
		return &core.Switch{X: tag, Cases: cases, Default: otherwise, Of: of}
	}
	if len(cases) == 0 {
		return otherwise
	}
	arms := [2]core.Expr{otherwise, otherwise}
	for _, c := range cases {
		arms[c.Values[0]] = c.Body
	}
	return &core.If{Cond: tag, Then: arms[1], Else: arms[0], Of: of}
}

// bind appends the statements that give an arm's bindings their payloads.
func (m matcher) bind(arm *typed.Arm, steps []core.Expr) []core.Expr {
	for position, binding := range arm.Payloads {
		if binding != nil && binding.Of != typed.Void {
			steps = append(steps, core.Set(m.local(binding), m.payloadOf(m.subject, m.Subject.Type(), position, binding.Of, binding.At)))
		}
	}
	return steps
}

func (m matcher) body(arm *typed.Arm) core.Expr {
	if len(arm.Payloads) > 0 && m.plan.Release(arm.Payloads[0]).Needed() {
		of := m.Of
		if arm.Body.Type() == typed.Never {
			of = typed.Never
		}
		return m.block([]typed.Expr{arm.Body}, of, arm.Payloads[0])
	}
	return m.branch(arm.Body, m.Of)
}

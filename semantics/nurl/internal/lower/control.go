package lower

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/nurl/internal/typed"
)

// branch lowers a part of something of type t: for its value, or as a statement if t has none.
func (b *builder) branch(e typed.Expr, t *typed.Type) core.Expr {
	if t.HasValue() {
		return b.expr(e)
	}
	var frees []core.Expr
	value := b.lend(e, &frees, b.At)
	return core.Seq(append([]core.Expr{value}, frees...)...)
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
	var frees []core.Expr
	steps := b.steps()
	sequence := steps.Snapshot(b.lend(e.Sequence, &frees, e.At))
	counter := steps.Temp("", core.Int(0))

	var data, length core.Expr
	turn := b.steps()
	label := &core.Label{Name: "each"}
	if e.Sequence.Type().Kind == typed.KindSlice {
		data, length = core.FieldOf(sequence, typed.SliceData), core.FieldOf(sequence, typed.SliceLength)
	} else {
		// The body may grow or shrink a Vec, so each turn asks where its elements are and how many.
		control := func(position int64) place { return word(core.FieldOf(sequence, 0), core.Int(position), e.At) }
		data, length = &core.Load{Addr: control(0).addr, Of: core.Ptr, At: e.At}, steps.Snapshot(control(1).read())
		turn.Add(core.When(core.Calc(core.Ge, counter, control(1).read()), &core.Break{Label: label}))
	}
	element := place{addr: data, of: b.typeOf(e.Element.Of), at: e.At}.advanced(counter)
	body := turn.Then(core.Set(b.local(e.Element), element.read()), b.expr(e.Body))
	steps.Add(core.Count(label, counter, core.Lt, length, core.Int(1), body))
	return steps.Then(frees...)
}

func (b *builder) try(e *typed.Try) core.Expr {
	steps := b.steps()
	held := steps.Alias(b.expr(e.X))
	failure := zero(b.Result)
	if e.X.Type().Kind == typed.KindResult && b.from.Result.Kind == typed.KindResult {
		failure = padded(b.Result, []core.Expr{core.False, core.FieldOf(held, 1)})
	}
	return steps.Then(core.When(build.Not(tagOf(held)), b.leave(failure, e.At)),
		b.payloadOf(held, e.X.Type(), 0, e.Type(), e.At))
}

// match is a switch over the arms without a guard. If some have one, a switch
// over those comes first, and leaves the match when a guard holds.
func (b *builder) match(e *typed.Match) core.Expr {
	guarded, plain, otherwise := sortArms(e.Arms)
	steps := b.steps()
	keep := steps.Alias
	if len(guarded) > 0 {
		keep = steps.Snapshot // a guard may assign the subject's variable
	}
	m := matcher{builder: b, Match: e, subject: keep(b.expr(e.Subject))}
	if len(guarded) == 0 {
		return steps.Then(m.choose(plain, otherwise))
	}

	done := &core.Label{Name: "matched"}
	result, give := core.Expr(core.Nothing), func(value core.Expr) core.Expr { return value }
	if e.Of.HasValue() {
		result = b.NewLocal("", b.typeOf(e.Of))
		give = func(value core.Expr) core.Expr { return core.Set(result, value) }
	} else if e.Of == typed.Never {
		result = m.noArm() // not reached
	}
	tries := build.Switch[int64]{Of: core.Void}
	for _, arms := range guarded {
		body := b.steps()
		for _, arm := range arms {
			m.bind(arm, body)
			body.Add(core.When(b.expr(arm.Guard), give(m.body(arm)), &core.Break{Label: done}))
		}
		tries.Case(body.Do(), arms[0].Tags...)
	}
	tries.Default(core.Nothing)
	both := []core.Expr{tries.On(tagOf(m.subject)), give(m.choose(plain, otherwise))}
	return steps.Then(&core.Block{Label: done, Body: both, Of: core.Void}, result)
}

// sortArms groups the arms with a guard by their one tag, and drops those that follow a plain arm for it.
func sortArms(arms []*typed.Arm) (guarded [][]*typed.Arm, plain []*typed.Arm, otherwise *typed.Arm) {
	settled, groups := map[int64]bool{}, map[int64]int{}
	for _, arm := range arms {
		switch {
		case arm.Tags == nil:
			return guarded, plain, arm
		case arm.Guard == nil:
			plain = append(plain, arm)
			for _, tag := range arm.Tags {
				settled[tag] = true
			}
		case !settled[arm.Tags[0]]:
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
	choice := build.Switch[int64]{Of: m.typeOf(m.Of)}
	for _, arm := range plain {
		if slices.ContainsFunc(arm.Tags, choice.Reaches) {
			body := m.steps()
			m.bind(arm, body)
			choice.Case(body.Then(m.body(arm)), arm.Tags...)
		}
	}
	if otherwise != nil {
		choice.Default(m.body(otherwise))
	} else {
		choice.Default(m.noArm())
	}
	return choice.On(tagOf(m.subject))
}

// noArm is reached by an enum that was cast from an integer.
func (m matcher) noArm() core.Expr {
	return m.expr(&typed.Fail{Message: "this match has no arm for the value's tag", At: m.Match.At})
}

// bind adds the statements that give an arm's bindings their payloads.
func (m matcher) bind(arm *typed.Arm, steps *build.Steps) {
	for position, binding := range arm.Payloads {
		if binding != nil && binding.Of != typed.Void {
			steps.Add(core.Set(m.local(binding), m.payloadOf(m.subject, m.Subject.Type(), position, binding.Of, binding.At)))
		}
	}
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

package lower

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/nurl/internal/typed"
)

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
				group = len(guarded)
				guarded = append(guarded, nil)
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
			steps.Add(core.Set(m.local(binding),
				m.payloadOf(m.subject, m.Subject.Type(), position, binding.Of, binding.At)))
		}
	}
}

// body lowers the arm that was chosen, which has its bindings by then.
func (m matcher) body(arm *typed.Arm) core.Expr {
	steps := m.steps()
	steps.Add(m.freeTaken(m.Subject, m.subject, m.Match.At)...)
	return steps.Then(m.armValue(arm))
}

func (m matcher) armValue(arm *typed.Arm) core.Expr {
	if len(arm.Payloads) > 0 && m.plan.Release(arm.Payloads[0]).Needed() {
		of := m.Of
		if arm.Body.Type() == typed.Never {
			of = typed.Never
		}
		return m.block([]typed.Expr{arm.Body}, of, arm.Payloads[0])
	}
	return m.branch(arm.Body, m.Of)
}

package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/semantics/nurl/internal/typed"
)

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
		control := func(position int64) lvalue { return word(core.FieldOf(sequence, 0), core.Int(position), e.At) }
		data = &core.Load{Addr: control(0).addr, Of: core.Ptr, At: e.At}
		length = steps.Snapshot(control(1).read())
		turn.Add(core.When(core.Calc(core.Ge, counter, control(1).read()), &core.Break{Label: label}))
	}
	element := lvalue{addr: data, of: b.typeOf(e.Element.Of), at: e.At}.advanced(counter)
	body := turn.Then(core.Set(b.local(e.Element), element.read()), b.expr(e.Body))
	steps.Add(core.Count(label, counter, core.Lt, length, core.Int(1), body))
	return steps.Then(frees...)
}

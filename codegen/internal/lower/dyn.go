package lower

import (
	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/core"
)

// i64Shift is the width of an I64's tag, and immediateShift is where an immediate's value starts.
const i64Shift, immediateShift = 2, 32

// isImmediate reports whether a Dyn holds a t and its type in its own bits.
func isImmediate(t *core.Type) bool { return !t.IsCollected() && t != core.I64 && t != core.F64 }

// immediateTag returns the lower half of a Dyn that holds a t.
func (m *module) immediateTag(t *core.Type) int64 { return int64(m.typeID(t))<<3 | tagImmediate }

func (f *function) box(x *ssa.Value, t *core.Type) *ssa.Value {
	switch {
	case t.IsCollected() && x.Op == ssa.Const:
		return f.Const(ssa.Ptr, x.Int)
	case t.IsCollected():
		return f.Bitcast(x, ssa.Ptr)
	case isImmediate(t):
		return f.shiftedAndTagged(f.toWord(x), immediateShift, f.m.immediateTag(t))
	case t == core.I64 && x.Op == ssa.Const && x.Int<<i64Shift>>i64Shift == x.Int:
		return f.shiftedAndTagged(x, i64Shift, tagI64)
	case t == core.F64 || x.Op == ssa.Const:
		return f.newFrozen("box", header(f.m.typeID(t), 0), []*ssa.Value{x}, noPointers, func(int) region { return boxes })
	}
	return f.fastOrSlow(ssa.Ptr, func(cold *ssa.Block) *ssa.Value {
		f.proceedIf(f.Binary(ssa.Eq, f.with(ssa.Shr, f.with(ssa.Shl, x, i64Shift), i64Shift), x), cold)
		return f.shiftedAndTagged(x, i64Shift, tagI64)
	}, func() *ssa.Value {
		return f.callC("pg_box_wide", ssa.Ptr, writesRuntimeState, x)
	})
}

func (f *function) shiftedAndTagged(word *ssa.Value, shift, tag int64) *ssa.Value {
	if word.Op == ssa.Const {
		return f.Const(ssa.Ptr, word.Int<<shift|tag)
	}
	return f.Bitcast(f.with(ssa.Or, f.with(ssa.Shl, word, shift), tag), ssa.Ptr)
}

func (f *function) unbox(dyn *ssa.Value, t *core.Type) *ssa.Value {
	switch {
	case t.IsCollected():
		return f.Bitcast(dyn, valueType(t))
	case isImmediate(t):
		return f.fromWord(f.with(ssa.UShr, f.Bitcast(dyn, ssa.I64), immediateShift), t)
	case t == core.F64:
		return f.load(ssa.F64, dyn, boxBits, boxes)
	}
	return f.fastOrSlow(ssa.I64, func(cold *ssa.Block) *ssa.Value {
		f.proceedIf(f.hasBits(dyn, tagI64, tagI64), cold)
		return f.with(ssa.Shr, f.Bitcast(dyn, ssa.I64), i64Shift)
	}, func() *ssa.Value {
		return f.load(ssa.I64, dyn, boxBits, boxes)
	})
}

// typeCases says where to go for each form that a Dyn can have.
type typeCases struct {
	smallInteger, smallI64 *ssa.Block
	immediates, objects    dispatch
}

func (m *module) addTypeCase(c *typeCases, t *core.Type, to *ssa.Block) {
	if isImmediate(t) {
		c.immediates.add(m.immediateTag(t), to)
		return
	}
	c.objects.add(int64(m.typeID(t)), to)
	switch t {
	case core.Integer:
		c.smallInteger = to
	case core.I64:
		c.smallI64 = to
	}
}

func (f *function) branchOnType(dyn *ssa.Value, t *core.Type, yes, no *ssa.Block) {
	if t == core.Void {
		f.Branch(f.with(ssa.Eq, dyn, nilWord), yes, no)
		return
	}
	var cases typeCases
	f.m.addTypeCase(&cases, t, yes)
	f.dispatchOnType(dyn, cases, no)
}

func (f *function) switchOnType(e *core.TypeSwitch) (arms []arm) {
	dyn := f.expr(e.X)
	if !f.reached() {
		return nil
	}
	var cases typeCases
	for _, c := range e.Cases {
		block := f.NewBlock()
		arms = append(arms, arm{block, c.Body})
		for _, t := range c.Types {
			f.m.addTypeCase(&cases, t, block)
		}
	}
	f.dispatchOnType(dyn, cases, f.defaultArm(&arms, e.Default))
	return arms
}

// dispatchOnType makes only the tests that the cases need. With a nil fallback they cover all.
func (f *function) dispatchOnType(dyn *ssa.Value, c typeCases, fallback *ssa.Block) {
	if c.smallInteger != nil {
		f.leaveIf(f.hasBits(dyn, tagInteger, tagInteger), c.smallInteger)
	}
	if c.smallI64 != nil {
		f.leaveIf(f.hasBits(dyn, tagInteger|tagI64, tagI64), c.smallI64)
	}
	if len(c.objects.values) > 0 {
		rest := f.NewBlock()
		if fallback != nil || len(c.immediates.values) > 0 {
			f.proceedIf(f.hasBits(dyn, tagMask, 0), rest)
		}
		f.dispatch(f.lowerHalf(f.load(ssa.I64, dyn, 0, headers)), c.objects, fallback)
		if !f.enter(rest) {
			return
		}
	}
	f.dispatch(f.lowerHalf(dyn), c.immediates, fallback)
}

func (f *function) lowerHalf(word *ssa.Value) *ssa.Value {
	return f.Emit(ssa.Truncate, ssa.I32, f.Bitcast(word, ssa.I64))
}

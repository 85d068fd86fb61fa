package lower

import (
	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/core"
)

var plainOps = [...]ssa.Op{
	core.Add: ssa.Add, core.Sub: ssa.Sub, core.Mul: ssa.Mul, core.Div: ssa.Div, core.Rem: ssa.Rem,
	core.AddChecked: ssa.Add, core.SubChecked: ssa.Sub, core.MulChecked: ssa.Mul,
	core.And: ssa.And, core.Or: ssa.Or, core.Xor: ssa.Xor, core.Shl: ssa.Shl, core.Shr: ssa.Shr,
	core.Neg: ssa.Neg, core.Not: ssa.Not, core.Abs: ssa.Abs, core.Sqrt: ssa.Sqrt,
}

var overflowTests = [...]ssa.Op{ssa.Add: ssa.AddOverflows, ssa.Sub: ssa.SubOverflows, ssa.Mul: ssa.MulOverflows}

func (f *function) unary(e *core.Unary, x *ssa.Value) *ssa.Value {
	switch t := e.X.Type(); {
	case e.Op == core.Len:
		return f.length(x, t)
	case t == core.Integer:
		return f.integerArithmetic(core.Sub, f.smallInteger(0), x)
	default:
		return f.wrap(f.Unary(plainOps[e.Op], x), t)
	}
}

func (f *function) length(x *ssa.Value, t *core.Type) *ssa.Value {
	switch {
	case t.IsText():
		return f.loadCount(x, textLength, textRunes)
	case t.Kind == core.KindList:
		return f.loadCount(x, listLength, lengthsOf(t))
	}
	return f.loadCount(x, tableLength, runtimeState)
}

// wrap brings the result of 32-bit arithmetic into the range of a narrower int.
func (f *function) wrap(x *ssa.Value, t *core.Type) *ssa.Value {
	if narrow := memoryType(t); narrow.IsNarrow() {
		return f.Extend(x, narrow, ssa.I32)
	}
	return x
}

func (f *function) binary(e *core.Binary, x, y *ssa.Value) *ssa.Value {
	t := e.X.Type()
	switch {
	case t == core.Integer:
		return f.integerBinary(e, x, y)
	case t.IsText():
		return f.compareTexts(e, x, y)
	case e.Op.IsComparison():
		if t == core.Bool && e.Op != core.Eq && e.Op != core.Ne {
			x, y = f.toWord(x), f.toWord(y)
		}
		return f.compare(e.Op, x, y, t.Signed || t.Kind == core.KindFloat)
	}
	op := plainOps[e.Op]
	switch {
	case t.Kind == core.KindFloat && op == ssa.Rem:
		return f.callC(pick(t == core.F32, "fmodf", "fmod"), x.Type, isPure, x, y)
	case t.Kind == core.KindInt && (op == ssa.Div || op == ssa.Rem):
		return f.divide(e, x, y)
	case e.Op.IsChecked():
		f.faultIf(f.Binary(overflowTests[op], x, y), core.ValueFault, core.IntegerOverflow, e.At)
	case op == ssa.Shl || op == ssa.Shr:
		if t.Bits < 32 {
			y = f.with(ssa.And, y, int64(t.Bits-1))
		}
		op = pick(op == ssa.Shr && !t.Signed, ssa.UShr, op)
	}
	return f.wrap(f.Binary(op, x, y), t)
}

func (f *function) compare(op core.Op, x, y *ssa.Value, signed bool) *ssa.Value {
	less, notMore := pick(signed, ssa.Lt, ssa.ULt), pick(signed, ssa.Le, ssa.ULe)
	switch op {
	case core.Lt:
		return f.Binary(less, x, y)
	case core.Le:
		return f.Binary(notMore, x, y)
	case core.Gt:
		return f.Binary(less, y, x)
	case core.Ge:
		return f.Binary(notMore, y, x)
	}
	return f.Binary(pick(op == core.Eq, ssa.Eq, ssa.Ne), x, y)
}

func (f *function) checkDivisor(e *core.Binary, y *ssa.Value, zero int64) {
	if y.Op != ssa.Const || y.Int == zero {
		f.faultIf(f.with(ssa.Eq, y, zero), core.DivisionFault, core.DivisionByZero, e.At)
	}
}

// isZeroOrMinusOne tests at once for the divisors that a machine's division cannot always take.
func (f *function) isZeroOrMinusOne(y *ssa.Value) *ssa.Value {
	return f.with(ssa.ULe, f.with(ssa.Add, y, 1), 1)
}

func isOrdinaryDivisor(y *ssa.Value) bool { return y.Op == ssa.Const && y.Int != 0 && y.Int != -1 }

func (f *function) divide(e *core.Binary, x, y *ssa.Value) *ssa.Value {
	t, op := e.Of, plainOps[e.Op]
	if !t.Signed {
		op = pick(op == ssa.Div, ssa.UDiv, ssa.URem)
	}
	if !t.Signed || t.Bits < 32 || isOrdinaryDivisor(y) {
		f.checkDivisor(e, y, 0)
		return f.wrap(f.Binary(op, x, y), t)
	}
	return f.fastOrSlow(x.Type, func(cold *ssa.Block) *ssa.Value {
		f.leaveIf(f.isZeroOrMinusOne(y), cold)
		return f.Binary(op, x, y)
	}, func() *ssa.Value {
		f.checkDivisor(e, y, 0)
		if op == ssa.Rem {
			return f.Const(x.Type, 0)
		}
		return f.Unary(ssa.Neg, x)
	})
}

func (f *function) convert(x *ssa.Value, from, to *core.Type) *ssa.Value {
	switch {
	case from == to:
		return x
	case to == core.Integer:
		return f.toInteger(x)
	case from == core.Integer:
		return f.fromInteger(x)
	case from.Kind == core.KindFloat && to.Kind == core.KindFloat:
		return f.Emit(ssa.FloatToFloat, valueType(to), x)
	case from.Kind == core.KindFloat:
		return f.floatToInt(x, to)
	case x.Type == ssa.Bool:
		x = f.Extend(x, ssa.Bool, ssa.I32)
	case x.Type == ssa.Ptr:
		x = f.Bitcast(x, ssa.I64)
	}
	switch {
	case to.Kind == core.KindFloat:
		return f.Emit(pick(from.Signed, ssa.IntToFloat, ssa.UIntToFloat), valueType(to), x)
	case to.Bits == 64 && x.Type == ssa.I32:
		x = f.Extend(x, pick(from.Signed, ssa.I32, ssa.U32), ssa.I64)
	case to.Bits < 64 && x.Type == ssa.I64:
		x = f.Emit(ssa.Truncate, ssa.I32, x)
	}
	return f.wrap(f.Bitcast(x, valueType(to)), to)
}

func (f *function) floatToInt(x *ssa.Value, to *core.Type) *ssa.Value {
	n := f.Emit(pick(to.Signed, ssa.FloatToInt, ssa.FloatToUInt), pick(to.Bits == 64, ssa.I64, ssa.I32), x)
	if to.Bits >= 32 {
		return f.Bitcast(n, valueType(to))
	}
	least := pick(to.Signed, int64(-1)<<(to.Bits-1), 0)
	low, high := f.Const(ssa.I32, least), f.Const(ssa.I32, least+1<<to.Bits-1)
	n = f.Select(f.compare(core.Gt, n, high, to.Signed), high, n)
	return f.Select(f.compare(core.Lt, n, low, true), low, n)
}

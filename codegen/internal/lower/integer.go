package lower

import (
	"math/big"

	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/core"
)

// A small Integer n is the I64 2n+1, and any other is the address of a big one.

var integerFuncs = [...]string{
	core.Add: "pg_integer_add", core.Sub: "pg_integer_sub", core.Mul: "pg_integer_mul",
	core.Div: "pg_integer_div", core.Rem: "pg_integer_rem",
}

func (f *function) smallInteger(n int64) *ssa.Value { return f.Const(ssa.I64, n<<1|tagInteger) }

func (f *function) integerConstant(c *core.Const) *ssa.Value {
	if c.Big == nil && c.Int<<1>>1 == c.Int {
		return f.smallInteger(c.Int)
	}
	return f.Bitcast(f.Addr(f.m.staticBig(pick(c.Big == nil, big.NewInt(c.Int), c.Big))), ssa.I64)
}

func (f *function) tagged(n *ssa.Value) *ssa.Value {
	return f.with(ssa.Or, f.with(ssa.Shl, n, 1), tagInteger)
}

func (f *function) untagged(x *ssa.Value) *ssa.Value {
	if x.Op == ssa.Const {
		return f.Const(ssa.I64, x.Int>>1)
	}
	return f.with(ssa.Shr, x, 1)
}

// doubled returns 2n for a small n.
func (f *function) doubled(x *ssa.Value) *ssa.Value {
	if x.Op == ssa.Const {
		return f.Const(ssa.I64, x.Int-tagInteger)
	}
	return f.with(ssa.Sub, x, tagInteger)
}

// proceedIfSmall leaves unless both are small, as constants are.
func (f *function) proceedIfSmall(x, y *ssa.Value, otherwise *ssa.Block) {
	switch {
	case x.Op == ssa.Const:
		x = y
	case y.Op != ssa.Const:
		x = f.Binary(ssa.And, x, y)
	}
	f.proceedIf(f.hasBits(x, tagInteger, tagInteger), otherwise)
}

func (f *function) integerBinary(e *core.Binary, x, y *ssa.Value) *ssa.Value {
	if e.Op.IsComparison() {
		return f.compareIntegers(e.Op, x, y)
	}
	if e.Op == core.Div || e.Op == core.Rem {
		f.checkDivisor(e, y, tagInteger)
	}
	return f.integerArithmetic(e.Op, x, y)
}

func (f *function) integerArithmetic(op core.Op, x, y *ssa.Value) *ssa.Value {
	return f.fastOrSlow(ssa.I64, func(cold *ssa.Block) *ssa.Value {
		f.proceedIfSmall(x, y, cold)
		return f.smallArithmetic(plainOps[op], x, y, cold)
	}, func() *ssa.Value {
		return f.callC(integerFuncs[op], ssa.I64, writesRuntimeState, x, y)
	})
}

// smallArithmetic leaves for tooBig if the result may not be small.
func (f *function) smallArithmetic(op ssa.Op, x, y *ssa.Value, tooBig *ssa.Block) *ssa.Value {
	if x.Op == ssa.Const && op.IsCommutative() {
		x, y = y, x
	}
	checked := func(x, y *ssa.Value) *ssa.Value {
		overflows, result := f.Binary(overflowTests[op], x, y), f.Binary(op, x, y)
		f.leaveIf(overflows, tooBig)
		return result
	}
	switch op {
	case ssa.Add, ssa.Sub:
		return checked(x, f.doubled(y))
	case ssa.Mul:
		return f.with(ssa.Or, checked(f.doubled(x), f.untagged(y)), tagInteger)
	}
	divisor := f.untagged(y)
	if !isOrdinaryDivisor(divisor) {
		f.leaveIf(f.isZeroOrMinusOne(divisor), tooBig)
	}
	return f.tagged(f.Binary(op, f.untagged(x), divisor))
}

func (f *function) compareIntegers(op core.Op, x, y *ssa.Value) *ssa.Value {
	if (op == core.Eq || op == core.Ne) && (x.Op == ssa.Const || y.Op == ssa.Const) {
		return f.compare(op, x, y, true)
	}
	return f.fastOrSlow(ssa.Bool, func(cold *ssa.Block) *ssa.Value {
		f.proceedIfSmall(x, y, cold)
		return f.compare(op, x, y, true)
	}, func() *ssa.Value {
		return f.compare(op, f.callC("pg_integer_compare", ssa.I64, isPure, x, y), f.int(0), true)
	})
}

func (f *function) toInteger(n *ssa.Value) *ssa.Value {
	return f.fastOrSlow(ssa.I64, func(cold *ssa.Block) *ssa.Value {
		f.leaveIf(f.Binary(ssa.AddOverflows, n, n), cold)
		return f.tagged(n)
	}, func() *ssa.Value {
		return f.callC("pg_integer_of", ssa.I64, writesRuntimeState, n)
	})
}

func (f *function) fromInteger(x *ssa.Value) *ssa.Value {
	return f.fastOrSlow(ssa.I64, func(cold *ssa.Block) *ssa.Value {
		f.proceedIf(f.hasBits(x, tagInteger, tagInteger), cold)
		return f.untagged(x)
	}, func() *ssa.Value {
		return f.callC("pg_integer_saturate", ssa.I64, isPure, x)
	})
}

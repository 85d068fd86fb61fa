package interp

import (
	"math"

	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/value"
)

func (c *compiler) unary(e *core.Unary) code {
	t := e.X.Type()
	switch {
	case e.Op == core.Len:
		return c.length(e.X)
	case e.Op == core.Neg && t.Kind != core.KindFloat:
		return c.binary(core.Calc(core.Sub, core.IntOf(t, 0), e.X), nowhere)
	case e.Op == core.Not && t == core.Bool:
		return c.binary(core.Calc(core.Xor, e.X, core.True), nowhere)
	case e.Op == core.Not:
		return c.binary(core.Calc(core.Xor, e.X, core.IntOf(t, -1)), nowhere)
	}
	const signBit = 1 << 63
	switch e.Op {
	case core.Neg:
		return calculation{x: c.operand(e.X), y: operand{shape: constantShape, n: signBit}}.specialise(bitXor)
	case core.Abs:
		return calculation{x: c.operand(e.X), y: operand{shape: constantShape, n: signBit - 1}}.specialise(bitAnd)
	}
	x, o := c.arg(e.X)
	return narrow(func(f frame) result { return give(value.Float(math.Sqrt(get(f, x, o).Float()))) }, t)
}

// narrow brings a 64-bit result into the range, or the precision, of t.
//
//go:noinline
func narrow(x code, t *core.Type) code {
	spare := uint(64 - t.Bits)
	switch {
	case spare == 0:
		return x
	case t == core.F32:
		return func(f frame) result { return give(value.Float(float64(float32(x(f).Float())))) }
	case t.Signed:
		return func(f frame) result { return give(value.Int(x(f).Int() << (spare & 63) >> (spare & 63))) }
	}
	mask := ^uint64(0) >> spare
	return func(f frame) result { return word(x(f).N & mask) }
}

// keepsBits reports whether converting leaves every value's representation as it is.
func keepsBits(from, to *core.Type) bool {
	switch {
	case from == core.Integer || to == core.Integer:
		return false
	case from.Kind == core.KindFloat || to.Kind == core.KindFloat:
		return from == to || from == core.F32 && to == core.F64
	}
	return to.Bits == 64 || from.Signed == to.Signed && from.Bits <= to.Bits || !from.Signed && from.Bits < to.Bits
}

// conversion reads a local in place when it converts to or from an Integer, as
// loop counters and indices do.
func (c *compiler) conversion(e *core.Convert) code {
	local, isLocal := e.X.(*core.Local)
	if !isLocal || e.Of != core.Integer && local.Of != core.Integer {
		return convert(c.expr(e.X), e.X.Type(), e.Of)
	}
	slot := c.slot(local)
	if e.Of == core.Integer {
		return func(f frame) result { return word(f.slot(slot).N) }
	}
	return func(f frame) result { return give(value.Saturate(*f.slot(slot))) }
}

//go:noinline
func convert(x code, from, to *core.Type) code {
	switch {
	case to == core.Integer:
		return func(f frame) result { return word(x(f).N) }
	case from == core.Integer:
		return func(f frame) result { return give(value.Saturate(x(f).Value)) }
	case (from.Kind == core.KindFloat) == (to.Kind == core.KindFloat):
		return narrow(x, to)
	case from.Kind == core.KindFloat:
		return truncate(x, to)
	case to == core.F32 && from.Signed: // going through F64 would round twice
		return func(f frame) result { return give(value.Float(float64(float32(x(f).Int())))) }
	case to == core.F32:
		return func(f frame) result { return give(value.Float(float64(float32(x(f).N)))) }
	case from == core.U64:
		return func(f frame) result { return give(value.Float(float64(x(f).N))) }
	}
	return func(f frame) result { return give(value.Float(float64(x(f).Int()))) }
}

// truncate converts a float to an int, saturating.
//
//go:noinline
func truncate(x code, to *core.Type) code {
	least, most := int64(0), ^uint64(0)>>(64-to.Bits)
	if to.Signed {
		most >>= 1
		least = -int64(most) - 1
	}
	low, high := float64(least), float64(most)
	return func(f frame) result {
		switch v := x(f).Float(); {
		case v >= high:
			return word(most)
		case v >= 1<<63:
			return word(uint64(v))
		case v > low:
			return give(value.Int(int64(v)))
		case v <= low:
			return give(value.Int(least))
		}
		return word(0)
	}
}

func bitcast32(x code, to *core.Type) code {
	if to == core.F32 {
		return func(f frame) result { return give(value.Float(float64(math.Float32frombits(uint32(x(f).N))))) }
	}
	return narrow(func(f frame) result { return word(uint64(math.Float32bits(float32(x(f).Float())))) }, to)
}

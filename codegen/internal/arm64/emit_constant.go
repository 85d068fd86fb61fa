package arm64

import (
	"math"
	"strconv"

	"pentaglot/codegen/internal/regalloc"
)

func (e *emitter) makeConstant(r regalloc.Reg, c constant) {
	switch {
	case c.symbol != nil:
		e.makeAddress(r, c.symbol)
	case c.area != noArea:
		e.makeFrameAddress(r, int64(e.start[c.area])+c.bits)
	case c.float != 0:
		e.makeFloat(reg(r, c.float), c)
	default:
		e.makeInteger(r, c.bits)
	}
}

func (e *emitter) makeFrameAddress(r regalloc.Reg, offset int64) {
	last := imm(offset)
	if !isAddImmediate(offset) {
		e.makeInteger(r, offset)
		last = reg(r, 'x')
	}
	e.instruction("add", reg(r, 'x'), word("sp"), last)
}

func (e *emitter) makeFloat(to arg, c constant) {
	through := view('x')
	if to.view == 's' {
		through = 'w'
	}
	switch x := c.asFloat(); {
	case c.bits == 0:
		e.instruction("fmov", to, reg(zero, through))
	case isFloatImmediate(x):
		e.instruction("fmov", to, word("#"+strconv.FormatFloat(x, 'f', 7, 64)))
	default:
		e.makeInteger(temp, int64(lowBits(c.bits, through)))
		e.instruction("fmov", to, reg(temp, through))
	}
}

func (e *emitter) makeInteger(r regalloc.Reg, n int64) {
	view, first, shifts := buildInteger(n)
	e.instruction("mov", reg(r, view), imm(first))
	for _, shift := range shifts {
		e.instruction("movk", reg(r, view), imm(n>>shift&0xffff), modifier("lsl", shift))
	}
}

// buildInteger says how to make n: move first, then fill in the 16 bits at each of
// shifts. It starts from all zeros or all ones, whichever leaves less to fill in.
func buildInteger(n int64) (v view, first int64, shifts []int64) {
	v = 'x'
	if n>>32 == 0 {
		v = 'w'
	}
	differing := func(background int64) (shifts []int64) {
		for shift := int64(0); shift < v.bits(); shift += 16 {
			if uint16(n>>shift) != uint16(background) {
				shifts = append(shifts, shift)
			}
		}
		return shifts
	}
	background, shifts := int64(0), differing(0)
	if fromOnes := differing(-1); len(fromOnes) < len(shifts) {
		background, shifts = -1, fromOnes
	}
	if len(shifts) <= 1 || isLogicalImmediate(n, v) {
		return v, n, nil
	}
	part := int64(0xffff) << shifts[0]
	return v, n&part | background&^part, shifts[1:]
}

// isCostly reports whether c is likely to take more than one instruction.
func (c constant) isCostly() bool {
	if c.float != 0 {
		return c.bits != 0 && !isFloatImmediate(c.asFloat())
	}
	_, _, shifts := buildInteger(c.bits)
	return c.symbol != nil || len(shifts) > 0
}

func (c constant) asFloat() float64 {
	if c.float == 's' {
		return float64(math.Float32frombits(uint32(c.bits)))
	}
	return math.Float64frombits(uint64(c.bits))
}

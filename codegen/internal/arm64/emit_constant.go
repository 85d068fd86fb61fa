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
		e.makeFloat(reg(r, c.float), c.bits)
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

func (e *emitter) makeFloat(to arg, bits int64) {
	x, through := math.Float64frombits(uint64(bits)), view('x')
	if to.view == 's' {
		x, through = float64(math.Float32frombits(uint32(bits))), 'w'
	}
	switch {
	case bits == 0:
		e.instruction("fmov", to, reg(zero, through))
	case isFloatImmediate(x):
		e.instruction("fmov", to, word("#"+strconv.FormatFloat(x, 'f', 7, 64)))
	default:
		e.makeInteger(temp, int64(lowBits(bits, through)))
		e.instruction("fmov", to, reg(temp, through))
	}
}

// makeInteger starts from all zeros or all ones, whichever leaves fewer of the
// four 16-bit parts to fill in.
func (e *emitter) makeInteger(r regalloc.Reg, n int64) {
	to := reg(r, 'x')
	if n>>32 == 0 {
		to.view = 'w'
	}
	if isLogicalImmediate(n, to.view) {
		e.instruction("mov", to, imm(n))
		return
	}
	differing := func(background int64) (shifts []int64) {
		for shift := int64(0); shift < to.view.bits(); shift += 16 {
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
	if len(shifts) <= 1 {
		e.instruction("mov", to, imm(n))
		return
	}
	first := int64(0xffff) << shifts[0]
	e.instruction("mov", to, imm(n&first|background&^first))
	for _, shift := range shifts[1:] {
		e.instruction("movk", to, imm(n>>shift&0xffff), modifier("lsl", shift))
	}
}

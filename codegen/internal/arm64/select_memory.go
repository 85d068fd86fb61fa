package arm64

import "pentaglot/codegen/internal/ssa"

// loadInstruction reads a t into a register with the given view, extending it.
func loadInstruction(t ssa.Type, into view) (string, view) {
	switch t {
	case ssa.Bool, ssa.U8:
		return "ldrb", 'w'
	case ssa.U16:
		return "ldrh", 'w'
	case ssa.U32:
		return "ldr", 'w'
	case ssa.I8:
		return "ldrsb", into
	case ssa.I16:
		return "ldrsh", into
	case ssa.I32:
		if into == 'x' {
			return "ldrsw", into
		}
	}
	return "ldr", into
}

func (s *selector) load(t ssa.Type, into arg, address ...arg) {
	op, view := loadInstruction(t, into.view)
	s.emit(op, append([]arg{into.as(view)}, address...)...)
}

func (s *selector) store(t ssa.Type, v *ssa.Value, address ...arg) {
	op := [...]string{1: "strb", 2: "strh", 4: "str", 8: "str"}[t.Size()]
	var from arg
	if v.Op == ssa.Const && v.Type.IsFloat() || v.Op == ssa.Bitcast && t.Size() == v.Type.Size() {
		from = s.bitsOf(v)
	} else {
		from = s.useOrZero(v)
	}
	if from.view == 'x' && t.Size() < 8 {
		from.view = 'w'
	}
	s.emit(op, append([]arg{from}, address...)...)
}

// bitsOf returns a float constant or a Bitcast in whichever register is cheapest.
func (s *selector) bitsOf(v *ssa.Value) arg {
	view := [...]view{4: 'w', 8: 'x'}[v.Type.Size()]
	switch {
	case v.Op == ssa.Bitcast:
		return s.useOrZero(v.Args[0])
	case v.Int == 0:
		return reg(zero, view)
	}
	return s.integer(v.Int, view)
}

func (s *selector) selectLoad(v *ssa.Value) { s.load(v.As, s.def(v), s.address(v)...) }

func (s *selector) selectStore(v *ssa.Value) { s.store(v.As, v.Args[1], s.address(v)...) }

func inFrame(a area, offset int64, t ssa.Type) arg {
	return arg{kind: argFrame, area: a, number: offset, size: uint8(t.Size())}
}

// address returns the operands by which a Load or Store reaches memory.
func (s *selector) address(access *ssa.Value) []arg {
	base, offset, size := uncast(access.Args[0]), access.Int, access.As.Size()
	for base.Op == ssa.Advance && base.Args[1].Op == ssa.Const {
		further := offset + base.Args[1].Int*base.Int
		if !isOffset(further, size) {
			break
		}
		base, offset = uncast(base.Args[0]), further
	}
	switch {
	case base.Op == ssa.SlotAddr:
		return []arg{inFrame(slotArea, s.slotAt[base.Int]+offset, access.As)}
	case offset == 0 && base.Op == ssa.Advance && (base.Int == 1 || base.Int == int64(size)) && s.isNear(base):
		exponent, _ := log2(uint64(base.Int))
		return append([]arg{s.use(base.Args[0]).based()}, s.scaled(base.Args[1], exponent)...)
	}
	return s.offsetFrom(s.use(base), offset, size)
}

func (s *selector) offsetFrom(base arg, offset int64, size int) []arg {
	switch {
	case offset == 0:
		return []arg{base.based()}
	case isOffset(offset, size):
		return []arg{base.based(), imm(offset)}
	}
	return []arg{base.based(), s.integer(offset, 'x')}
}

func (s *selector) selectAdvance(v *ssa.Value) {
	const widestExtension = 4
	base, index := s.use(v.Args[0]), v.Args[1]
	exponent, isPower := log2(uint64(v.Int))
	switch {
	case index.Op == ssa.Const:
		op, bytes := s.constantAddend(index.Int*v.Int, 'x', "add", "sub")
		s.emit(op, s.def(v), base, bytes)
	case !isPower:
		s.emit("madd", s.def(v), s.use(index), s.integer(v.Int, 'x'), base)
	case exponent > widestExtension:
		s.emit("add", s.def(v), base, s.use(index), modifier("lsl", exponent))
	default:
		s.emit("add", append([]arg{s.def(v), base}, s.scaled(index, exponent)...)...)
	}
}

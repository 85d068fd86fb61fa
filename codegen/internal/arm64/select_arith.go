package arm64

import "pentaglot/codegen/internal/ssa"

// selectValue computes a value that has no effect.
func (s *selector) selectValue(v *ssa.Value) {
	switch {
	case v.Op.IsComparison() || v.Op.IsOverflowTest():
		s.emit("cset", s.def(v), word(s.setFlags(v).String()))
	case v.Op == ssa.Select:
		s.selectChoice(v)
	case v.Op == ssa.Advance:
		s.selectAdvance(v)
	case v.Op == ssa.Load:
		s.selectLoad(v)
	case v.Op == ssa.Extend:
		s.extract(s.def(v), s.use(v.Args[0]), v.As, 0)
	case v.Op >= ssa.IntToFloat || v.Type.IsFloat():
		s.direct(floatInstruction(v.Op), v)
	case len(v.Args) == 1:
		s.selectUnary(v)
	default:
		s.selectBinary(v)
	}
}

// floatInstruction does not fuse anything: every engine must round alike.
func floatInstruction(op ssa.Op) string {
	return [...]string{
		ssa.Add: "fadd", ssa.Sub: "fsub", ssa.Mul: "fmul", ssa.Div: "fdiv",
		ssa.Neg: "fneg", ssa.Abs: "fabs", ssa.Sqrt: "fsqrt",
		ssa.IntToFloat: "scvtf", ssa.UIntToFloat: "ucvtf", ssa.FloatToInt: "fcvtzs", ssa.FloatToUInt: "fcvtzu",
		ssa.FloatToFloat: "fcvt", ssa.Bitcast: "fmov",
	}[op]
}

// direct computes v with one instruction that takes its arguments in registers.
func (s *selector) direct(op string, v *ssa.Value) {
	args := []arg{s.def(v)}
	for _, x := range v.Args {
		args = append(args, s.use(x))
	}
	s.emit(op, args...)
}

func (s *selector) selectUnary(v *ssa.Value) {
	switch x := v.Args[0]; {
	case v.Op == ssa.Neg:
		s.emit("neg", append([]arg{s.def(v)}, s.shifted(x)...)...)
	case v.Type != ssa.Bool:
		s.direct("mvn", v)
	case x.Op.IsComparison() && s.folds(x, x.Op):
		s.emit("cset", s.def(v), word(s.setFlags(x).opposite().String()))
	default:
		s.emit("eor", s.def(v), s.use(x), imm(1))
	}
}

func (s *selector) selectBinary(v *ssa.Value) {
	if amount, ok := constantShift(v); ok {
		s.emit(shiftName(v.Op), s.def(v), s.use(v.Args[0]), imm(amount))
		return
	}
	x, y := s.operands(v)
	switch v.Op {
	case ssa.Add:
		s.selectSum(v, x, y, "add", "sub", "madd")
	case ssa.Sub:
		s.selectSum(v, x, y, "sub", "add", "msub")
	case ssa.Mul:
		s.selectProduct(v, x, y)
	case ssa.Div:
		s.direct("sdiv", v)
	case ssa.UDiv:
		s.direct("udiv", v)
	case ssa.Rem:
		s.selectRemainder(v, "sdiv")
	case ssa.URem:
		s.selectRemainder(v, "udiv")
	case ssa.MulHigh:
		s.direct("smulh", v)
	case ssa.UMulHigh:
		s.direct("umulh", v)
	case ssa.Shl, ssa.Shr, ssa.UShr:
		s.selectShift(v, x, y)
	case ssa.And:
		s.selectAnd(v, x, y)
	case ssa.Or:
		s.selectLogical(v, x, y, "orr", "orn")
	case ssa.Xor:
		s.selectLogical(v, x, y, "eor", "eon")
	}
}

// operands returns v's two arguments. If they may change places, the one that an
// instruction can fold comes second.
func (s *selector) operands(v *ssa.Value) (x, y *ssa.Value) {
	x, y = v.Args[0], v.Args[1]
	if v.Op.IsCommutative() && s.foldRank(x) > s.foldRank(y) {
		return y, x
	}
	return x, y
}

func (s *selector) foldRank(v *ssa.Value) int {
	switch {
	case v.Op == ssa.Const:
		return 3
	case s.foldsAsShift(v):
		return 2
	case s.folds(v, ssa.Mul) || s.folds(v, ssa.Not) || s.foldsAsExtension(v):
		return 1
	}
	return 0
}

func shiftName(op ssa.Op) string {
	return [...]string{ssa.Mul: "lsl", ssa.Shl: "lsl", ssa.Shr: "asr", ssa.UShr: "lsr"}[op]
}

// constantShift reports whether v shifts by a constant, as a product with a power of two does.
func constantShift(v *ssa.Value) (amount int64, ok bool) {
	switch {
	case len(v.Args) != 2 || !v.Type.IsInt() || v.Args[1].Op != ssa.Const:
		return 0, false
	case v.Op == ssa.Mul:
		return log2(lowBits(v.Args[1].Int, viewOf(v.Type)))
	}
	return v.Args[1].Int & (viewOf(v.Type).bits() - 1), ssa.Shl <= v.Op && v.Op <= ssa.UShr
}

func (s *selector) foldsAsShift(v *ssa.Value) bool {
	_, ok := constantShift(v)
	return ok && s.folds(v, v.Op)
}

// shifted returns v as the last operand of an instruction that can shift it.
func (s *selector) shifted(v *ssa.Value) []arg {
	if amount, _ := constantShift(v); s.foldsAsShift(v) {
		return []arg{s.use(v.Args[0]), modifier(shiftName(v.Op), amount)}
	}
	return []arg{s.use(v)}
}

// foldsAsExtension reports whether v widens 32 bits to 64, as sums and addresses can.
func (s *selector) foldsAsExtension(v *ssa.Value) bool {
	return v.Op == ssa.Extend && v.As.Size() == 4 && !isFreeConversion(v) && s.isNear(v)
}

// scaled returns v times two to the exponent, at most 4, as the last operand of a sum or address.
func (s *selector) scaled(v *ssa.Value, exponent int64) []arg {
	switch {
	case s.foldsAsExtension(v) && v.As.IsUnsigned():
		return []arg{s.use(v.Args[0]).as('w'), modifier("uxtw", exponent)}
	case s.foldsAsExtension(v):
		return []arg{s.use(v.Args[0]).as('w'), modifier("sxtw", exponent)}
	case exponent == 0:
		return []arg{s.use(v)}
	}
	return []arg{s.use(v), modifier("lsl", exponent)}
}

// addend returns y as the last operand of op, or its negation as that of opposite.
func (s *selector) addend(y *ssa.Value, op, opposite string) (string, []arg) {
	switch {
	case y.Op == ssa.Const:
		op, last := s.constantAddend(y.Int, viewOf(y.Type), op, opposite)
		return op, []arg{last}
	case s.foldsAsExtension(y):
		return op, s.scaled(y, 0)
	}
	return op, s.shifted(y)
}

func (s *selector) constantAddend(n int64, v view, op, opposite string) (string, arg) {
	switch {
	case isAddImmediate(n):
		return op, imm(n)
	case isAddImmediate(-n):
		return opposite, imm(-n)
	}
	return op, s.integer(n, v)
}

func (s *selector) selectSum(v, x, y *ssa.Value, op, opposite, withProduct string) {
	if s.folds(y, ssa.Mul) && !s.foldsAsShift(y) {
		s.emit(withProduct, s.def(v), s.use(y.Args[0]), s.use(y.Args[1]), s.useOrZero(x))
		return
	}
	op, last := s.addend(y, op, opposite)
	s.emit(op, append([]arg{s.def(v), s.use(x)}, last...)...)
}

func (s *selector) selectProduct(v, x, y *ssa.Value) {
	if n, ok := log2(uint64(y.Int - 1)); ok && y.Op == ssa.Const && y.Int > 0 {
		s.emit("add", s.def(v), s.use(x), s.use(x), modifier("lsl", n))
		return
	}
	s.direct("mul", v)
}

func (s *selector) selectRemainder(v *ssa.Value, divide string) {
	x, y := s.use(v.Args[0]), s.use(v.Args[1])
	s.emit("msub", s.def(v), s.compute(v.Type, divide, x, y), y, x)
}

func (s *selector) selectShift(v, x, y *ssa.Value) {
	if mask := viewOf(v.Type).bits() - 1; y.Op == ssa.And && y.Args[1].IsConst(mask) {
		y = y.Args[0] // the instruction masks it anyway
	}
	s.emit(shiftName(v.Op), s.def(v), s.use(x), s.use(y))
}

func (s *selector) selectAnd(v, x, y *ssa.Value) {
	width, isMask := log2(uint64(y.Int + 1))
	lowest, _ := constantShift(x)
	if y.Op == ssa.Const && isMask && width > 0 &&
		(x.Op == ssa.Shr || x.Op == ssa.UShr) && s.foldsAsShift(x) && lowest+width <= viewOf(v.Type).bits() {
		s.emit("ubfx", s.def(v), s.use(x.Args[0]), imm(lowest), imm(width))
		return
	}
	s.selectLogical(v, x, y, "and", "bic")
}

func (s *selector) selectLogical(v, x, y *ssa.Value, op, withNot string) {
	if v.Type != ssa.Bool && s.folds(y, ssa.Not) {
		op, y = withNot, y.Args[0]
		s.emit(op, append([]arg{s.def(v), s.use(x)}, s.shifted(y)...)...)
		return
	}
	s.emit(op, append([]arg{s.def(v), s.use(x)}, s.logicalOperand(y)...)...)
}

func (s *selector) logicalOperand(y *ssa.Value) []arg {
	if view := viewOf(y.Type); y.Op == ssa.Const && isLogicalImmediate(y.Int, view) {
		return []arg{imm(int64(lowBits(y.Int, view)))}
	}
	return s.shifted(y)
}

// extract extends into to the integer of type t that is offset bytes into from.
func (s *selector) extract(to, from arg, t ssa.Type, offset int) {
	op := "sbfx"
	if t.IsUnsigned() {
		op = "ubfx"
	}
	s.emit(op, to.as('x'), from.as('x'), imm(int64(8*offset)), imm(int64(8*t.Size())))
}

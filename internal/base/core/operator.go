package core

// Op is the operation of a Unary or Binary node.
type Op uint8

const (
	// Arithmetic, on two ints, floats or Integers of one type. Ints wrap. Floats are
	// IEEE 754 and never fused. Div truncates and Rem takes the dividend's sign; for
	// ints and Integers a zero divisor is a DivisionFault, and the least int over -1
	// gives itself, remainder 0. Rem of floats is C's fmod.
	Add Op = iota
	Sub
	Mul
	Div
	Rem

	// On two I64s; the ValueFault IntegerOverflow where the exact result does not fit.
	AddChecked
	SubChecked
	MulChecked

	// Bitwise, on two ints of one type, or on two Bools, both evaluated.
	And
	Or
	Xor
	// Shifts, on two ints of one type. The count is taken modulo the width, and
	// Shr follows the type's sign.
	Shl
	Shr

	// Comparisons, on two scalars, Integers or texts of one type, giving a Bool.
	// Pointers are unsigned, texts go byte by byte, and with a NaN only Ne is true.
	// For anything else see the built-ins Equal and Order.
	Eq
	Ne
	Lt
	Le
	Gt
	Ge

	// Unary.
	Neg  // of an int (wrapping), a float or an Integer
	Not  // of a Bool, or of an int's bits
	Abs  // of a float
	Sqrt // of a float
	Len  // of a String in runes, or of Bytes, a list, a map or a set, as an I64
)

var opNames = [...]string{
	"add", "sub", "mul", "div", "rem", "add.checked", "sub.checked", "mul.checked", "and", "or", "xor", "shl", "shr",
	"eq", "ne", "lt", "le", "gt", "ge", "neg", "not", "abs", "sqrt", "len",
}

func (op Op) String() string { return opNames[op] }

// IsComparison reports whether op is one of Eq to Ge.
func (op Op) IsComparison() bool { return Eq <= op && op <= Ge }

// IsChecked reports whether op faults on overflow.
func (op Op) IsChecked() bool { return AddChecked <= op && op <= MulChecked }

// InfixOp returns the operation that C spells as text.
func InfixOp(text string) (op Op, ok bool) {
	for op, spelling := range infixSpellings {
		if spelling == text && text != "" {
			return Op(op), true
		}
	}
	return 0, false
}

var infixSpellings = [...]string{
	Add: "+", Sub: "-", Mul: "*", Div: "/", Rem: "%", And: "&", Or: "|", Xor: "^", Shl: "<<", Shr: ">>",
	Eq: "==", Ne: "!=", Lt: "<", Le: "<=", Gt: ">", Ge: ">=",
}

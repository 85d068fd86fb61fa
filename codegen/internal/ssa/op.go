package ssa

// Op is what a Value does. Below, x, y and z are its Args, and an int is an I32 or an I64.
type Op uint8

const (
	// Constants. Equal ones are one *Value, which is in no block.
	Const    Op = iota // the bits Int: 0 or 1 for a Bool, sign-extended for an I32 or F32
	Addr               // the address of Symbol
	SlotAddr           // the address of Func.Slots[Int]

	Param // parameter number Int
	Phi   // Args[i] on coming from Block.Preds[i]

	// Arithmetic on two ints, which wraps, or on two floats, which is never fused.
	Add
	Sub
	Mul
	Div // signed or float. Of ints, y must not be 0, nor -1 if x is the least int.
	// On two ints.
	Rem      // takes the sign of x, and has the conditions of Div
	UDiv     // y must not be 0
	URem     // y must not be 0
	MulHigh  // the upper half of the signed product of two I64s
	UMulHigh // the upper half of the unsigned product of two I64s
	Shl      // shifts take y modulo the width
	Shr      // copies the sign
	UShr
	// On two ints or two Bools.
	And
	Or
	Xor

	// Tests of two values of one type, giving a Bool. With a NaN only Ne is true.
	Eq  // of any type
	Ne  // of any type
	Lt  // of signed ints or floats
	Le  // of signed ints or floats
	ULt // of unsigned ints or Ptrs
	ULe // of unsigned ints or Ptrs
	// Whether the signed Add, Sub or Mul of two I64s wraps. The result itself is a
	// separate value; a back end may compute both at once.
	AddOverflows
	SubOverflows
	MulOverflows

	// On one value.
	Neg  // of an int or a float
	Not  // of a Bool, or of an int's bits
	Abs  // of a float
	Sqrt // of a float

	// Conversions of x to Type.
	Extend       // the low bits of an int or Bool, read as an As, to a wider int
	Truncate     // an I64 to an I32
	IntToFloat   // rounds to nearest
	UIntToFloat  // rounds to nearest
	FloatToInt   // toward zero, saturating; NaN gives 0
	FloatToUInt  // toward zero, saturating; NaN gives 0
	FloatToFloat // between F32 and F64
	Bitcast      // among I64, Ptr and F64, or between I32 and F32

	Select  // y if the Bool x holds, else z
	Advance // the Ptr x plus the I64 y times Int bytes, wrapping

	// Memory at the Ptr x plus Int bytes, which holds an As and is of the given Class.
	// With a nil Class it need not be aligned. A Bool is a byte, 0 or 1.
	Load  // a narrow As or an I32 is extended to Type, which is either int
	Store // writes y, or its low bits if As is narrower

	// Call calls the Ptr x with the other Args, by Sig. With one result it has that
	// type; otherwise it is Void. If it has a Class it writes only memory of that class,
	// and memory that the function has not seen yet.
	Call
	// Result is result number Int of the Call x, which has several. The Results of a
	// call come straight after it; unused ones may be missing.
	Result

	// The ends of blocks.
	Jump   // to Succs[0]
	Branch // to Succs[0] if the Bool x holds, else to Succs[1]
	Switch // on the int x, by Cases; any other value goes to Succs[0]
	Return // gives Args
	// TailCall is a Call, and a Return of its results, in constant space whatever the
	// number of arguments. Neither function follows C's convention, both have the same
	// results, at most two, and the caller's slots are gone.
	TailCall
	Unreachable // is never reached

	// Copy is x. It is what Value.Replace leaves, until Func.Canonicalize removes it.
	Copy
	// Reading and writing variable number Int. These exist only inside a Builder.
	getVar
	setVar
)

var opNames = [...]string{
	"const", "addr", "slot", "param", "phi",
	"add", "sub", "mul", "div", "rem", "udiv", "urem", "mulhigh", "umulhigh", "shl", "shr", "ushr", "and", "or", "xor",
	"eq", "ne", "lt", "le", "ult", "ule", "add.overflows", "sub.overflows", "mul.overflows",
	"neg", "not", "abs", "sqrt",
	"extend", "truncate", "int.to.float", "uint.to.float", "float.to.int", "float.to.uint", "float.to.float", "bitcast",
	"select", "advance", "load", "store", "call", "result",
	"jump", "branch", "switch", "return", "tailcall", "unreachable", "copy", "get", "set",
}

func (op Op) String() string { return opNames[op] }

// IsConstant reports whether op is Const, Addr or SlotAddr.
func (op Op) IsConstant() bool { return op <= SlotAddr }

// IsComparison reports whether op is one of Eq to ULe.
func (op Op) IsComparison() bool { return Eq <= op && op <= ULe }

// IsOverflowTest reports whether op is one of AddOverflows to MulOverflows.
func (op Op) IsOverflowTest() bool { return AddOverflows <= op && op <= MulOverflows }

// IsPure reports whether op computes its result from its Args alone, and does nothing else.
func (op Op) IsPure() bool { return Add <= op && op <= Advance }

// IsEnd reports whether op ends a block.
func (op Op) IsEnd() bool { return Jump <= op && op <= Unreachable }

// IsCommutative reports whether x and y can change places.
func (op Op) IsCommutative() bool {
	switch op {
	case Add, Mul, MulHigh, UMulHigh, And, Or, Xor, Eq, Ne, AddOverflows, MulOverflows:
		return true
	}
	return false
}

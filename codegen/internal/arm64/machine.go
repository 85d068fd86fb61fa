package arm64

import (
	"slices"

	"pentaglot/codegen/internal/regalloc"
	"pentaglot/codegen/internal/ssa"
)

// Registers 0 to 30 are x0 to x30, and 32 to 63 are v0 to v31.
const (
	x0           regalloc.Reg = 0
	resultBuffer regalloc.Reg = 8 // where C wants the address for a large result
	lastVolatile regalloc.Reg = 14
	spareTarget  regalloc.Reg = 16 // for an indirect call whose arguments take all the others
	temp         regalloc.Reg = 17 // free while making a float constant or a frame
	link         regalloc.Reg = 30 // free once the frame exists; reaches its far parts
	zero         regalloc.Reg = 31
	v0           regalloc.Reg = 32
)

const (
	intClass regalloc.Class = iota
	floatClass
)

// banks omits x18, which Darwin reserves. The argument registers come last, so
// that they stay free for the values that are wanted in them.
var banks = []regalloc.Bank{
	intClass: {
		Volatile:  []regalloc.Reg{9, 10, 11, 12, 13, 14, 8, 7, 6, 5, 4, 3, 2, 1, 0},
		Preserved: []regalloc.Reg{19, 20, 21, 22, 23, 24, 25, 26, 27, 28},
		Scratch:   []regalloc.Reg{15, spareTarget, temp},
	},
	floatClass: {
		Volatile:  []regalloc.Reg{48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 39, 38, 37, 36, 35, 34, 33, 32},
		Preserved: []regalloc.Reg{40, 41, 42, 43, 44, 45, 46, 47},
		Scratch:   []regalloc.Reg{62, 63},
	},
}

func classOf(t ssa.Type) regalloc.Class {
	if t.IsFloat() {
		return floatClass
	}
	return intClass
}

// A view is the letter by which an instruction names part of a register.
type view byte

func viewOf(t ssa.Type) view {
	switch t {
	case ssa.I64, ssa.Ptr:
		return 'x'
	case ssa.F32:
		return 's'
	case ssa.F64:
		return 'd'
	}
	return 'w'
}

// wholeView names all that we ever keep in r.
func wholeView(r regalloc.Reg) view {
	if r >= v0 {
		return 'd'
	}
	return 'x'
}

func (v view) bits() int64 {
	if v == 'x' || v == 'd' {
		return 64
	}
	return 32
}

// A function is machine code before register allocation. Its blocks and their
// instructions run parallel to those of alloc.
type function struct {
	blocks    []*block
	alloc     regalloc.Func
	constants map[regalloc.Value]constant
	slots     []int // sizes, as in ssa.Func
	outgoing  int   // the bytes of stack that its calls need
}

type block struct {
	index  int
	cold   bool
	params []regalloc.Value
	code   []instr // the last one ends the block
	edges  []edge
}

type edge struct {
	to   *block
	args []regalloc.Value
}

// An instr is one instruction. Its operands are those of its args that are
// virtual registers, in order, or else the fixed registers of a call or return.
type instr struct {
	op     string
	args   []arg
	role   role
	origin *ssa.Value // for the comment that quotes the source
	table  []int      // of a jumpTable: the edge for each index
}

type role uint8

const (
	plain       role = iota
	call             // a call that returns
	marker           // has operands but no text: the function's entry, or a jump
	conditional      // takes the first edge or the second; its label is added last
	jumpTable
	leave // a return or tail call, which first drops the frame
)

// An arg is one of the comma-separated parts of an instruction.
type arg struct {
	kind   argKind
	view   view
	opens  bool // it begins the bracketed address, which runs to the last arg
	area   area
	size   uint8
	value  regalloc.Value
	number int64
	text   string
}

type argKind uint8

const (
	argUse argKind = iota
	argDef
	argFixedUse // value is in register number; not printed
	argFixedDef
	argReg      // register number
	argImm      // number
	argWord     // text, such as a condition
	argModifier // text and number, as in "lsl #3"
	argSymbol   // text
	argFrame    // the address number bytes into area, for an access of size bytes
)

func imm(n int64) arg                   { return arg{kind: argImm, number: n} }
func word(text string) arg              { return arg{kind: argWord, text: text} }
func modifier(name string, n int64) arg { return arg{kind: argModifier, text: name, number: n} }
func reg(r regalloc.Reg, v view) arg    { return arg{kind: argReg, view: v, number: int64(r)} }

// as names the same register by another view.
func (a arg) as(v view) arg {
	a.view = v
	return a
}

// defined turns a use of a virtual register into its definition.
func (a arg) defined() arg {
	a.kind = argDef
	return a
}

// based makes a register the base of an address.
func (a arg) based() arg {
	a.opens = true
	return a
}

// in demands a register for a use or definition.
func (a arg) in(r regalloc.Reg) arg {
	a.kind += argFixedUse - argUse
	a.number = int64(r)
	return a
}

// An area is a part of the stack frame. Its place is known only after allocation.
type area uint8

const (
	noArea area = iota
	outgoingArea
	spillArea
	slotArea
	incomingArea
)

// A constant is a value that a few instructions can make from nothing: the
// address of symbol, the address that is bits into area, or else just bits.
type constant struct {
	symbol ssa.Symbol
	area   area
	bits   int64
	float  view // 's' or 'd' if it belongs in a float register
}

// A condition is a test of the flags. Each is next to its opposite.
type condition uint8

const (
	eq condition = iota
	ne
	hs
	lo
	mi
	pl
	vs
	vc
	hi
	ls
	ge
	lt
	gt
	le
)

var conditionNames = [...]string{"eq", "ne", "hs", "lo", "mi", "pl", "vs", "vc", "hi", "ls", "ge", "lt", "gt", "le"}

func conditionNamed(name string) condition { return condition(slices.Index(conditionNames[:], name)) }

func (c condition) String() string      { return conditionNames[c] }
func (c condition) opposite() condition { return c ^ 1 }

// swapped is the condition that means the same with the integers exchanged.
func (c condition) swapped() condition {
	return [...]condition{eq: eq, ne: ne, lt: gt, le: ge, lo: hi, ls: hs}[c]
}

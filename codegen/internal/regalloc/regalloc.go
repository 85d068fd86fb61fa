// Package regalloc gives registers to the values of a function in SSA form.
// It knows no instruction set: it sees uses, definitions and lists of
// registers. Call [Allocate], which fills in every operand's register and the
// moves to make around instructions and along edges.
//
// The steps, a file each, all take time close to linear in the function:
//
//	flow.go      numbers the program points, finds loops, guesses frequencies
//	liveness.go  finds the spans of points over which each value lives
//	webs.go      joins block parameters with their arguments, so that no move is needed
//	assign.go    gives registers to the busiest webs first
//	split.go     cuts a web that got none into loops, then into runs of uses
//	pressure.go  says which webs to cut at once, for the sake of crowded loops
//	slots.go     gives stack slots to the webs that need them
//	resolve.go   finds the moves that join the pieces together
//	parallel.go  orders moves that are meant to happen at once
//
// Wherever a value has no register it is at home: in its stack slot, or nowhere
// if it is a constant. Calls block no register. A value may cross one in a
// volatile register, at the price of a store and a load around it, which is
// weighed against a preserved register and against staying at home. So a call
// on a cold path costs the hot path nothing.
package regalloc

// A Reg is a machine register, numbered from 0 to 63.
type Reg uint8

const (
	maxRegs     = 64
	noReg   Reg = 255
)

// A RegSet has bit r set for each register r in it.
type RegSet uint64

// Has reports whether r is in the set.
func (s RegSet) Has(r Reg) bool { return s>>r&1 != 0 }

// A Class indexes the list of banks given to [Allocate].
type Class uint8

// A Bank lists the registers of one class, each list in order of preference.
type Bank struct {
	Volatile  []Reg // destroyed by calls
	Preserved []Reg // kept by calls; the function must save those it uses
	// Scratch registers are never assigned. They carry operands that are at
	// home, so there must be one for each use an instruction can have, and at
	// least two. A fixed operand may name any but the first.
	Scratch []Reg
}

// A Value indexes [Func.Values].
type Value int32

const noValue Value = -1

// A ValueInfo describes a value.
type ValueInfo struct {
	Class Class
	// A Constant has no definition and no stack slot: a move can make it anew
	// wherever it is wanted. It may be given a register for the length of a loop.
	Constant bool
	// A Costly constant takes several instructions, so nearby uses may share it too.
	Costly bool
}

// A Func is a function whose values are each defined once.
type Func struct {
	Values []ValueInfo
	// Blocks are all reachable and in reverse postorder; nothing jumps to the
	// first. The code is best when each loop's blocks are together.
	Blocks []Block
	// OwnSlots keeps values from sharing a stack slot, for a function that may be
	// resumed at an earlier point, as by longjmp.
	OwnSlots bool
}

// A Block is a run of instructions. The last, which leaves it, defines nothing.
type Block struct {
	Params []Value
	Instrs []Instr
	Succs  []Edge
	Cold   bool
	// Frameless blocks are meant to run before the prologue (shrink-wrapping), so
	// they avoid stack slots and preserved registers. This is not a promise.
	Frameless bool
}

// An Edge leads to a block and gives its parameters their values.
type Edge struct {
	To    int
	Args  []Value
	Moves []Move // result: to be made, in order, when the edge is taken
}

// An Instr reads all its uses and then writes its definitions.
type Instr struct {
	Operands      []Operand
	Call          bool   // it destroys the volatile and scratch registers
	Before, After []Move // result: to be made, in order, around it
}

// An Operand is a use or definition of a value.
type Operand struct {
	Value Value
	Def   bool
	// Fixed demands the register Reg. It is for instructions across which no
	// volatile register is kept: calls, whose operands must all be fixed, the
	// function's first instruction, and those that leave the function.
	Fixed bool
	Reg   Reg // result, unless Fixed
}

// A Move copies a value. Either end is a register, and only From can be a constant.
type Move struct {
	To, From Location
	Class    Class
}

// A Location is a register, a stack slot or a constant.
type Location int32

func inReg(r Reg) Location        { return Location(r) }
func inSlot(slot int) Location    { return Location(maxRegs + slot) }
func asConstant(v Value) Location { return Location(^v) }

// Reg returns the register that l is, if it is one.
func (l Location) Reg() (Reg, bool) { return Reg(l), l.isReg() }

// Slot returns the number of the stack slot that l is, if it is one.
func (l Location) Slot() (int, bool) { return int(l - maxRegs), l >= maxRegs }

// Constant returns the constant that l is, if it is one.
func (l Location) Constant() (Value, bool) { return Value(^l), l < 0 }

func (l Location) isReg() bool { return 0 <= l && l < maxRegs }

// A Result says what a function's frame must hold.
type Result struct {
	Slots int    // stack slots, numbered from 0, each big enough for any register
	Saved RegSet // the preserved registers in use
}

// Allocate fills in the result fields of f.
func Allocate(f *Func, banks []Bank) Result {
	a := &allocator{Func: f, banks: banks, flow: newFlow(f)}
	for _, bank := range banks {
		for _, r := range bank.Preserved {
			a.preserved |= 1 << r
		}
	}
	a.findUses()
	a.findSpans()
	a.joinWebs()
	a.findCrowdedLoops()
	a.assignRegisters()
	a.assignSlots()
	a.resolve()
	return a.result
}

type allocator struct {
	*Func
	*flow
	banks          []Bank
	preserved      RegSet
	frameFrequency float64 // how often the frame is made
	values         []valueState
	webs           []*web
	crowded        [][]*loop // by class
	queue          pieceQueue
	occupied       occupancy
	result         Result
}

// valueState is all that the steps learn about one value.
type valueState struct {
	def         point
	uses        []use  // in order, the definition included
	spans       []span // in order
	web         *web
	stays       []stay // where it is in a register; in order once all are assigned
	storedAtDef bool
}

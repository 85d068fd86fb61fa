// Package ssa is the low-level form that both native back ends print. It knows
// numbers, addresses, loads, stores, calls and branches, and nothing of the heap
// or of exceptions. The collector never moves an object and scans stacks and
// registers conservatively, so a pointer into an object is all that keeps it.
//
// A Module holds functions, data and the C symbols they use. A Func is a graph of
// Blocks of Values, each value defined once, and before its uses on every path.
//
// The map: this file has functions, blocks and values, op.go the meaning of each
// operation, type.go the types and calling conventions, and module.go the
// symbols. A Builder makes a function from assignable variables. Dominators and
// Loops analyse one, edit.go changes one, Verify checks one and Print shows it.
package ssa

import (
	"math"

	"pentaglot/internal/base/source"
)

// Func is a function.
type Func struct {
	Linkage
	Sig    *Signature
	At     source.Loc
	Params []*Value
	// Blocks starts with the entry, which has no predecessor. In a finished function
	// all are reachable and in reverse postorder, so each follows its dominators.
	// Layout then keeps loops together and moves the cold blocks to the end.
	Blocks []*Block
	// Slots holds the size in bytes of each piece of stack memory. Each is aligned
	// to 16 bytes, and starts with unknown contents.
	Slots []int
	// NoInline keeps the function out of its callers.
	NoInline bool

	numValues, numBlocks int
	constants            map[constant]*Value
}

// Block is a straight run of values.
type Block struct {
	// ID is unique in the function, and below Func.NumBlocks.
	ID int
	// Phis take their values all at once, on entry.
	Phis   []*Value
	Values []*Value
	// End is one of Jump to Unreachable.
	End *Value
	// No block is twice in Preds, or twice in Succs. Edges may be critical.
	Preds, Succs []*Block
	// Cold marks a block that seldom runs. Finishing a function spreads the mark to
	// blocks that only cold ones reach, and to those that only reach cold ones.
	Cold bool
}

// Value is an operation and its result. Op says which fields matter.
type Value struct {
	// ID is unique in the function, and below Func.NumValues.
	ID   int
	Op   Op
	Type Type
	// As is the type in memory of a Load or Store, and the source type of an Extend.
	As   Type
	Args []*Value
	Int  int64
	// Block is nil for the constants, which are available everywhere. A Param belongs
	// to the entry, but is not among its Values.
	Block *Block

	Symbol Symbol     // of an Addr
	Sig    *Signature // of a Call or TailCall
	Class  *Class     // of a Load, Store or Call
	Cases  []Case     // of a Switch
	// At is the source that the value came from. It may be absent.
	At source.Loc
}

// Case sends one value of a Switch, sign-extended like a Const, to Succs[Succ].
type Case struct {
	Value int64
	Succ  int
}

// Class is a set of places in memory. Accesses of two different classes never
// overlap while an object lives; the nil class overlaps all. Two accesses of one
// class other than nil are aligned, and overlap wholly or not at all.
type Class struct {
	Name string
	// Frozen says that each place is written once, while its object is being made and
	// before any load of it. No later store or call changes it.
	Frozen bool
	// Max, if positive, says that each place holds an int from 0 to Max.
	Max int64
	// Elements says that the places are the elements of arrays in the collected heap.
	Elements bool
	// Volatile says that a store must happen though no load follows.
	Volatile bool
}

// NumValues bounds the IDs of values, for tables indexed by them.
func (f *Func) NumValues() int { return f.numValues }

// NumBlocks bounds the IDs of blocks, for tables indexed by them.
func (f *Func) NumBlocks() int { return f.numBlocks }

// Entry returns the block where the function starts.
func (f *Func) Entry() *Block { return f.Blocks[0] }

// NewBlock adds an empty block.
func (f *Func) NewBlock() *Block {
	b := &Block{ID: f.numBlocks}
	f.numBlocks++
	f.Blocks = append(f.Blocks, b)
	return b
}

// NewValue makes a value that is in no block yet.
func (f *Func) NewValue(op Op, t Type, args ...*Value) *Value {
	f.numValues++
	return &Value{ID: f.numValues - 1, Op: op, Type: t, Args: args}
}

// constant identifies a constant, so that equal ones are one *Value.
type constant struct {
	op     Op
	of     Type
	bits   int64
	symbol Symbol
}

func (f *Func) intern(c constant) *Value {
	v := f.constants[c]
	if v == nil {
		v = f.NewValue(c.op, c.of)
		v.Int, v.Symbol = c.bits, c.symbol
		f.constants[c] = v
	}
	return v
}

// Const returns the constant of a type with the given bits, wrapped to the type.
func (f *Func) Const(t Type, bits int64) *Value {
	return f.intern(constant{op: Const, of: t, bits: t.Wrap(bits)})
}

// Bool returns a Bool constant.
func (f *Func) Bool(truth bool) *Value {
	if truth {
		return f.Const(Bool, 1)
	}
	return f.Const(Bool, 0)
}

// Float returns an F32 or F64 constant.
func (f *Func) Float(t Type, x float64) *Value {
	if t == F32 {
		return f.Const(t, int64(math.Float32bits(float32(x))))
	}
	return f.Const(t, int64(math.Float64bits(x)))
}

// Addr returns the address of a symbol.
func (f *Func) Addr(s Symbol) *Value { return f.intern(constant{op: Addr, of: Ptr, symbol: s}) }

// NewSlot adds stack memory and returns its address.
func (f *Func) NewSlot(size int) *Value {
	f.Slots = append(f.Slots, size)
	return f.SlotAddr(len(f.Slots) - 1)
}

// SlotAddr returns the address of one of Slots.
func (f *Func) SlotAddr(slot int) *Value {
	return f.intern(constant{op: SlotAddr, of: Ptr, bits: int64(slot)})
}

// Float returns the number in a float Const.
func (v *Value) Float() float64 {
	if v.Type == F32 {
		return float64(math.Float32frombits(uint32(v.Int)))
	}
	return math.Float64frombits(uint64(v.Int))
}

// IsConst reports whether v is the Const with these bits.
func (v *Value) IsConst(bits int64) bool { return v.Op == Const && v.Int == bits }

// Callee returns the *Func or *Extern that a Call or TailCall names, or nil if it is indirect.
func (v *Value) Callee() Symbol { return v.Args[0].Symbol }

// All yields the phis, the values and the end of a block, in order.
func (b *Block) All(yield func(*Value) bool) {
	for _, v := range b.Phis {
		if !yield(v) {
			return
		}
	}
	for _, v := range b.Values {
		if !yield(v) {
			return
		}
	}
	yield(b.End)
}

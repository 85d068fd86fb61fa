package ssa

import "slices"

// Type is the type of a value, or of a place in memory.
type Type uint8

const (
	Void Type = iota
	Bool
	I32 // of either sign: operations differ, not types
	I64
	Ptr // any 64 bits, so it may hold a tagged number
	F32
	F64

	// No value has a narrow type. They describe memory, the source of an Extend, and
	// the parameters and results of C, whose values are I32s, extended by the sign.
	I8
	U8
	I16
	U16
	U32 // only as Value.As
)

var typeNames = [...]string{"void", "bool", "i32", "i64", "ptr", "f32", "f64", "i8", "u8", "i16", "u16", "u32"}

func (t Type) String() string { return typeNames[t] }

// Size returns the bytes that a t takes in memory.
func (t Type) Size() int { return int("\x00\x01\x04\x08\x08\x04\x08\x01\x01\x02\x02\x04"[t]) }

// IsInt reports whether t is I32 or I64.
func (t Type) IsInt() bool { return t == I32 || t == I64 }

// IsFloat reports whether t is F32 or F64.
func (t Type) IsFloat() bool { return t == F32 || t == F64 }

// IsNarrow reports whether t is one of I8 to U32.
func (t Type) IsNarrow() bool { return t >= I8 }

// IsUnsigned reports whether a t is extended with zeros.
func (t Type) IsUnsigned() bool { return t == Bool || t == U8 || t == U16 || t == U32 }

// Wide returns the type of the values that stand for a t.
func (t Type) Wide() Type {
	if t.IsNarrow() {
		return I32
	}
	return t
}

// Wrap keeps the bits of n that a t has, and extends them by its sign.
func (t Type) Wrap(n int64) int64 {
	spare := 64 - 8*t.Size()
	switch {
	case t == Bool:
		return n & 1
	case t.IsUnsigned():
		return int64(uint64(n) << spare >> spare)
	}
	return n << spare >> spare
}

// Signature says how a function is called, and what a call can do.
//
// Unless C is set the convention is the back end's own. That has any number of
// parameters and results, none narrow, and allows tail calls.
type Signature struct {
	Params, Results []Type
	Facts           Facts

	// C selects the platform's convention. Narrow types may appear, and whoever
	// receives one from C extends it. There is at most one result, or a ResultStruct.
	// A Func may have this convention, so that C can call it, but is not Variadic.
	C bool
	// Variadic says that Params lists the arguments of one call, of which the callee
	// declares only the first Fixed.
	Variadic bool
	Fixed    int
	// Structs lists, in order, the runs of Params that C sees as one struct by value.
	Structs []Struct
	// ResultStruct, if set, lays out the Results as one struct, given by value.
	ResultStruct *Struct
}

// Struct is a C struct of one or more scalar fields, which are the Params (or
// Results) from First on, one for each of Offsets.
type Struct struct {
	First       int
	Offsets     []int
	Size, Align int
}

// Facts are promises about a callee.
type Facts uint8

const (
	// NoReturn says that it never returns. Its block is cold, and ends in Unreachable.
	NoReturn Facts = 1 << iota
	// ReadOnly says that it returns, and changes nothing: an unused call may be removed.
	ReadOnly
	// Pure is ReadOnly, and says that its results depend on its arguments alone, or on
	// frozen memory.
	Pure
	// Allocates says that it gives a Ptr to new memory of unknown contents, and changes
	// nothing that others can see: a call whose memory is never read may be removed. It
	// must not be moved, since the collector relies on the order in which objects are made.
	Allocates
	// ReturnsTwice says that it is like setjmp: it may return again after the caller has
	// gone on, and then what the caller had at the call must still be there.
	ReturnsTwice
)

// Matches reports whether a call by s may reach a function declared by other.
func (s *Signature) Matches(other *Signature) bool {
	return s.C == other.C && slices.Equal(s.Params, other.Params) && slices.Equal(s.Results, other.Results)
}

// Has reports whether any of the given facts holds.
func (f Facts) Has(some Facts) bool { return f&some != 0 }

package lower

import (
	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/core"
)

// The constants in this file are explained in the runtime's layout.h.

const wordSize = 8

// The tags of a Dyn.
const (
	tagInteger   = 1
	tagI64       = 2
	tagImmediate = 4
	tagMask      = 7
	nilWord      = tagImmediate
)

// Offsets and sizes.
const (
	boxBits = 8

	textSize     = 8
	textLength   = 12
	textBytes    = 16
	textEnd      = 24
	textIndex    = 24
	longTextEnd  = 48
	shortTextMax = 104

	listLength   = 8
	listCapacity = 12
	listItems    = 16
	listEnd      = 24

	tableLength = 8
	entryValue  = 8

	recordFields    = 8
	closureCode     = 8
	closureCaptures = 16

	runNext       = 0
	runEnd        = 8
	runSize       = 16
	maxInlineSize = 128
)

// contents is what the collector may find in an object.
type contents int

const (
	noPointers contents = iota
	olderPointers
	anyPointers
	contentsKinds
)

// builtinTypes have the numbers, and the kinds, of their places here. Void stands for nil.
var builtinTypes = [...]*core.Type{
	core.Void, core.Bool, core.I64, core.U8, core.F64, core.Rune, core.Integer, core.String, core.Bytes, core.Dyn,
}

// The other kinds.
const (
	kindEnum = len(builtinTypes) + iota
	kindList
	kindMap
	kindSet
	kindRecord
	kindFunc
)

// The flags of a type.
const (
	typeImmutable = 1
	typeUnequal   = 2
)

// The cuts of a place's excerpt.
const (
	cutBefore = 1
	cutAfter  = 2
)

const faultKinds = core.ValueFault + 1

func header(typeID, extra int) int64 { return int64(extra)<<32 | int64(typeID) }

// memoryType returns how a t lies in memory, and how C sees it.
func memoryType(t *core.Type) ssa.Type {
	switch t.Kind {
	case core.KindBool:
		return ssa.Bool
	case core.KindInt, core.KindRune, core.KindEnum:
		switch {
		case t.Bits == 64:
			return ssa.I64
		case t.Bits == 32:
			return ssa.I32
		case t.Bits == 16:
			return pick(t.Signed, ssa.I16, ssa.U16)
		}
		return pick(t.Signed, ssa.I8, ssa.U8)
	case core.KindFloat:
		return pick(t.Bits == 32, ssa.F32, ssa.F64)
	case core.KindOrigin, core.KindInteger:
		return ssa.I64
	case core.KindVoid, core.KindNever, core.KindAggregate:
		return ssa.Void
	}
	return ssa.Ptr
}

// valueType returns the type of the SSA values that stand for a t. A narrow int is
// kept extended by its sign.
func valueType(t *core.Type) ssa.Type { return memoryType(t).Wide() }

func pick[T any](first bool, x, y T) T {
	if first {
		return x
	}
	return y
}

// region is a part of every object of one type, or of none in particular.
type region struct {
	of   *core.Type
	name string
	// index is a field's or a capture's.
	index  int
	frozen bool
	// counts says that it holds lengths.
	counts bool
	// elements says that it is reached by an index.
	elements bool
}

// The regions that belong to no type.
var (
	headers   = region{name: "header", frozen: true}
	boxes     = region{name: "box", frozen: true}
	textSizes = region{name: "size", frozen: true, counts: true}
	textRunes = region{name: "length", frozen: true, counts: true}
	textStart = region{name: "bytes", frozen: true}
	textItems = region{name: "byte", frozen: true, elements: true}
	codes     = region{name: "code", frozen: true}
	// runtimeState is all that most of the runtime writes: the allocator, the pending
	// throw and tables.
	runtimeState = region{name: "runtime"}
)

func fieldsOf(t *core.Type, field int) region {
	return region{of: t, name: "field", index: field, frozen: t.Immutable}
}

func capturesAt(i int) region        { return region{name: "capture", index: i, frozen: true} }
func lengthsOf(t *core.Type) region  { return region{of: t, name: "length", counts: true} }
func roomsOf(t *core.Type) region    { return region{of: t, name: "capacity"} }
func storagesOf(t *core.Type) region { return region{of: t, name: "items"} }
func itemsOf(t *core.Type) region    { return region{of: t, name: "item", elements: true} }

// classes gives each region an alias class.
type classes map[region]*ssa.Class

func (c classes) of(r region) *ssa.Class {
	if c[r] == nil {
		name := r.name
		if r.of != nil {
			name = r.of.Name + "." + pick(r.name == "field", fieldName(r.of, r.index), r.name)
		}
		c[r] = &ssa.Class{Name: name, Frozen: r.frozen, Max: pick[int64](r.counts, core.MaxLength, 0), Elements: r.elements}
	}
	return c[r]
}

func fieldName(t *core.Type, i int) string {
	if i < len(t.Fields) {
		return t.Fields[i].Name
	}
	return ""
}

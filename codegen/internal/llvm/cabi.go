package llvm

import (
	"fmt"
	"slices"
	"strings"

	"pentaglot/codegen/internal/ssa"
	"pentaglot/codegen/internal/target"
)

// LLVM assigns registers to scalars, but leaves it to us to take structs apart as
// the platform's C compiler would.

// cSignature is a signature in LLVM's terms.
type cSignature struct {
	sig    *ssa.Signature
	params []passing
	result passing
}

// passing says how one parameter or result travels: as parts, or behind a pointer.
type passing struct {
	first     int         // in Signature.Params
	layout    *ssa.Struct // nil for a scalar
	parts     []string    // types, 8 bytes apart in the struct
	pointee   string      // the type behind the pointer
	attribute string      // of the pointer
}

const (
	largestInRegisters = 16 // bytes of a struct
	x86IntRegisters    = 6
	x86FloatRegisters  = 8
)

func classify(sig *ssa.Signature, t target.Target) cSignature {
	c := cSignature{sig: sig}
	split := splitForX86
	if t.IsArm64() {
		split = splitForArm64
	}
	free := x86Registers{x86IntRegisters, x86FloatRegisters}
	c.result.parts = []string{resultType(sig.Results)}
	if sig.ResultStruct != nil {
		c.result.parts = split(sig.ResultStruct, sig.Results)
	}
	if c.result.parts == nil {
		c.result.pointee, c.result.attribute = byteArray(sig.ResultStruct.Size), "sret"
		free.ints--
	}
	structs := sig.Structs
	for i := 0; i < len(sig.Params); {
		p := passing{first: i}
		if len(structs) == 0 || structs[0].First != i {
			p.parts = []string{strings.TrimSpace(typeName(sig.Params[i]) + " " + extension(sig.Params[i]))}
			free.take(p.parts)
			c.params, i = append(c.params, p), i+1
			continue
		}
		p.layout, structs = &structs[0], structs[1:]
		i += len(p.layout.Offsets)
		p.parts = split(p.layout, sig.Params[p.first:i])
		if t.IsArm64() && p.parts == nil {
			p.pointee = byteArray(p.layout.Size)
		} else if !t.IsArm64() && (p.parts == nil || !free.take(p.parts)) {
			p.parts, p.pointee, p.attribute = nil, byteArray(p.layout.Size), "byval"
		}
		c.params = append(c.params, p)
	}
	return c
}

// extension returns the attribute that makes LLVM widen a t as C expects.
func extension(t ssa.Type) string {
	switch {
	case t.IsUnsigned():
		return "zeroext"
	case t.IsNarrow():
		return "signext"
	}
	return ""
}

// splitForX86 gives an int register to each 8 bytes that hold any int, and a float
// register to the others. It returns nil for a struct that goes in memory.
func splitForX86(s *ssa.Struct, fields []ssa.Type) []string {
	if s.Size > largestInRegisters {
		return nil
	}
	parts := slices.Repeat([]string{"double"}, (s.Size+7)/8)
	for i, field := range fields {
		if !field.IsFloat() {
			parts[s.Offsets[i]/8] = "i64"
		}
	}
	return parts
}

// splitForArm64 makes an array of a struct, which LLVM keeps together in registers or
// on the stack. It returns nil for a struct that goes in memory.
func splitForArm64(s *ssa.Struct, fields []ssa.Type) []string {
	const mostFloats = 4
	mixed := slices.ContainsFunc(fields, func(t ssa.Type) bool { return t != fields[0] })
	switch {
	case fields[0].IsFloat() && !mixed && len(fields) <= mostFloats:
		return []string{fmt.Sprintf("[%d x %s]", len(fields), typeName(fields[0]))}
	case s.Size > largestInRegisters:
		return nil
	}
	return []string{fmt.Sprintf("[%d x i64]", (s.Size+7)/8)}
}

// x86Registers counts the argument registers that are left.
type x86Registers struct{ ints, floats int }

// take uses up registers for all of the parts, or for none.
func (r *x86Registers) take(parts []string) bool {
	left := *r
	for _, part := range parts {
		if part == "float" || part == "double" {
			left.floats--
		} else {
			left.ints--
		}
	}
	if left.ints < 0 || left.floats < 0 {
		return false
	}
	*r = left
	return true
}

func (c cSignature) resultType() string {
	if c.result.pointee != "" {
		return "void"
	}
	return tupleOf(c.result.parts)
}

// paramTypes lists the declared parameters, without attributes.
func (c cSignature) paramTypes() string {
	var types []string
	if c.result.pointee != "" {
		types = append(types, c.result.pointee+"*")
	}
	for _, p := range c.params {
		switch {
		case c.sig.Variadic && p.first >= c.sig.Fixed:
		case p.layout == nil:
			types = append(types, typeName(c.sig.Params[p.first]))
		case p.pointee != "":
			types = append(types, p.pointee+"*")
		default:
			types = append(types, p.parts...)
		}
	}
	if c.sig.Variadic {
		types = append(types, "...")
	}
	return strings.Join(types, ", ")
}

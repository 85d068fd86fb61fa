package arm64

import (
	"slices"

	"pentaglot/codegen/internal/regalloc"
	"pentaglot/codegen/internal/ssa"
	"pentaglot/codegen/internal/target"
)

// A convention decides where arguments and results go.
//
// C functions follow AAPCS64. Apple differs on the stack: named arguments take
// only their own size there, and variadic ones always go there.
//
// Our own convention uses more registers, for results as well, and then 8-byte
// stack slots. Every such call sets aside as much stack as the module's widest
// tail call needs, so a tail call just overwrites the arguments that it was given.
type convention struct {
	apple    bool
	tailArea int
}

// How many registers carry arguments, counting from x0 and from v0.
const (
	cRegisters     = 8
	ownIntRegs     = 15
	ownFloatRegs   = 8
	largestInRegs  = 16 // bytes of a C struct
	mostHFAMembers = 4
)

func newConvention(m *ssa.Module, t target.Target) *convention {
	c := &convention{apple: t.IsDarwin()}
	for _, f := range m.Funcs {
		for _, b := range f.Blocks {
			if b.End.Op == ssa.TailCall {
				c.tailArea = max(c.tailArea, c.plan(b.End.Sig).stack)
			}
		}
	}
	return c
}

// A place is where one scalar travels.
type place struct {
	t       ssa.Type
	onStack bool
	roomy   bool // it has 8 bytes of stack to itself
	packed  bool // it is offset bytes into reg, which holds part of a struct
	reg     regalloc.Reg
	offset  int
	via     int // if it is in a large struct, 1 + the index of that struct's pointer
}

// stored is the type to write. A variadic callee reads a narrow value as an int.
func (p place) stored() ssa.Type {
	if p.roomy && p.t.Size() < 4 {
		return ssa.I32
	}
	return p.t
}

// A pointer is a hidden argument: the address of a struct that is to bytes up the stack.
type pointer struct {
	place
	to int
}

// A plan places everything that one call passes.
type plan struct {
	params, results []place
	pointers        []pointer
	target          regalloc.Reg // holds the address of an indirect call
	stack           int          // bytes, from the stack pointer up
}

func (c *convention) plan(sig *ssa.Signature) plan {
	if sig.C {
		return c.planC(sig)
	}
	params, results := planOwn(sig.Params), planOwn(sig.Results)
	p := plan{
		params: params.places, results: results.places, target: lastVolatile,
		stack: max(params.stack, results.stack, c.tailArea),
	}
	if params.used[intClass] == ownIntRegs {
		p.target = spareTarget
	}
	return p
}

func planOwn(types []ssa.Type) *placer {
	p := &placer{limit: [2]int{ownIntRegs, ownFloatRegs}}
	for _, t := range types {
		p.places = append(p.places, p.scalar(t))
	}
	return p
}

func (c *convention) planC(sig *ssa.Signature) plan {
	type largeStruct struct {
		ssa.Struct
		address place
	}
	var large []largeStruct
	p := &placer{limit: [2]int{cRegisters, cRegisters}, tight: c.apple}
	for structs := sig.Structs; len(p.places) < len(sig.Params); {
		next := len(p.places)
		if c.apple && sig.Variadic && next >= sig.Fixed {
			p.used, p.tight = p.limit, false
		}
		if len(structs) == 0 || structs[0].First != next {
			p.places = append(p.places, p.scalar(sig.Params[next]))
			continue
		}
		if s := structs[0]; !p.smallStruct(s, sig.Params) {
			large = append(large, largeStruct{s, p.scalar(ssa.Ptr)})
			p.places = append(p.places, make([]place, len(s.Offsets))...)
		}
		structs = structs[1:]
	}
	// Large structs are copied to just above the arguments.
	result := plan{params: p.places, target: lastVolatile}
	for _, s := range large {
		copy(result.params[s.First:], result.pointTo(s.address, p.reserve(s.Size, 16), s.Struct, sig.Params))
	}
	r := &placer{limit: p.limit}
	switch s := sig.ResultStruct; {
	case s == nil:
		for _, t := range sig.Results {
			r.places = append(r.places, r.scalar(t))
		}
	case !r.smallStruct(*s, sig.Results):
		r.places = result.pointTo(place{t: ssa.Ptr, reg: resultBuffer}, p.reserve(s.Size, 16), *s, sig.Results)
	}
	result.results, result.stack = r.places, p.stack
	return result
}

// pointTo places the fields of a struct that is at an offset, and passed by its address.
func (p *plan) pointTo(address place, offset int, s ssa.Struct, types []ssa.Type) []place {
	p.pointers = append(p.pointers, pointer{address, offset})
	fields := fieldsAt(offset, s, types)
	for i := range fields {
		fields[i].via = len(p.pointers)
	}
	return fields
}

// A placer hands out registers and stack, from left to right.
type placer struct {
	places      []place
	used, limit [2]int // registers, by class
	stack       int
	tight       bool // a value on the stack takes its own size, not 8 bytes
}

// registers takes n in a row. If there are too few, no later value gets any.
func (p *placer) registers(class regalloc.Class, n int) (first regalloc.Reg, ok bool) {
	first = [...]regalloc.Reg{x0, v0}[class] + regalloc.Reg(p.used[class])
	ok = p.used[class]+n <= p.limit[class]
	p.used[class] = min(p.used[class]+n, p.limit[class])
	return first, ok
}

func (p *placer) reserve(size, align int) (offset int) {
	if !p.tight {
		align = max(align, 8)
	}
	offset = roundUp(p.stack, align)
	p.stack = offset + roundUp(size, align)
	return offset
}

func (p *placer) scalar(t ssa.Type) place {
	if r, ok := p.registers(classOf(t), 1); ok {
		return place{t: t, reg: r}
	}
	return place{t: t, onStack: true, roomy: !p.tight, offset: p.reserve(t.Size(), t.Size())}
}

// smallStruct places the fields of s, unless s must go by its address.
func (p *placer) smallStruct(s ssa.Struct, types []ssa.Type) bool {
	fields := types[s.First:][:len(s.Offsets)]
	switch {
	case isHFA(s, fields):
		if first, ok := p.registers(floatClass, len(fields)); ok {
			for i, t := range fields {
				p.places = append(p.places, place{t: t, reg: first + regalloc.Reg(i)})
			}
		} else {
			p.places = append(p.places, fieldsAt(p.reserve(s.Size, s.Align), s, types)...)
		}
	case s.Size <= largestInRegs:
		if first, ok := p.registers(intClass, roundUp(s.Size, 8)/8); ok {
			for i, offset := range s.Offsets {
				p.places = append(p.places, place{
					t: fields[i], packed: true, reg: first + regalloc.Reg(offset/8), offset: offset % 8,
				})
			}
		} else {
			p.places = append(p.places, fieldsAt(p.reserve(s.Size, 8), s, types)...)
		}
	default:
		return false
	}
	return true
}

// isHFA reports whether s is a homogeneous floating-point aggregate: a few floats of one type.
func isHFA(s ssa.Struct, fields []ssa.Type) bool {
	t := fields[0]
	return t.IsFloat() && len(fields) <= mostHFAMembers && s.Size == len(fields)*t.Size() &&
		!slices.ContainsFunc(fields, func(other ssa.Type) bool { return other != t })
}

func fieldsAt(base int, s ssa.Struct, types []ssa.Type) []place {
	places := make([]place, len(s.Offsets))
	for i, offset := range s.Offsets {
		places[i] = place{t: types[s.First+i], onStack: true, offset: base + offset}
	}
	return places
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }

// Package llvm prints SSA as LLVM IR, for LLVM 14 and later.
//
// Every pointer is an i8*, cast where it is used. Later versions read that as their
// opaque ptr. Version 14 has ptr too, behind a flag, but then crashes on loops whose
// pointers may overlap.
//
// The IR has no undefined behaviour where SSA defines a result: nothing is marked
// nsw or fast, shift counts are masked and conversions saturate.
//
// The map: this file prints the module, data.go its data, function.go the blocks,
// value.go the operations and call.go the calls. tailcall.go guarantees tail calls, and
// cabi.go says how C passes structs.
package llvm

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"pentaglot/codegen/internal/ssa"
	"pentaglot/codegen/internal/target"
)

// Print returns a module as LLVM IR.
func Print(m *ssa.Module, t target.Target) string { return newPrinter(m, t).module(m) }

// Split is Print for a caller that runs the compiler. If there are huge functions it
// puts them in a second text, to be compiled without optimisation, because parts of
// an optimising LLVM take quadratic time even on a function marked optnone.
func Split(m *ssa.Module, t target.Target) (ordinary, huge string) {
	p := newPrinter(m, t)
	if len(p.huge) == 0 {
		return p.module(m), ""
	}
	other := newPrinter(m, t)
	p.part, other.part = ordinaryPart, hugePart
	return p.module(m), other.module(m)
}

// part is which definitions a text has. It declares the others.
type part int

const (
	wholeModule part = iota
	ordinaryPart
	hugePart
)

type printer struct {
	out          strings.Builder
	target       target.Target
	part         part
	huge         map[ssa.Symbol]bool
	tails        tailCalls
	overflowType string
	types        map[ssa.Symbol]string
	intrinsics   map[string]bool // declarations
	classes      []*ssa.Class
	tags         map[*ssa.Class]int
}

func newPrinter(m *ssa.Module, t target.Target) *printer {
	p := &printer{
		target:     t,
		huge:       map[ssa.Symbol]bool{},
		tails:      findTailCalls(m, t),
		types:      map[ssa.Symbol]string{},
		intrinsics: map[string]bool{},
		tags:       map[*ssa.Class]int{},
	}
	for _, f := range m.Funcs {
		if isHuge(f) {
			p.huge[f] = true
		}
	}
	return p
}

// isHuge reports whether LLVM's optimiser would take many seconds over a function. Its
// time grows faster than the function does, and fastest with the number of loops.
func isHuge(f *ssa.Func) bool {
	const largest, perLoop = 12_000, 25
	size := f.Size()
	return size > largest || size > largest/perLoop && size+perLoop*len(f.Loops(f.Dominators()).All) > largest
}

func (p *printer) defines(s ssa.Symbol) bool {
	return p.part == wholeModule || p.huge[s] == (p.part == hugePart)
}

func (p *printer) module(m *ssa.Module) string {
	p.printf("target triple = %q\n\n", p.target.Triple())
	for s := range m.Symbols {
		p.types[s] = p.typeOf(s)
	}
	p.defineOverflowArea(m)
	for _, d := range m.Data {
		if p.defines(d) {
			p.data(d)
		} else {
			p.printf("%s = external hidden global %s, align %d\n", global(d), p.types[d], max(d.Align, 1))
		}
	}
	for _, f := range m.Funcs {
		if p.defines(f) {
			p.function(f)
		} else {
			p.declare(f, f.Sig)
		}
	}
	p.printf("\n")
	for _, e := range m.Externs {
		p.extern(e)
	}
	for _, declaration := range slices.Sorted(maps.Keys(p.intrinsics)) {
		p.printf("declare %s\n", declaration)
	}
	p.metadata()
	return p.out.String()
}

func (p *printer) printf(format string, args ...any) { fmt.Fprintf(&p.out, format, args...) }

func global(s ssa.Symbol) string { return "@" + s.Link().Name }

func (p *printer) linkage(l ssa.Linkage) string {
	switch {
	case l.Exported:
		return "dso_local"
	case p.part != wholeModule:
		return "hidden"
	}
	return "internal"
}

// address returns a symbol as an i8*.
func (p *printer) address(s ssa.Symbol) string {
	return fmt.Sprintf("bitcast (%s* %s to i8*)", p.types[s], global(s))
}

func (p *printer) typeOf(s ssa.Symbol) string {
	switch s := s.(type) {
	case *ssa.Data:
		return p.dataType(s)
	case *ssa.Func:
		return p.functionType(p.tails.declared(s.Sig, s))
	case *ssa.Extern:
		if s.Sig != nil {
			return p.functionType(s.Sig)
		}
	}
	return byteArray(0)
}

func (p *printer) functionType(sig *ssa.Signature) string {
	c := classify(sig, p.target)
	return c.resultType() + " (" + c.paramTypes() + ")"
}

func (p *printer) extern(e *ssa.Extern) {
	if e.Sig == nil {
		p.printf("%s = external dso_local global %s, align 8\n", global(e), p.types[e])
		return
	}
	p.declare(e, e.Sig)
}

func (p *printer) declare(s ssa.Symbol, sig *ssa.Signature) {
	c := classify(p.tails.declared(sig, s), p.target)
	p.printf("declare %s%s %s(%s) nounwind\n", p.tails.convention(sig, s), c.resultType(), global(s), c.paramTypes())
}

// The metadata nodes that every module has. Two for each alias class follow them.
const (
	likelyNode = iota
	unlikelyNode
	aliasRootNode
	firstClassNode
)

// The weights of a warm and a cold edge are those of C's __builtin_expect.
const warmWeight, coldWeight = 2000, 1

// aliasTag returns what to append to an access of a class.
func (p *printer) aliasTag(class *ssa.Class) string {
	if class == nil {
		return ""
	}
	if p.tags[class] == 0 {
		p.tags[class] = firstClassNode + 2*len(p.classes) + 1
		p.classes = append(p.classes, class)
	}
	return fmt.Sprintf(", !tbaa !%d", p.tags[class])
}

func (p *printer) metadata() {
	p.printf("\n!%d = !{!\"branch_weights\", i32 %d, i32 %d}\n", likelyNode, warmWeight, coldWeight)
	p.printf("!%d = !{!\"branch_weights\", i32 %d, i32 %d}\n", unlikelyNode, coldWeight, warmWeight)
	p.printf("!%d = !{!\"pentaglot\"}\n", aliasRootNode)
	for i, class := range p.classes {
		// LLVM merges equal nodes, so the number keeps classes of one name apart.
		tag := p.tags[class]
		p.printf("!%d = !{!%s, !%d, i64 0}\n", tag-1, quoted(fmt.Sprintf("%d %s", i, class.Name)), aliasRootNode)
		p.printf("!%d = !{!%d, !%[2]d, i64 0}\n", tag, tag-1)
	}
}

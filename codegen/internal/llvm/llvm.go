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
// value.go the operations and call.go the calls. cabi.go says how C passes structs.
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
func Print(m *ssa.Module, t target.Target) string {
	p := &printer{target: t, tails: findTailCalls(m), intrinsics: map[string]bool{}, tags: map[*ssa.Class]int{}}
	p.printf("target triple = %q\n\n", t.Triple())
	p.types = map[ssa.Symbol]string{}
	for s := range m.Symbols {
		p.types[s] = p.typeOf(s)
	}
	for _, d := range m.Data {
		p.data(d)
	}
	for _, f := range m.Funcs {
		p.function(f)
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

type printer struct {
	out        strings.Builder
	target     target.Target
	tails      tailCalls
	types      map[ssa.Symbol]string
	intrinsics map[string]bool // declarations
	classes    []*ssa.Class
	tags       map[*ssa.Class]int
}

func (p *printer) printf(format string, args ...any) { fmt.Fprintf(&p.out, format, args...) }

func global(s ssa.Symbol) string { return "@" + s.Link().Name }

func linkage(l ssa.Linkage) string {
	if l.Exported {
		return "dso_local"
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
		return p.functionType(s.Sig)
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
	c := classify(e.Sig, p.target)
	p.printf("declare %s %s(%s) nounwind\n", c.resultType(), global(e), c.paramTypes())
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

// Package llvm prints SSA as LLVM IR, with opaque pointers, for LLVM 14 and later.
//
// The IR has no undefined behaviour where SSA defines a result: nothing is marked
// nsw or fast, shift counts are masked and conversions saturate.
//
// The map: this file prints the module and its data, function.go the blocks,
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

func (p *printer) data(d *ssa.Data) {
	var types, fields []string
	add := func(t, value string) { types, fields = append(types, t), append(fields, t+" "+value) }
	done := 0
	bytesUpTo := func(end int) {
		if end > done {
			add(byteArray(end-done), "c"+quoted(string(d.Bytes[done:end])))
		}
	}
	for _, r := range d.Relocs {
		bytesUpTo(r.Offset)
		if r.Addend == 0 {
			add("ptr", global(r.Symbol))
		} else {
			add("ptr", fmt.Sprintf("getelementptr (i8, ptr %s, i64 %d)", global(r.Symbol), r.Addend))
		}
		done = r.Offset + 8
	}
	bytesUpTo(len(d.Bytes))
	if d.Zeros > 0 || d.Size() == 0 { // empty data still has an address of its own
		add(byteArray(max(d.Zeros, 1)), "zeroinitializer")
	}
	kind, contents := "constant", fields[0]
	if d.Writable {
		kind = "global"
	}
	if len(fields) > 1 {
		contents = fmt.Sprintf("<{ %s }> <{ %s }>", strings.Join(types, ", "), strings.Join(fields, ", "))
	}
	p.printf("%s = %s %s %s, align %d\n", global(d), linkage(d.Linkage), kind, contents, max(d.Align, 1))
}

func byteArray(size int) string { return fmt.Sprintf("[%d x i8]", size) }

func quoted(text string) string {
	const hex = "0123456789ABCDEF"
	out := []byte{'"'}
	for _, c := range []byte(text) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			out = append(out, '\\', hex[c>>4], hex[c&15])
		} else {
			out = append(out, c)
		}
	}
	return string(append(out, '"'))
}

func (p *printer) extern(e *ssa.Extern) {
	if e.Sig == nil {
		p.printf("%s = external dso_local global [0 x i8], align 8\n", global(e))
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

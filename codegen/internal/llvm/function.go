package llvm

import (
	"fmt"
	"strings"

	"pentaglot/codegen/internal/ssa"
)

// largestInlinedInto is the size, in values, of the largest function that LLVM may inline
// calls into. It would otherwise inline any number of functions that are called once.
const largestInlinedInto = 1000

// pageSize is the least size of the guard below a stack.
const pageSize = 4096

// function prints one function.
type function struct {
	*printer
	f       *ssa.Func
	size    int
	allocas strings.Builder
	body    strings.Builder
	temps   int
	// tested holds the arithmetic whose overflow is also tested.
	tested map[arithmetic]bool
}

func (p *printer) function(f *ssa.Func) {
	w := &function{printer: p, f: f, size: f.Size(), tested: findTested(f)}
	for i, size := range f.Slots {
		w.reserve(fmt.Sprintf("%%slot%d", i), size)
	}
	params := w.receiveParams()
	attributes := w.attributes()
	if p.target.IsArm64() && w.mayHaveLargeFrame() {
		w.probeStack()
		attributes += ` noinline "frame-pointer"="all"`
	} else if p.target.IsDarwin() { // Apple's convention wants frame records, for stack traces
		attributes += ` "frame-pointer"="non-leaf"`
	}
	var lines ssa.Lines
	for _, b := range f.Blocks {
		if b != f.Entry() {
			fmt.Fprintf(&w.body, "%v:\n", b)
		}
		for v := range b.All {
			if line := lines.Next(v.At); line != "" {
				w.line("; %s", line)
			}
			w.value(v)
		}
	}
	result := resultType(f.Sig.Results)
	if f.Sig.ResultStruct != nil {
		result = classify(f.Sig, p.target).resultType()
	} else if f.Sig.C && len(f.Sig.Results) == 1 {
		result = strings.TrimSpace(extension(f.Sig.Results[0]) + " " + result)
	}
	p.printf("\ndefine %s %s%s %s(%s) %s {\n%v:\n%s%s}\n", p.linkage(f.Linkage), p.tails.convention(f.Sig, f), result,
		global(f), params, attributes, f.Entry(), w.allocas.String(), w.body.String())
}

// line prints an instruction.
func (w *function) line(format string, args ...any) {
	w.body.WriteString("  ")
	fmt.Fprintf(&w.body, format, args...)
	w.body.WriteByte('\n')
}

// define prints the instruction that gives v.
func (w *function) define(v *ssa.Value, format string, args ...any) {
	w.line("%s = %s", w.operand(v), fmt.Sprintf(format, args...))
}

// temp prints an instruction and returns the name of its result.
func (w *function) temp(format string, args ...any) string {
	name := w.newTemp()
	w.line("%s = %s", name, fmt.Sprintf(format, args...))
	return name
}

func (w *function) newTemp() string {
	w.temps++
	return fmt.Sprintf("%%t%d", w.temps)
}

// reserve defines a name as the address of stack memory.
func (w *function) reserve(name string, size int) {
	const align = 16
	array := byteArray((size + align - 1) / align * align)
	fmt.Fprintf(&w.allocas, "  %s.array = alloca %s, align %d\n", name, array, align)
	fmt.Fprintf(&w.allocas, "  %s = bitcast %s* %[1]s.array to i8*\n", name, array)
}

// pointerTo casts an i8* operand, and returns it after its new type.
func (w *function) pointerTo(pointee, address string) string {
	if pointee != "i8" {
		address = w.temp("bitcast i8* %s to %s*", address, pointee)
	}
	return pointee + "* " + address
}

func (w *function) receiveParams() string {
	if w.f.Sig.C {
		return w.receiveFromC()
	}
	inRegisters, inMemory := partition(w.f.Params, w.tails.overflow(w.f.Sig, w.f))
	w.receiveOverflow(inMemory)
	params := make([]string, len(inRegisters))
	for i, param := range inRegisters {
		params[i] = w.typed(param)
	}
	return strings.Join(params, ", ")
}

func (w *function) attributes() string {
	attributes := "nounwind"
	if w.huge[w.f] {
		attributes += " noinline optnone"
	} else if w.f.NoInline {
		attributes += " noinline"
	}
	if !w.target.IsArm64() {
		attributes += ` "probe-stack"="inline-asm"`
	}
	return attributes
}

// mayHaveLargeFrame guesses from above, since only LLVM knows what it will spill.
func (w *function) mayHaveLargeFrame() bool {
	bytes := 0
	for _, size := range w.f.Slots {
		bytes += size
	}
	return bytes > pageSize || w.huge[w.f]
}

// probeStack touches each page of an Arm frame from the top, so that the frame cannot
// reach past the guard unnoticed. LLVM does this for Arm only from version 18.
func (w *function) probeStack() {
	loop := fmt.Sprintf("mov x9, x29\n1:\nldr xzr, [x9]\nsub x9, x9, #%d\ncmp sp, x9\nb.lo 1b", pageSize)
	w.line(`call void asm sideeffect %s, "~{x9},~{cc},~{memory}"()`, quoted(loop))
}

func (w *function) end(v *ssa.Value) {
	b := v.Block
	switch v.Op {
	case ssa.Jump:
		w.line("br label %%%v", b.Succs[0])
	case ssa.Branch:
		w.line("br %s, label %%%v, label %%%v%s", w.typed(v.Args[0]), b.Succs[0], b.Succs[1], branchWeights(b))
	case ssa.Switch:
		w.line("switch %s, label %%%v [", w.typed(v.Args[0]), b.Succs[0])
		for _, c := range v.Cases {
			w.line("  %s %d, label %%%v", typeName(v.Args[0].Type), c.Value, b.Succs[c.Succ])
		}
		w.line("]")
	case ssa.Return:
		if w.f.Sig.ResultStruct != nil {
			w.giveStructToC(v.Args)
		} else {
			w.giveResults(v.Args)
		}
	case ssa.TailCall:
		w.tailCall(v)
	case ssa.Unreachable:
		w.line("unreachable")
	}
}

func branchWeights(b *ssa.Block) string {
	switch then, otherwise := b.Succs[0].Cold, b.Succs[1].Cold; {
	case then == otherwise:
		return ""
	case then:
		return fmt.Sprintf(", !prof !%d", unlikelyNode)
	}
	return fmt.Sprintf(", !prof !%d", likelyNode)
}

func (w *function) phi(v *ssa.Value) {
	var pairs []string
	for i, pred := range v.Block.Preds {
		for range edgeCount(pred, v.Block) {
			pairs = append(pairs, fmt.Sprintf("[ %s, %%%v ]", w.operand(v.Args[i]), pred))
		}
	}
	w.define(v, "phi %s %s", typeName(v.Type), strings.Join(pairs, ", "))
}

// edgeCount counts edges as LLVM does, which sees one for each case of a switch.
func edgeCount(from, to *ssa.Block) int {
	count := 0
	for _, c := range from.End.Cases {
		if from.Succs[c.Succ] == to {
			count++
		}
	}
	return max(count, 1)
}

func (w *function) giveResults(results []*ssa.Value) {
	types := w.f.Sig.Results
	switch len(results) {
	case 0:
		w.line("ret void")
	case 1:
		w.line("ret %s %s", typeName(types[0]), w.narrowed(results[0], types[0]))
	default:
		tuple := "undef"
		for i, result := range results {
			tuple = w.temp("insertvalue %s %s, %s, %d", resultType(types), tuple, w.typed(result), i)
		}
		w.line("ret %s %s", resultType(types), tuple)
	}
}

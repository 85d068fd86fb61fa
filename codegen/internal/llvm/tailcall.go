package llvm

import (
	"fmt"

	"pentaglot/codegen/internal/ssa"
	"pentaglot/codegen/internal/target"
)

// tailCalls knows which functions need tailcc. Only that convention guarantees tail
// calls between any two signatures, but it costs each call a stack adjustment.
type tailCalls struct {
	funcs    map[*ssa.Func]bool
	indirect bool // every function whose address is taken has it
	// overflows says that arguments beyond the registers go in the overflow area.
	overflows bool
}

func findTailCalls(m *ssa.Module, machine target.Target) tailCalls {
	t := tailCalls{funcs: map[*ssa.Func]bool{}, overflows: !machine.IsArm64()}
	for _, f := range m.Funcs {
		for _, b := range f.Blocks {
			if b.End.Op != ssa.TailCall {
				continue
			}
			t.funcs[f] = true
			if callee, direct := b.End.Callee().(*ssa.Func); direct {
				t.funcs[callee] = true
			} else {
				t.indirect = true
			}
		}
	}
	taken := m.AddressTaken()
	for f := range taken {
		t.indirect = t.indirect || t.funcs[f]
	}
	for f := range taken {
		t.funcs[f] = t.indirect
	}
	return t
}

// isTailcc reports whether calls of a callee, which may be nil, use tailcc.
func (t tailCalls) isTailcc(sig *ssa.Signature, callee ssa.Symbol) bool {
	f, direct := callee.(*ssa.Func)
	return !sig.C && (t.funcs[f] || !direct && t.indirect)
}

// convention returns the keyword, and a space, for calls of a callee.
func (t tailCalls) convention(sig *ssa.Signature, callee ssa.Symbol) string {
	switch {
	case sig.C:
		return ""
	case t.isTailcc(sig, callee):
		return "tailcc "
	}
	return "fastcc "
}

// On x86-64, LLVM miscompiles tail calls that pass arguments on the stack
// (llvm-project 109279 and 199224). So none does. Arguments beyond the registers
// go in the overflow area, from which the callee loads them first of all.
const overflowArea = "@p..arguments" // no name of ours has two dots together

// overflow lists, in order, the parameters that go in the overflow area.
func (t tailCalls) overflow(sig *ssa.Signature, callee ssa.Symbol) (params []int) {
	if !t.overflows || !t.isTailcc(sig, callee) {
		return nil
	}
	ints, floats := x86IntRegisters, x86FloatRegisters
	for i, param := range sig.Params {
		free := &ints
		if param.IsFloat() {
			free = &floats
		}
		if *free--; *free < 0 {
			params = append(params, i)
		}
	}
	return params
}

// partition divides the arguments or parameters of a call, given its overflow.
func partition[T any](all []T, overflow []int) (inRegisters, inMemory []T) {
	for i, one := range all {
		if len(inMemory) < len(overflow) && overflow[len(inMemory)] == i {
			inMemory = append(inMemory, one)
		} else {
			inRegisters = append(inRegisters, one)
		}
	}
	return inRegisters, inMemory
}

// declared returns a signature as LLVM sees it, without its overflow.
func (t tailCalls) declared(sig *ssa.Signature, callee ssa.Symbol) *ssa.Signature {
	overflow := t.overflow(sig, callee)
	if overflow == nil {
		return sig
	}
	narrowed := *sig
	narrowed.Params, _ = partition(sig.Params, overflow)
	return &narrowed
}

// defineOverflowArea makes room for the widest call, if any needs room.
func (p *printer) defineOverflowArea(m *ssa.Module) {
	words := 0
	for _, f := range m.Funcs {
		words = max(words, len(p.tails.overflow(f.Sig, f)))
		for _, b := range f.Blocks {
			for v := range b.All {
				if v.Sig != nil {
					words = max(words, len(p.tails.overflow(v.Sig, v.Callee())))
				}
			}
		}
	}
	p.overflowType = fmt.Sprintf("[%d x i64]", words)
	switch {
	case words == 0:
	case p.part == hugePart:
		p.printf("%s = external hidden thread_local global %s\n", overflowArea, p.overflowType)
	default:
		p.printf("%s = %s thread_local global %s zeroinitializer\n", overflowArea, p.linkage(ssa.Linkage{}), p.overflowType)
	}
}

// overflowPlace returns a typed pointer to a word of the overflow area.
func (w *function) overflowPlace(word int, t ssa.Type) string {
	place := w.temp("getelementptr %s, %[1]s* %s, i64 0, i64 %d", w.overflowType, overflowArea, word)
	return typeName(t) + "* " + w.temp("bitcast i64* %s to %s*", place, typeName(t))
}

// receiveOverflow defines the parameters that come in the overflow area. The loads
// are volatile so that none is put off, as the collector does not look there.
func (w *function) receiveOverflow(params []*ssa.Value) {
	for i, param := range params {
		w.define(param, "load volatile %s, %s", typeName(param.Type), w.overflowPlace(i, param.Type))
	}
}

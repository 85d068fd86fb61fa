package arm64

import (
	"slices"

	"pentaglot/codegen/internal/regalloc"
)

// A frame is the layout of a function's stack.
//
//	| incoming arguments  |
//	+---------------------+ <- sp on entry
//	| preserved registers |  \
//	| x30, return address |   > saveSize
//	| x29, caller's frame |  /
//	+---------------------+ <- x29
//	| slots               |  \
//	| spilled registers   |   > localSize
//	| outgoing arguments  |  /
//	+---------------------+ <- sp, a multiple of 16
//
// In a small frame with no outgoing arguments, the spills and slots lie above the
// registers instead and count in saveSize, so that one instruction moves sp.
//
// The frame is shrink-wrapped: it is made on the edges that lead from the blocks
// that do without it to those that need it. A leaf may never make it.
type frame struct {
	saved               []regalloc.Reg
	saveSize, localSize int
	start               [incomingArea + 1]int // of each area, from sp
	frameless           []bool                // by block
}

// longestPush is the most that stp and ldp can move sp.
const longestPush = 504

func newFrame(fn *function, needs regalloc.Result) *frame {
	f := &frame{frameless: framelessBlocks(fn, needs)}
	for _, bank := range banks {
		for _, r := range bank.Preserved {
			if needs.Saved.Has(r) {
				f.saved = append(f.saved, r)
			}
		}
	}
	f.start[spillArea] = roundUp(fn.outgoing, 8)
	f.start[slotArea] = roundUp(f.start[spillArea]+8*needs.Slots, 16)
	f.localSize = f.start[slotArea]
	for _, size := range fn.slots {
		f.localSize += roundUp(size, 16)
	}
	f.saveSize = roundUp(16+8*len(f.saved), 16)
	f.start[incomingArea] = f.localSize + f.saveSize
	if fn.outgoing == 0 && f.start[incomingArea] <= longestPush {
		f.start[spillArea] += f.saveSize
		f.start[slotArea] += f.saveSize
		f.saveSize, f.localSize = f.start[incomingArea], 0
	}
	return f
}

// mostPrologues bounds the copies of the prologue in one function.
const mostPrologues = 6

// planShrinkWrap marks the blocks that can run before the prologue: those that no call
// or use of the stack leads to, if the function can be left from them.
func planShrinkWrap(fn *function) {
	framed := make([]bool, len(fn.blocks))
	var work []*block
	need := func(b *block) {
		if !framed[b.index] {
			framed[b.index], work = true, append(work, b)
		}
	}
	for _, b := range fn.blocks {
		if len(fn.slots) > 0 || slices.ContainsFunc(b.code, needsFrame) {
			need(b)
		}
	}
	for i := 0; i < len(work); i++ {
		for _, e := range work[i].edges {
			need(e.to)
		}
	}
	prologues, leaves := 0, false
	for _, b := range fn.blocks {
		if framed[b.index] {
			continue
		}
		leaves = leaves || b.code[len(b.code)-1].role == leave && !b.cold
		for _, e := range b.edges {
			if framed[e.to.index] {
				prologues++
			}
		}
	}
	if leaves && prologues <= mostPrologues {
		for i := range fn.blocks {
			fn.alloc.Blocks[i].Frameless = !framed[i]
		}
	}
}

func needsFrame(in instr) bool {
	return in.role == call || slices.ContainsFunc(in.args, func(a arg) bool { return a.kind == argFrame })
}

// framelessBlocks returns the blocks that planShrinkWrap marked, or none if the
// allocator needed the frame in any of them.
func framelessBlocks(fn *function, needs regalloc.Result) []bool {
	frameless := make([]bool, len(fn.blocks))
	for i, b := range fn.alloc.Blocks {
		frameless[i] = b.Frameless
		if b.Frameless && usesFrame(&fn.alloc, b, needs.Saved) {
			clear(frameless)
			break
		}
	}
	return frameless
}

func usesFrame(f *regalloc.Func, b regalloc.Block, saved regalloc.RegSet) bool {
	inFrame := func(l regalloc.Location) bool {
		r, isReg := l.Reg()
		_, isSlot := l.Slot()
		return isSlot || isReg && saved.Has(r)
	}
	touches := func(m regalloc.Move) bool { return inFrame(m.To) || inFrame(m.From) }
	return slices.ContainsFunc(b.Instrs, func(in regalloc.Instr) bool {
		return slices.ContainsFunc(in.Before, touches) || slices.ContainsFunc(in.After, touches) ||
			slices.ContainsFunc(in.Operands, func(o regalloc.Operand) bool { return saved.Has(o.Reg) })
	}) || slices.ContainsFunc(b.Succs, func(e regalloc.Edge) bool {
		return f.Blocks[e.To].Frameless && slices.ContainsFunc(e.Moves, touches)
	})
}

// probeStep is the most that sp moves without touching the stack, so that a large
// frame cannot step over the guard page.
const probeStep = 4096

func (e *emitter) prologue() {
	e.linef("stp\tx29, x30, [sp, #-%d]!", e.saveSize)
	e.linef("mov\tx29, sp")
	e.transferSaved("stp", "str")
	if steps := e.localSize / probeStep; steps > 0 {
		e.makeInteger(temp, int64(steps))
		e.linef("sub\tsp, sp, #%d", probeStep)
		e.linef("str\txzr, [sp]")
		e.linef("sub\tx17, x17, #1")
		e.linef("cbnz\tx17, .-12")
	}
	if rest := e.localSize % probeStep; rest > 0 {
		e.linef("sub\tsp, sp, #%d", rest)
	}
}

func (e *emitter) epilogue() {
	if e.localSize > 0 {
		e.linef("mov\tsp, x29")
	}
	e.transferSaved("ldp", "ldr")
	e.linef("ldp\tx29, x30, [sp], #%d", e.saveSize)
}

func (e *emitter) transferSaved(pair, single string) {
	sp := word("sp").based()
	for i := 0; i < len(e.saved); i++ {
		r, offset := e.saved[i], imm(int64(16+8*i))
		view := wholeView(r)
		if i+1 < len(e.saved) && wholeView(e.saved[i+1]) == view {
			i++
			e.instruction(pair, reg(r, view), reg(e.saved[i], view), sp, offset)
		} else {
			e.instruction(single, reg(r, view), sp, offset)
		}
	}
}

package arm64

import (
	"slices"

	"pentaglot/codegen/internal/regalloc"
	"pentaglot/codegen/internal/ssa"
)

// An emitter writes the text of a function's blocks, once they have registers.
type emitter struct {
	*writer
	*frame
	fn      *function
	runs    []*run // by block
	entries []int  // by block: how many edges lead to it
	lines   ssa.Lines
	// lastCopy is the latest move between registers, and copiedAt the count just after it.
	lastCopy regalloc.Move
	copiedAt int
	args     []arg // reused
}

// emitBlocks returns a run for each block, and for each edge that needs one of its own.
func emitBlocks(w *writer, fn *function, f *frame) []*run {
	file := w.text
	w.text = nil
	defer func() { w.text = file }()
	e := &emitter{writer: w, frame: f, fn: fn, entries: make([]int, len(fn.blocks))}
	for _, b := range fn.blocks {
		e.runs = append(e.runs, &run{cold: b.cold})
		for _, edge := range b.edges {
			e.entries[edge.to.index]++
		}
	}
	var all []*run
	for i, b := range fn.blocks {
		e.appendTo(e.runs[i], func() { e.block(b, e.runs[i]) })
		all = append(append(all, e.runs[i]), e.edges(b)...)
	}
	return all
}

// edges puts the code of each of b's edges at an end that has no other edge, or else in
// a run of its own. It returns those, ending with the one that may fall through.
func (e *emitter) edges(b *block) (own []*run) {
	from := e.runs[b.index]
	for n, edge := range b.edges {
		to := e.runs[edge.to.index]
		code := func() { e.edge(b.index, &e.fn.alloc.Blocks[b.index].Succs[n]) }
		switch {
		case len(b.edges) == 1 && from.table == nil:
			e.appendTo(from, code)
		case e.entries[edge.to.index] == 1:
			e.appendTo(to, code)
		default:
			to = &run{cold: from.cold || to.cold, succs: []*run{to}}
			e.appendTo(to, code)
			own = append(own, to)
		}
		from.succs = append(from.succs, to)
	}
	if len(own) == 2 && b.edges[0].to.index == b.index+1 {
		slices.Reverse(own)
	}
	return own
}

// appendTo adds to r whatever emit writes.
func (e *emitter) appendTo(r *run, emit func()) {
	e.text, e.count, e.copiedAt = e.text[:0], 0, -1
	emit()
	r.text, r.size = append(r.text, e.text...), r.size+e.count
}

func (e *emitter) edge(from int, edge *regalloc.Edge) {
	if e.frameless[from] && !e.frameless[edge.To] {
		e.prologue()
	}
	e.moves(edge.Moves)
}

func (e *emitter) block(b *block, r *run) {
	framed := !e.frameless[b.index]
	if b.index == 0 && framed {
		e.prologue()
	}
	for n, in := range b.code {
		allocated := &e.fn.alloc.Blocks[b.index].Instrs[n]
		if in.origin != nil && in.role != marker {
			e.comment(e.lines.Next(in.origin.At))
		}
		e.moves(allocated.Before)
		if in.role == leave && framed {
			e.epilogue()
		}
		switch args := e.resolve(in.args, allocated.Operands); in.role {
		case marker:
		case conditional:
			r.branch, r.tested = in.op, string(e.appendArgs(nil, args))
		case jumpTable:
			r.table, r.tested = in.table, string(e.appendArgs(nil, args))
		default:
			e.instruction(in.op, args...)
		}
		e.moves(allocated.After)
	}
}

// resolve puts real registers and addresses in the place of virtual ones.
func (e *emitter) resolve(args []arg, operands []regalloc.Operand) []arg {
	e.args = e.args[:0]
	for _, a := range args {
		switch a.kind {
		case argFixedUse, argFixedDef:
			operands = operands[1:]
		case argUse, argDef:
			a.kind, a.number, operands = argReg, int64(operands[0].Reg), operands[1:]
			e.args = append(e.args, a)
		case argFrame:
			e.args = append(e.args, word("sp").based(), e.frameOffset(a.area, a.number, int(a.size)))
		default:
			e.args = append(e.args, a)
		}
	}
	return e.args
}

// frameOffset returns the distance from sp to a place in the frame, in x30 if it is far.
func (e *emitter) frameOffset(a area, offset int64, size int) arg {
	offset += int64(e.start[a])
	if isOffset(offset, size) {
		return imm(offset)
	}
	e.makeInteger(link, offset)
	return reg(link, 'x')
}

func (e *emitter) moves(moves []regalloc.Move) {
	for _, m := range moves {
		to, toReg := m.To.Reg()
		from, fromReg := m.From.Reg()
		switch value, isConstant := m.From.Constant(); {
		case isConstant:
			e.makeConstant(to, e.fn.constants[value])
		case !toReg:
			e.spill("str", from, m.To)
		case !fromReg:
			e.spill("ldr", to, m.From)
		case e.copiedAt == e.count && m.To == e.lastCopy.From && m.From == e.lastCopy.To:
			// A result that is kept, and at once passed on, is where it should be.
		default:
			e.instruction([...]string{"mov", "fmov"}[m.Class], reg(to, wholeView(to)), reg(from, wholeView(from)))
			e.lastCopy, e.copiedAt = m, e.count
		}
	}
}

func (e *emitter) spill(op string, r regalloc.Reg, at regalloc.Location) {
	slot, _ := at.Slot()
	e.instruction(op, reg(r, wholeView(r)), word("sp").based(), e.frameOffset(spillArea, int64(8*slot), 8))
}

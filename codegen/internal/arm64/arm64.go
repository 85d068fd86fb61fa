// Package arm64 prints an SSA module as assembly for 64-bit Arm, on Linux or
// Darwin. Call [Print]. Each function goes through these steps:
//
//	select*.go   choose instructions, over any number of virtual registers
//	abi.go       says where a call's arguments and results go
//	regalloc     (a package) chooses registers, and the moves between them
//	frame.go     lays out the stack frame and decides which blocks need it
//	emit*.go     write each block's instructions and moves as text
//	layout.go    orders the blocks and writes the branches between them
//
// machine.go has the registers and instructions that these share, immediate.go
// what fits in an instruction, syntax.go how the two systems spell things, and
// data.go the data sections.
//
// A Bool in a register is 0 or 1 over all 64 bits. The upper half of an I32's
// register may hold anything, which makes truncation free.
package arm64

import (
	"pentaglot/codegen/internal/regalloc"
	"pentaglot/codegen/internal/ssa"
	"pentaglot/codegen/internal/target"
)

// Print returns the assembly of m, which it does not change.
func Print(m *ssa.Module, t target.Target) string {
	w := &writer{darwin: t.IsDarwin()}
	w.module(m, newConvention(m, t))
	return string(w.text)
}

func (w *writer) module(m *ssa.Module, convention *convention) {
	w.linef(".text")
	for _, f := range m.Funcs {
		fn := selectInstructions(f, convention)
		planShrinkWrap(fn)
		frame := newFrame(fn, regalloc.Allocate(&fn.alloc, banks))
		w.beginFunction(f)
		layOut(w, emitBlocks(w, fn, frame))
		w.endFunction(f)
	}
	for _, d := range m.Data {
		w.data(d)
	}
	w.endFile()
}

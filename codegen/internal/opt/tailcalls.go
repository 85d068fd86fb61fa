package opt

import (
	"slices"

	"pentaglot/codegen/internal/ssa"
)

// loopTailCalls turns a function's tail calls of itself into jumps to its start.
func loopTailCalls(_ *program, f *ssa.Func) bool {
	isSelfCall := func(b *ssa.Block) bool { return b.End.Op == ssa.TailCall && calledFunc(b.End) == f }
	if !slices.ContainsFunc(f.Blocks, isSelfCall) {
		return false
	}
	header, entry := f.Entry(), f.NewBlock()
	f.Blocks[0], f.Blocks[len(f.Blocks)-1] = entry, header
	f.SetJump(entry, header)
	header.Preds = []*ssa.Block{entry}
	for i, old := range f.Params {
		f.Params[i] = f.CloneValue(old, entry)
		old.Replace(newPhi(f, header, old.Type, f.Params[i]))
	}
	for _, b := range f.Blocks {
		if isSelfCall(b) {
			for i, phi := range header.Phis {
				phi.Args = append(phi.Args, b.End.Args[1+i])
			}
			header.Preds = append(header.Preds, b)
			f.SetJump(b, header)
		}
	}
	return canonicalizeIf(true, f)
}

package opt

import (
	"slices"

	"pentaglot/codegen/internal/ssa"
)

// bypassEmptyBlocks sends jumps and branches past blocks that only jump on.
func bypassEmptyBlocks(_ *program, f *ssa.Func) (changed bool) {
	var edges ssa.Edges
	for _, b := range slices.Backward(f.Blocks[1:]) {
		if len(b.Phis)+len(b.Values) > 0 || b.End.Op != ssa.Jump || b.Succs[0] == b {
			continue
		}
		if edges == nil {
			edges = f.Edges()
		}
		to, index := b.Succs[0], edges[b.ID][0]
		for _, pred := range b.Preds {
			way := slices.Index(pred.Succs[:min(2, len(pred.Succs))], b)
			switch {
			case way < 0 || pred.End.Op == ssa.Switch:
			case slices.Contains(pred.Succs, to):
				if phisAgree(to, index, edges[pred.ID][1-way]) {
					edges[pred.ID][0] = edges[pred.ID][1-way]
					f.SetJump(pred, to)
					changed = true
				}
			case b.Cold && !to.Cold && !pred.Cold: // it is all that marks the edge as cold
			default:
				pred.Succs[way], edges[pred.ID][way] = to, len(to.Preds)
				to.AddPredLike(pred, index)
				changed = true
			}
		}
	}
	return canonicalizeIf(changed, f)
}

func phisAgree(b *ssa.Block, i, j int) bool {
	return !slices.ContainsFunc(b.Phis, func(phi *ssa.Value) bool { return phi.Args[i] != phi.Args[j] })
}

// mergeBlocks joins each run of blocks that control cannot enter or leave midway.
func mergeBlocks(_ *program, f *ssa.Func) (changed bool) {
	var edges ssa.Edges
	merged := make([]bool, f.NumBlocks())
	for _, b := range f.Blocks {
		for !merged[b.ID] && b.End.Op == ssa.Jump && len(b.Succs[0].Preds) == 1 {
			if edges == nil {
				edges = f.Edges()
			}
			next := b.Succs[0]
			for _, phi := range next.Phis {
				phi.Replace(phi.Args[0])
			}
			for _, v := range next.Values {
				b.Append(v)
			}
			moveEnd(edges, next, b)
			merged[next.ID], changed = true, true
		}
	}
	return canonicalizeIf(changed, f)
}

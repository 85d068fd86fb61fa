package opt

import (
	"slices"

	"pentaglot/codegen/internal/ssa"
)

// Limits on the code that separateSlowPaths copies.
const (
	fewestSlowJoins  = 2
	largestSeparated = 500
)

// separateSlowPaths keeps the rare case of an operation, such as a sum of big
// integers, from rejoining the common one. It goes on in a cold copy of the code
// instead, as far as the next loop header. What the warm code has tested then stays
// known to it, so most of its later tests of tags and ranges can go.
func separateSlowPaths(_ *program, f *ssa.Func) bool {
	if !slices.ContainsFunc(f.Blocks, isSlowJoin) {
		return false
	}
	nest, room := findLoops(f), largestCaller-f.Size()
	var outside []*ssa.Block
	if len(nest.All) == 0 { // otherwise the time is in the loops
		outside = f.Blocks
	}
	levels := [][]*ssa.Block{outside}
	for _, l := range nest.All {
		levels = append(levels, l.Blocks)
	}
	var copied []*ssa.Block
	isCopied := make([]bool, f.NumBlocks())
	for _, level := range levels {
		if size := warmSize(level); size <= min(largestSeparated, room) && countFunc(level, isSlowJoin) >= fewestSlowJoins {
			copied, room = append(copied, afterSlowJoins(nest, level, isCopied)...), room-size
		}
	}
	if copied == nil {
		return false
	}
	f.Reconcile(copyForColdPaths(f, copied, isCopied))
	return true
}

// isSlowJoin reports whether a cold path brings a number or a truth back to warm code at b.
func isSlowJoin(b *ssa.Block) bool {
	return !b.Cold && slices.ContainsFunc(b.Preds, func(pred *ssa.Block) bool { return pred.Cold }) &&
		!slices.ContainsFunc(b.Phis, func(phi *ssa.Value) bool { return phi.Type == ssa.Ptr && len(b.Phis) == 1 })
}

func countFunc(blocks []*ssa.Block, test func(*ssa.Block) bool) (n int) {
	for _, b := range blocks {
		if test(b) {
			n++
		}
	}
	return n
}

// afterSlowJoins marks and lists the blocks of one level of loop that a slow join leads to.
func afterSlowJoins(nest loopNest, level []*ssa.Block, marked []bool) (blocks []*ssa.Block) {
	follows := func(pred *ssa.Block) bool { return marked[pred.ID] && nest.Of(pred) == nest.Of(level[0]) }
	for _, b := range level {
		if !nest.IsHeader(b) && (isSlowJoin(b) || slices.ContainsFunc(b.Preds, follows)) {
			marked[b.ID], blocks = true, append(blocks, b)
		}
	}
	return blocks
}

// copyForColdPaths makes a cold copy of blocks, and sends there every edge that comes
// to them from cold code. Originals that only cold code led to are left unreachable.
func copyForColdPaths(f *ssa.Func, blocks []*ssa.Block, isCopied []bool) (twins []ssa.Twin) {
	edges, originals := f.Edges(), f.Blocks
	copies := make([]*ssa.Block, f.NumBlocks())
	for _, b := range blocks {
		c := f.NewBlock()
		c.Cold, c.End, copies[b.ID] = true, f.CloneValue(b.End, c), c
		for _, phi := range b.Phis {
			twins = append(twins, ssa.Twin{Original: phi, Clone: newPhi(f, c, phi.Type)})
		}
		for _, v := range b.Values {
			twins = append(twins, ssa.Twin{Original: v, Clone: c.Append(f.CloneValue(v, c))})
		}
	}
	// follow adds an edge like b's edge number i, but to the copy of its target if it has one.
	follow := func(from, b *ssa.Block, i int) *ssa.Block {
		succ, index := b.Succs[i], edges[b.ID][i]
		if !isCopied[succ.ID] {
			succ.AddPredLike(from, index)
			return succ
		}
		to := copies[succ.ID]
		to.Preds = append(to.Preds, from)
		for n, phi := range to.Phis {
			phi.Args = append(phi.Args, succ.Phis[n].Args[index])
		}
		return to
	}
	for _, b := range originals {
		for i, succ := range b.Succs {
			if c := copies[b.ID]; c != nil {
				c.Succs = append(c.Succs, follow(c, b, i))
			}
			if b.Cold && isCopied[succ.ID] {
				b.Succs[i] = follow(b, b, i)
			}
		}
	}
	return twins
}

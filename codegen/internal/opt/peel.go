package opt

import (
	"slices"

	"pentaglot/codegen/internal/ssa"
)

// largestPeeled is the size of the largest loop that peelLoops copies.
const largestPeeled = 250

// peelLoops runs the first turn of an innermost loop apart, if every turn loads or
// tests something that the loop does not change. The copy dominates the rest, so
// simplify removes these from the loop. Unlike hoisting, this moves nothing above
// the test that makes it safe: the row in a[i][j] is fetched and checked once.
func peelLoops(p *program, f *ssa.Func) bool {
	blocks, room := len(f.Blocks), largestCaller-f.Size()
	nest := withPreheaders(f)
	written := p.effects.ofLoops(nest.Loops)
	var chosen []*ssa.Loop
	for _, l := range nest.All {
		size := warmSize(l.Blocks)
		if !l.HasInner && !l.Header.Cold && size <= min(largestPeeled, room) && repeatsItself(p, nest, l, written[l]) {
			chosen, room = append(chosen, l), room-size
		}
	}
	if chosen == nil {
		return len(f.Blocks) != blocks
	}
	var twins []ssa.Twin
	edges := f.Edges()
	for _, l := range chosen {
		twins = append(twins, duplicate(f, edges, l.Blocks, slices.Index(l.Header.Preds, nest.preheader(l)))...)
	}
	f.Reconcile(twins)
	return true
}

func repeatsItself(p *program, nest loopNest, l *ssa.Loop, written classSet) bool {
	for _, b := range l.Blocks {
		isSkipped := func(latch *ssa.Block) bool { return nest.Contains(l, latch) && !nest.dom.Dominates(b, latch) }
		if slices.ContainsFunc(l.Header.Preds, isSkipped) {
			continue
		}
		for v := range b.All {
			isExit := v.Op == ssa.Branch && !(nest.Contains(l, b.Succs[0]) && nest.Contains(l, b.Succs[1]))
			if (isExit || v.Op == ssa.Load && !p.effects.canChange(written, v)) && nest.isInvariant(l, v) {
				return true
			}
		}
	}
	return false
}

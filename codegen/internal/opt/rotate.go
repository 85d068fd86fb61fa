package opt

import (
	"slices"

	"pentaglot/codegen/internal/ssa"
)

// largestRotated is the size of the largest header that rotateLoops copies.
const largestRotated = 12

// rotateLoops moves a loop's test from its top to its bottom, which saves a jump on
// each turn. A copy of the test guards the way in.
func rotateLoops(_ *program, f *ssa.Func) bool {
	blocks := len(f.Blocks)
	nest := withPreheaders(f)
	var twins []ssa.Twin
	var edges ssa.Edges
	for _, l := range nest.All {
		if !testsAtTop(nest, l) {
			continue
		}
		if edges == nil {
			edges = f.Edges()
		}
		twins = append(twins,
			duplicate(f, edges, []*ssa.Block{l.Header}, slices.Index(l.Header.Preds, nest.preheader(l)))...)
	}
	if edges == nil {
		return len(f.Blocks) != blocks
	}
	f.Reconcile(twins)
	return true
}

func testsAtTop(nest loopNest, l *ssa.Loop) bool {
	h := l.Header
	jumpsBack := func(pred *ssa.Block) bool { return nest.Contains(l, pred) && pred.End.Op == ssa.Jump }
	return h.End.Op == ssa.Branch && !h.Cold && len(h.Values) <= largestRotated &&
		nest.Contains(l, h.Succs[0]) != nest.Contains(l, h.Succs[1]) && !slices.Contains(h.Succs, h) &&
		(slices.ContainsFunc(h.Preds, jumpsBack) || len(h.Preds) > 2 || endsInCheck(nest, l))
}

// endsInCheck reports whether a loop's last branch is no ordinary way out of it.
func endsInCheck(nest loopNest, l *ssa.Loop) bool {
	return slices.ContainsFunc(l.Header.Preds, func(pred *ssa.Block) bool {
		return nest.Contains(l, pred) && slices.ContainsFunc(pred.Succs, func(b *ssa.Block) bool { return b.Cold })
	})
}

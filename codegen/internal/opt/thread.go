package opt

import "pentaglot/codegen/internal/ssa"

// Limits on a block that threadJumps copies.
const (
	largestThreaded   = 8
	mostThreadedPreds = 16
)

// threadJumps copies a small join for each predecessor that decides its branch, such as
// the "none" of an inlined lookup. The copy's branch then folds.
func threadJumps(_ *program, f *ssa.Func) bool {
	var twins []ssa.Twin
	var edges ssa.Edges
	seen := make([]bool, f.NumBlocks())
	for _, b := range f.Blocks {
		isHeader := false
		for _, pred := range b.Preds {
			isHeader = isHeader || pred.ID < len(seen) && !seen[pred.ID]
		}
		seen[b.ID] = true
		// Copying a header would give its loop a second way in.
		if isHeader || len(b.Succs) < 2 || len(b.Phis) == 0 || len(b.Values) > largestThreaded ||
			len(b.Preds) > mostThreadedPreds || len(b.Succs) > mostThreadedPreds {
			continue
		}
		cond := b.End.Args[0]
		// A branch on a phi of tests is better made on each test.
		onlyChooses := cond.Op == ssa.Phi && cond.Block == b && cond.Type == ssa.Bool && len(b.Values) == 0
		for i := range b.Preds {
			if onlyChooses || valueOnEdge(f, cond, b, i).Op == ssa.Const {
				if edges == nil {
					edges = f.Edges()
				}
				twins = append(twins, duplicate(f, edges, []*ssa.Block{b}, i)...)
			}
		}
	}
	if twins == nil {
		return false
	}
	f.Reconcile(twins)
	return true
}

// valueOnEdge returns something equal to v when its block is entered from Preds[pred]:
// if possible, a constant.
func valueOnEdge(f *ssa.Func, v *ssa.Value, b *ssa.Block, pred int) *ssa.Value {
	switch {
	case v.Block == b && v.Op == ssa.Phi:
		return v.Args[pred]
	case v.Block != b || !v.Op.IsPure():
		return v
	}
	there := ssa.Value{Op: v.Op, Type: v.Type, As: v.As, Int: v.Int}
	for _, arg := range v.Args {
		there.Args = append(there.Args, valueOnEdge(f, arg, b, pred))
	}
	if constant := fold(f, v, there.Args...); constant != nil {
		return constant
	}
	if v.Op == ssa.Eq || v.Op == ssa.Ne {
		if x, y := there.Args[0], there.Args[1]; y.Op.IsConstant() && !x.Type.IsFloat() && (x == y || areDistinct(x, y)) {
			return f.Bool((x == y) == (v.Op == ssa.Eq))
		}
	}
	return &there
}

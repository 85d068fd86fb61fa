package opt

import (
	"slices"

	"pentaglot/codegen/internal/ssa"
)

// Limits on the work that makeSelects adds to every path.
const (
	longestArm  = 3
	mostSelects = 3
)

// makeSelects computes both arms of a short, cheap If, and selects between the results.
func makeSelects(_ *program, f *ssa.Func) (changed bool) {
	edges := f.Edges()
	for _, b := range f.Blocks {
		if b.End.Op != ssa.Branch || b.Succs[0].Cold != b.Succs[1].Cold {
			continue
		}
		then, otherwise := armOf(edges, b, 0), armOf(edges, b, 1)
		join := then.join
		if join != otherwise.join || differingPhis(join, then.index, otherwise.index) > mostSelects {
			continue
		}
		for _, v := range slices.Concat(then.values, otherwise.values) {
			b.Append(v)
		}
		e := editor{f: f, block: b, at: b.End.At}
		for _, phi := range join.Phis {
			phi.Args = append(phi.Args, e.emit(ssa.Select, phi.Type, b.End.Args[0], phi.Args[then.index],
				phi.Args[otherwise.index]))
		}
		edges[b.ID][0], join.Preds = len(join.Preds), append(join.Preds, b)
		f.SetJump(b, join)
		changed = true
	}
	return canonicalizeIf(changed, f)
}

// arm is one way from a branch to a join, through values that are cheap and safe.
type arm struct {
	values []*ssa.Value
	join   *ssa.Block
	index  int // in join.Preds
}

func armOf(edges ssa.Edges, b *ssa.Block, way int) arm {
	next := b.Succs[way]
	isCostly := func(v *ssa.Value) bool {
		return !canSpeculate(v) || ssa.Div <= v.Op && v.Op <= ssa.URem || v.Op == ssa.Sqrt
	}
	if len(next.Preds) == 1 && len(next.Phis) == 0 && next.End.Op == ssa.Jump &&
		len(next.Values) <= longestArm && !slices.ContainsFunc(next.Values, isCostly) {
		return arm{next.Values, next.Succs[0], edges[next.ID][0]}
	}
	return arm{nil, next, edges[b.ID][way]}
}

func differingPhis(b *ssa.Block, i, j int) (count int) {
	for _, phi := range b.Phis {
		if phi.Args[i] != phi.Args[j] {
			count++
		}
	}
	return count
}

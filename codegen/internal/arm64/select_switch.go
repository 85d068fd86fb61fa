package arm64

import (
	"cmp"
	"slices"

	"pentaglot/codegen/internal/ssa"
)

// A switch is a search tree over its cases, whose dense parts are jump tables.
// An indirect jump is dear, so a table must replace several levels of the tree.
const (
	longestChain  = 3
	shortestTable = 9
	sparsestTable = 4 // entries for each case
)

type switchTree struct {
	*selector
	on    *ssa.Value
	block *ssa.Block
	made  []edge // by successor, once made
}

func (s *selector) selectSwitch(into *block, end *ssa.Value) {
	cases := slices.SortedFunc(slices.Values(end.Cases), func(x, y ssa.Case) int { return cmp.Compare(x.Value, y.Value) })
	t := &switchTree{s, end.Args[0], end.Block, make([]edge, len(end.Block.Succs))}
	t.search(into, cases)
}

func (t *switchTree) to(succ int) edge {
	if t.made[succ].to == nil {
		t.made[succ] = t.edgeTo(t.block, succ)
	}
	return t.made[succ]
}

func (t *switchTree) subtree(cases []ssa.Case) edge {
	if len(cases) == 0 {
		return t.to(0)
	}
	return edge{to: t.extraBlock(t.block, func(b *block) { t.search(b, cases) })}
}

func (t *switchTree) search(b *block, cases []ssa.Case) {
	first, last := cases[0], cases[len(cases)-1]
	switch width := uint64(last.Value - first.Value); {
	case len(cases) >= shortestTable && width < uint64(sparsestTable*len(cases)):
		t.table(b, cases)
	case len(cases) > longestChain:
		half := len(cases) / 2
		t.compare(t.use(t.on), cases[half].Value)
		t.branchIf(lt)
		b.edges = []edge{t.subtree(cases[:half]), t.subtree(cases[half:])}
	default:
		t.emitAs(conditional, "cbz", t.minus(first.Value))
		b.edges = []edge{t.to(first.Succ), t.subtree(cases[1:])}
	}
}

func (t *switchTree) compare(x arg, n int64) {
	op, last := t.constantAddend(n, x.view, "cmp", "cmn")
	t.emit(op, x, last)
}

// minus returns the value switched on, less n.
func (t *switchTree) minus(n int64) arg {
	x := t.use(t.on)
	if n == 0 {
		return x
	}
	op, last := t.constantAddend(n, x.view, "sub", "add")
	return t.compute(t.on.Type, op, x, last)
}

func (t *switchTree) table(b *block, cases []ssa.Case) {
	least := cases[0].Value
	index := t.minus(least)
	entries := make([]int, cases[len(cases)-1].Value-least+1)
	t.compare(index, int64(len(entries)-1))
	t.branchIf(ls)
	jump := t.extraBlock(t.block, func(b *block) {
		edgeOf := map[int]int{}
		for i, rest := 0, cases; i < len(entries); i++ {
			succ := 0
			if rest[0].Value == least+int64(i) {
				succ, rest = rest[0].Succ, rest[1:]
			}
			if _, known := edgeOf[succ]; !known {
				edgeOf[succ], b.edges = len(b.edges), append(b.edges, t.to(succ))
			}
			entries[i] = edgeOf[succ]
		}
		t.pending = append(t.pending, instr{role: jumpTable, args: []arg{index}, table: entries})
	})
	b.edges = []edge{{to: jump}, t.to(0)}
}

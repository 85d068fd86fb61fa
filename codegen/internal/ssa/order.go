package ssa

import "slices"

// reversePostorder lists the blocks that the entry reaches by next. Of the blocks
// that next gives, the earlier ones come earlier.
func (f *Func) reversePostorder(next func(*Block) []*Block) []*Block {
	type visit struct {
		block *Block
		left  []*Block
	}
	order := make([]*Block, 0, len(f.Blocks))
	seen := make([]bool, f.numBlocks)
	seen[f.Entry().ID] = true
	for path := []visit{{f.Entry(), next(f.Entry())}}; len(path) > 0; {
		top := &path[len(path)-1]
		if len(top.left) == 0 {
			order, path = append(order, top.block), path[:len(path)-1]
			continue
		}
		b := top.left[len(top.left)-1]
		top.left = top.left[:len(top.left)-1]
		if !seen[b.ID] {
			seen[b.ID] = true
			path = append(path, visit{b, next(b)})
		}
	}
	slices.Reverse(order)
	return order
}

// spreadCold settles which blocks are cold. Coldness is relative: where every way
// on from a warm block is cold, all of them are warm.
func (f *Func) spreadCold() {
	isWarm := func(b *Block) bool { return !b.Cold }
	for _, b := range slices.Backward(f.Blocks) {
		if b.End.Op == Unreachable || len(b.Succs) > 0 && !slices.ContainsFunc(b.Succs, isWarm) {
			b.Cold = true
		}
	}
	warm := make([]bool, f.numBlocks)
	warm[f.Entry().ID] = true
	for _, b := range f.Blocks {
		if warm[b.ID] {
			choice := slices.ContainsFunc(b.Succs, isWarm)
			for _, succ := range b.Succs {
				warm[succ.ID] = warm[succ.ID] || !choice || !succ.Cold
			}
		}
	}
	for _, b := range f.Blocks {
		b.Cold = !warm[b.ID]
	}
}

// Layout orders the blocks of a canonical function for printing: the warm blocks of each
// loop lie together, the cold blocks come last, and each follows its dominators.
func (f *Func) Layout() {
	f.canonicalizeBlocks()
	order := f.LoopOrder(f.Loops(f.Dominators()))
	f.Blocks = f.Blocks[:0]
	for _, cold := range [...]bool{false, true} {
		for _, b := range order {
			if b.Cold == cold {
				f.Blocks = append(f.Blocks, b)
			}
		}
	}
}

// LoopOrder lists the blocks in a reverse postorder that keeps each loop together.
func (f *Func) LoopOrder(loops *Loops) []*Block {
	exits := make([][]*Block, f.numBlocks) // by header
	for _, b := range f.Blocks {
		for _, succ := range b.Succs {
			var outermost *Loop
			for l := loops.Of(b); l != nil && !loops.Contains(l, succ); l = l.Parent {
				outermost = l
			}
			if outermost != nil {
				exits[outermost.Header.ID] = append(exits[outermost.Header.ID], succ)
			}
		}
	}
	// Treating a loop's exits as its header's last successors puts them after the loop.
	return f.reversePostorder(func(b *Block) []*Block {
		if exits[b.ID] == nil {
			return b.Succs
		}
		return slices.Concat(b.Succs, exits[b.ID])
	})
}

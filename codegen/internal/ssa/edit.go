package ssa

import "slices"

// A pass edits lazily, so that no edit costs more than constant time: it replaces
// values and changes Succs, and Canonicalize then brings uses, Preds and Phis into line.

// Replace makes every use of v a use of by.
func (v *Value) Replace(by *Value) {
	*v = Value{ID: v.ID, Op: Copy, Type: v.Type, Args: []*Value{by}, Block: v.Block}
}

// Remove deletes a value that has no uses.
func (v *Value) Remove() { *v = Value{ID: v.ID, Op: Copy} }

// Resolve returns what has replaced v, or else v.
func (v *Value) Resolve() *Value {
	last := v
	for last.Op == Copy {
		last = last.Args[0]
	}
	for v != last {
		v, v.Args[0] = v.Args[0], last
	}
	return last
}

// ResolveArgs applies Resolve to each argument.
func (v *Value) ResolveArgs() {
	for i, arg := range v.Args {
		if arg.Op == Copy {
			v.Args[i] = arg.Resolve()
		}
	}
}

// Append adds a value at the end of the block's Values, and returns it.
func (b *Block) Append(v *Value) *Value {
	v.Block = b
	b.Values = append(b.Values, v)
	return v
}

// AddSucc adds an edge. The caller adds an argument to each phi of to.
func (b *Block) AddSucc(to *Block) {
	b.Succs = append(b.Succs, to)
	to.Preds = append(to.Preds, b)
}

// AddPredLike adds a predecessor that gives the phis what Preds[i] gives them.
// The caller puts b among its Succs.
func (b *Block) AddPredLike(pred *Block, i int) {
	b.Preds = append(b.Preds, pred)
	for _, phi := range b.Phis {
		phi.Args = append(phi.Args, phi.Args[i])
	}
}

// SetJump makes b end by going to one block, which must have it among its Preds.
func (f *Func) SetJump(b, to *Block) {
	b.End = f.NewValue(Jump, Void)
	b.End.Block = b
	b.Succs = []*Block{to}
}

// CloneValue returns a value like v, with the same arguments, for the block in.
func (f *Func) CloneValue(v *Value, in *Block) *Value {
	clone := f.NewValue(v.Op, v.Type)
	id := clone.ID
	*clone = *v
	clone.ID, clone.Block, clone.Args, clone.Cases = id, in, slices.Clone(v.Args), slices.Clone(v.Cases)
	return clone
}

// Edges tells where each block stands among the predecessors of its successors:
// b.Succs[i].Preds[edges[b.ID][i]] is b.
type Edges [][]int

// Edges indexes the edges of a canonical function.
func (f *Func) Edges() Edges {
	type edge struct{ to, index int }
	leaving := make([][]edge, f.numBlocks)
	for _, b := range f.Blocks {
		for i, pred := range b.Preds {
			leaving[pred.ID] = append(leaving[pred.ID], edge{b.ID, i})
		}
	}
	edges, indexAt := make(Edges, f.numBlocks), make([]int, f.numBlocks)
	for _, b := range f.Blocks {
		for _, e := range leaving[b.ID] {
			indexAt[e.to] = e.index
		}
		edges[b.ID] = make([]int, len(b.Succs))
		for i, succ := range b.Succs {
			edges[b.ID][i] = indexAt[succ.ID]
		}
	}
	return edges
}

// Canonicalize finishes a round of edits. It drops unreachable blocks, predecessors that
// no longer lead to their block, and replaced values, and puts the blocks in order.
func (f *Func) Canonicalize() {
	f.canonicalizeBlocks()
	f.canonicalizeValues()
}

func (f *Func) canonicalizeBlocks() {
	f.Blocks = f.reversePostorder(func(b *Block) []*Block { return b.Succs })
	f.dropStalePreds()
	f.spreadCold()
}

func (f *Func) dropStalePreds() {
	// The edges into each block form a list, linked through one slice.
	type edge struct{ from, next int }
	edges, first := make([]edge, 1, 2*len(f.Blocks)), make([]int, f.numBlocks)
	for _, b := range f.Blocks {
		for _, succ := range b.Succs {
			edges = append(edges, edge{b.ID, first[succ.ID]})
			first[succ.ID] = len(edges) - 1
		}
	}
	leadsHere := make([]bool, f.numBlocks)
	for _, b := range f.Blocks {
		for e := first[b.ID]; e != 0; e = edges[e].next {
			leadsHere[edges[e].from] = true
		}
		// Go backward: an edge that was dropped and added again counts as added.
		kept := len(b.Preds)
		for i, pred := range slices.Backward(b.Preds) {
			if leadsHere[pred.ID] {
				leadsHere[pred.ID] = false
				kept--
				b.Preds[kept] = pred
				for _, phi := range b.Phis {
					if phi.Op == Phi {
						phi.Args[kept] = phi.Args[i]
					}
				}
			}
		}
		b.Preds = b.Preds[kept:]
		for _, phi := range b.Phis {
			if phi.Op == Phi {
				phi.Args = phi.Args[kept:]
			}
		}
	}
}

func (f *Func) canonicalizeValues() {
	replaced := func(v *Value) bool { return v.Op == Copy }
	for _, b := range f.Blocks {
		b.Phis = slices.DeleteFunc(b.Phis, replaced)
		b.Values = slices.DeleteFunc(b.Values, replaced)
		for v := range b.All {
			v.ResolveArgs()
		}
	}
}

// Renumber makes the IDs dense and ascending, and forgets unused constants and slots.
func (f *Func) Renumber() {
	slots := f.Slots
	f.Slots, f.constants = nil, map[constant]*Value{}
	for _, b := range f.Blocks {
		for v := range b.All {
			for _, arg := range v.Args {
				arg.ID = -1
			}
		}
	}
	f.numValues, f.numBlocks = 0, len(f.Blocks)
	number := func(v *Value) { v.ID, f.numValues = f.numValues, f.numValues+1 }
	for _, param := range f.Params {
		number(param)
	}
	for i, b := range f.Blocks {
		b.ID = i
		for v := range b.All {
			for _, arg := range v.Args {
				if !arg.Op.IsConstant() || arg.ID >= 0 {
					continue
				}
				if arg.Op == SlotAddr {
					arg.Int, f.Slots = int64(len(f.Slots)), append(f.Slots, slots[arg.Int])
				}
				f.constants[constant{arg.Op, arg.Type, arg.Int, arg.Symbol}] = arg
				number(arg)
			}
			number(v)
		}
	}
}

// Size counts the values in the function's blocks.
func (f *Func) Size() int {
	size := 0
	for _, b := range f.Blocks {
		size += len(b.Phis) + len(b.Values) + 1
	}
	return size
}

// UseCounts tells how often each value is an argument, by ID.
func (f *Func) UseCounts() []int32 {
	uses := make([]int32, f.numValues)
	for _, b := range f.Blocks {
		for v := range b.All {
			for _, arg := range v.Args {
				uses[arg.ID]++
			}
		}
	}
	return uses
}

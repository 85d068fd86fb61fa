package opt

import (
	"slices"

	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/source"
)

// editor refills a block, for passes that put new values among the old.
type editor struct {
	f     *ssa.Func
	block *ssa.Block
	at    source.Loc
}

// start empties a block and returns the values that it had.
func (e *editor) start(b *ssa.Block) (values []*ssa.Value) {
	e.block, values, b.Values = b, b.Values, make([]*ssa.Value, 0, len(b.Values))
	return values
}

func (e *editor) emit(op ssa.Op, t ssa.Type, args ...*ssa.Value) *ssa.Value {
	v := e.f.NewValue(op, t, args...)
	v.At = e.at
	return e.block.Append(v)
}

// withConst emits an operation on an int and a constant.
func (e *editor) withConst(op ssa.Op, x *ssa.Value, y int64) *ssa.Value {
	return e.emit(op, x.Type, x, e.f.Const(x.Type, y))
}

func newPhi(f *ssa.Func, b *ssa.Block, t ssa.Type, args ...*ssa.Value) *ssa.Value {
	phi := f.NewValue(ssa.Phi, t, args...)
	phi.Block, b.Phis = b, append(b.Phis, phi)
	return phi
}

// redirect makes the edge from pred to b go to another block, which must list pred.
func redirect(pred, b, to *ssa.Block) { pred.Succs[slices.Index(pred.Succs, b)] = to }

// moveEnd gives the end and the successors of one block to another.
func moveEnd(edges ssa.Edges, from, to *ssa.Block) {
	to.End, to.Succs = from.End, from.Succs
	to.End.Block = to
	for i, succ := range to.Succs {
		succ.Preds[edges[from.ID][i]] = to
	}
}

// duplicate copies a region of blocks for the use of one predecessor of region[0], the
// only block that is entered from outside. Edges that leave the copy, or return to
// its start, go to the originals. The caller passes the twins on to Reconcile.
func duplicate(f *ssa.Func, edges ssa.Edges, region []*ssa.Block, predIndex int) (twins []ssa.Twin) {
	start, pred := region[0], region[0].Preds[predIndex]
	copies := map[*ssa.Block]*ssa.Block{}
	for _, b := range region {
		copies[b] = f.NewBlock()
	}
	clone := func(v *ssa.Value) *ssa.Value {
		twin := f.CloneValue(v, copies[v.Block])
		twins = append(twins, ssa.Twin{Original: v, Clone: twin})
		return twin
	}
	for _, b := range region {
		c := copies[b]
		c.Cold, c.End = b.Cold || pred.Cold, f.CloneValue(b.End, c)
		for _, phi := range b.Phis {
			c.Phis = append(c.Phis, clone(phi))
		}
		for _, v := range b.Values {
			c.Append(clone(v))
		}
		for _, from := range b.Preds {
			c.Preds = append(c.Preds, copies[from])
		}
		for i, succ := range b.Succs {
			if succ == start || copies[succ] == nil {
				succ.AddPredLike(c, edges[b.ID][i])
			} else {
				succ = copies[succ]
			}
			c.Succs = append(c.Succs, succ)
		}
	}
	entry := copies[start]
	entry.Preds = []*ssa.Block{pred}
	for _, phi := range entry.Phis {
		phi.Args = []*ssa.Value{phi.Args[predIndex]}
	}
	redirect(pred, start, entry)
	return twins
}

// loopNest is the analyses that passes over loops need.
type loopNest struct {
	*ssa.Loops
	dom *ssa.Dominators
}

func findLoops(f *ssa.Func) loopNest {
	dom := f.Dominators()
	return loopNest{f.Loops(dom), dom}
}

// withPreheaders gives each loop one way in, from a block that only jumps there, and
// returns the analyses of the result. Clean-up removes those that stay empty.
func withPreheaders(f *ssa.Func) loopNest {
	nest, changed := findLoops(f), false
	for _, l := range nest.All {
		var ways []int
		for i, pred := range l.Header.Preds {
			if !nest.Contains(l, pred) {
				ways = append(ways, i)
			}
		}
		if only := l.Header.Preds[ways[0]]; len(ways) > 1 || len(only.Succs) > 1 {
			addPreheader(f, l.Header, ways)
			changed = true
		}
	}
	if canonicalizeIf(changed, f) {
		return findLoops(f)
	}
	return nest
}

func addPreheader(f *ssa.Func, header *ssa.Block, ways []int) {
	pre := f.NewBlock()
	pre.Cold = header.Cold
	f.SetJump(pre, header)
	for _, i := range ways {
		pre.Preds = append(pre.Preds, header.Preds[i])
		redirect(header.Preds[i], header, pre)
	}
	header.Preds = append(header.Preds, pre)
	for _, phi := range header.Phis {
		entering := phi.Args[ways[0]]
		if len(ways) > 1 {
			entering = newPhi(f, pre, phi.Type)
			for _, i := range ways {
				entering.Args = append(entering.Args, phi.Args[i])
			}
		}
		phi.Args = append(phi.Args, entering)
	}
}

// preheader returns the one block that enters a loop, after withPreheaders.
func (n loopNest) preheader(l *ssa.Loop) *ssa.Block { return n.dom.Parent(l.Header) }

func (n loopNest) isInvariant(l *ssa.Loop, v *ssa.Value) bool {
	return !slices.ContainsFunc(v.Args, func(arg *ssa.Value) bool { return n.Contains(l, arg.Block) })
}

package opt

import (
	"slices"

	"pentaglot/codegen/internal/ssa"
)

// body is the blocks of a callee, copied into its caller for one call.
type body struct {
	f      *ssa.Func
	blocks []*ssa.Block
}

func copyBody(f *ssa.Func, call *ssa.Value, params []*ssa.Value, blocks []*ssa.Block, slots []int) *body {
	copied, blockFor, valueFor := &body{f: f}, map[*ssa.Block]*ssa.Block{}, map[*ssa.Value]*ssa.Value{}
	for i, param := range params {
		valueFor[param] = call.Args[1+i]
	}
	firstSlot := len(f.Slots)
	f.Slots = append(f.Slots, slots...)
	for _, b := range blocks {
		c := f.NewBlock()
		c.Cold = b.Cold || call.Block.Cold
		for v := range b.All {
			valueFor[v] = f.CloneValue(v, c)
		}
		blockFor[b], copied.blocks = c, append(copied.blocks, c)
	}
	for _, b := range blocks {
		c := blockFor[b]
		c.Preds, c.Succs = translate(b.Preds, blockFor), translate(b.Succs, blockFor)
		c.Phis, c.Values, c.End = translate(b.Phis, valueFor), translate(b.Values, valueFor), valueFor[b.End]
		for v := range c.All {
			for i, arg := range v.Args {
				switch arg.Op {
				case ssa.Const:
					v.Args[i] = f.Const(arg.Type, arg.Int)
				case ssa.Addr:
					v.Args[i] = f.Addr(arg.Symbol)
				case ssa.SlotAddr:
					v.Args[i] = f.SlotAddr(firstSlot + int(arg.Int))
				default:
					v.Args[i] = valueFor[arg]
				}
			}
		}
	}
	return copied
}

func translate[T comparable](items []T, table map[T]T) []T {
	translated := make([]T, len(items))
	for i, item := range items {
		translated[i] = table[item]
	}
	return translated
}

// splice cuts a block at each call that has a body, and runs the body there.
func splice(f *ssa.Func, edges ssa.Edges, b *ssa.Block, bodies map[*ssa.Value]*body) {
	if bodies[b.End] == nil && !slices.ContainsFunc(b.Values, func(v *ssa.Value) bool { return bodies[v] != nil }) {
		return
	}
	values, original, current := b.Values, *b, b
	b.Values = nil
	for _, v := range values {
		switch {
		case bodies[v] != nil:
			bodies[v].enterFrom(current)
			current = f.NewBlock()
			current.Cold = b.Cold
			bodies[v].returnTo(current, v.Sig.Results)
			if v.Type != ssa.Void {
				v.Replace(current.Phis[0])
			}
		case v.Op == ssa.Result && bodies[v.Args[0]] != nil:
			v.Replace(current.Phis[v.Int])
		default:
			current.Append(v)
		}
	}
	if tail := bodies[original.End]; tail != nil {
		tail.enterFrom(current) // its returns and tail calls become the caller's
	} else {
		moveEnd(edges, &original, current)
	}
}

func (c *body) enterFrom(b *ssa.Block) {
	c.f.SetJump(b, c.blocks[0])
	c.blocks[0].Preds = []*ssa.Block{b}
}

// returnTo sends the body's results to phis of a new block.
func (c *body) returnTo(after *ssa.Block, types []ssa.Type) {
	for _, t := range types {
		newPhi(c.f, after, t)
	}
	for _, b := range c.blocks {
		results := b.End.Args
		if b.End.Op == ssa.TailCall {
			results = c.callInstead(b, types)
		} else if b.End.Op != ssa.Return {
			continue
		}
		for i, phi := range after.Phis {
			phi.Args = append(phi.Args, results[i])
		}
		after.Preds = append(after.Preds, b)
		c.f.SetJump(b, after)
	}
}

// callInstead makes a plain call of a block's tail call, and returns the results. It
// takes the frame that the inlined call would have, so the stack grows no further.
func (c *body) callInstead(b *ssa.Block, types []ssa.Type) (results []*ssa.Value) {
	call := b.Append(b.End)
	call.Op = ssa.Call
	if len(types) == 1 {
		call.Type = types[0]
		return []*ssa.Value{call}
	}
	for i, t := range types {
		results = append(results, b.Append(c.f.NewValue(ssa.Result, t, call)))
		results[i].Int = int64(i)
	}
	return results
}

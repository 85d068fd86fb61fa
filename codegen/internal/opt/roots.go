package opt

import "pentaglot/codegen/internal/ssa"

// storeRoots keeps arrays alive under any optimiser.
//
// The collector needs a pointer into each live object, in a register or on the stack.
// An optimiser knows nothing of that: for a loop over items[n-1-i], strength reduction
// may keep only items-8, which points into some other object. So where a collection
// may come between getting an array's address and using it, the address is also put
// in the frame, by a store that no optimiser may remove.
//
// Records need none of this, as each field is at a fixed place inside its record.
func storeRoots(p *program, f *ssa.Func) bool {
	r := newRootFinder(p.effects, f)
	for _, b := range f.Blocks {
		for _, v := range b.Values {
			if (v.Op == ssa.Load || v.Op == ssa.Store) && v.Class != nil && v.Class.Elements {
				r.trace(addressUse{v.Args[0], v})
			}
		}
	}
	if len(r.roots) == 0 {
		return false
	}
	slot := f.NewSlot(len(r.roots) * ssa.Ptr.Size())
	for _, b := range f.Blocks {
		values := b.Values
		b.Values = nil
		storeIfRoot := func(v *ssa.Value) {
			if number, isRoot := r.roots[v]; isRoot {
				store := b.Append(f.NewValue(ssa.Store, ssa.Void, slot, v))
				store.As, store.Int, store.Class = ssa.Ptr, int64(number*ssa.Ptr.Size()), rootClass
			}
		}
		waiting := b.Phis
		if b == f.Entry() {
			waiting = f.Params
		}
		for _, v := range values {
			if v.Op != ssa.Result { // nothing may come between a call and its results
				for _, defined := range waiting {
					storeIfRoot(defined)
				}
				waiting = nil
			}
			b.Values, waiting = append(b.Values, v), append(waiting, v)
		}
		for _, defined := range waiting {
			storeIfRoot(defined)
		}
	}
	return true
}

var rootClass = &ssa.Class{Name: "root", Volatile: true}

// rootFinder finds the addresses of arrays that are live across a safepoint, which
// is any call that may collect.
type rootFinder struct {
	// safepoints counts, by value ID, those in the value's block up to and including it.
	safepoints []int
	traced     map[*ssa.Value]bool // phis
	roots      map[*ssa.Value]int  // numbered from 0
}

func newRootFinder(e *effects, f *ssa.Func) *rootFinder {
	r := &rootFinder{make([]int, f.NumValues()), map[*ssa.Value]bool{}, map[*ssa.Value]int{}}
	for _, b := range f.Blocks {
		count := 0
		for v := range b.All {
			if v.Op == ssa.Call && e.of(v) != 0 { // collecting writes
				count++
			}
			r.safepoints[v.ID] = count
		}
	}
	return r
}

// addressUse is an element's address, and the value up to which it is needed.
type addressUse struct{ address, until *ssa.Value }

// trace follows an element's address back to the arrays that it may come from.
func (r *rootFinder) trace(first addressUse) {
	for work := []addressUse{first}; len(work) > 0; work = work[1:] {
		array := work[0].address
		for array.Op == ssa.Advance {
			array = array.Args[0]
		}
		if _, known := r.roots[array]; !known && !array.Op.IsConstant() && r.mayCollectBetween(array, work[0].until) {
			r.roots[array] = len(r.roots)
		}
		if array.Op == ssa.Phi && !r.traced[array] {
			r.traced[array] = true
			for i, pred := range array.Block.Preds {
				work = append(work, addressUse{array.Args[i], pred.End})
			}
		}
	}
}

// mayCollectBetween reports whether some path from a definition to its use has a
// safepoint. To keep the pass linear it says yes for a use that is far away.
func (r *rootFinder) mayCollectBetween(def, use *ssa.Value) bool {
	const mostBlocks = 64
	seen := map[*ssa.Block]bool{}
	for work := []*ssa.Value{use}; len(work) > 0; work = work[1:] {
		b, count := work[0].Block, r.safepoints[work[0].ID]
		if b == def.Block {
			count -= r.safepoints[def.ID]
		} else {
			for _, pred := range b.Preds {
				if !seen[pred] {
					seen[pred], work = true, append(work, pred.End)
				}
			}
		}
		if count > 0 || len(seen) > mostBlocks {
			return true
		}
	}
	return false
}

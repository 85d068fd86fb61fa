package regalloc

import "slices"

// assignSlots gives each web that is ever at home a stack slot, from its first
// span to its last. Webs that are apart share slots.
func (a *allocator) assignSlots() {
	byStart := slices.DeleteFunc(slices.Clone(a.webs), func(w *web) bool { return w.constant || !w.needsSlot })
	byEnd := slices.Clone(byStart)
	start := func(w *web) point { return w.spans[0].from }
	end := func(w *web) point { return w.spans[len(w.spans)-1].to }
	slices.SortFunc(byStart, func(x, y *web) int { return int(start(x) - start(y)) })
	slices.SortFunc(byEnd, func(x, y *web) int { return int(end(x) - end(y)) })
	var free []int
	for _, w := range byStart {
		for ; !a.OwnSlots && end(byEnd[0]) <= start(w); byEnd = byEnd[1:] {
			free = append(free, byEnd[0].slot)
		}
		if len(free) == 0 {
			free = append(free, a.result.Slots)
			a.result.Slots++
		}
		w.slot, free = free[len(free)-1], free[:len(free)-1]
	}
}

package regalloc

import "slices"

// A register is never taken back, so a web that is busy in one loop could hold its
// register all through another that needs it more. To prevent that, a piece is split
// before it is served if it would lie idle through a loop that is short of registers.

// findCrowdedLoops lists in order, for each class, the innermost of the loops that
// have more live values than registers to keep them in.
func (a *allocator) findCrowdedLoops() {
	a.crowded = make([][]*loop, len(a.banks))
	if !slices.ContainsFunc(a.blocks, func(b blockFlow) bool { return b.loop != nil }) {
		return
	}
	for class, bank := range a.banks {
		change := make([]int32, a.end()+1)
		for _, w := range a.webs {
			if w.class == Class(class) {
				for _, s := range w.spans {
					change[s.from]++
					change[s.to]--
				}
			}
		}
		live := 0
		for _, b := range a.blocks {
			most := 0
			for _, by := range change[b.from:b.to] {
				live += int(by)
				most = max(most, live)
			}
			if b.loop != nil && most > a.registersIn(b.loop, bank) && a.isBusy(b.loop) {
				a.crowded[class] = addInnermost(a.crowded[class], b.loop)
			}
		}
	}
}

// isBusy reports whether l turns more often than the code around it runs.
func (a *allocator) isBusy(l *loop) bool {
	around := 1.0
	if l.parent != nil {
		around = a.blockAt(l.parent.from).frequency
	}
	return a.blockAt(l.from).frequency >= around
}

// registersIn leaves out the volatile registers if most turns of the loop make a call.
func (a *allocator) registersIn(l *loop, bank Bank) int {
	if a.callFrequency(l.interval) >= a.blockAt(l.from).frequency/2 {
		return len(bank.Preserved)
	}
	return len(bank.Preserved) + len(bank.Volatile)
}

func addInnermost(loops []*loop, l *loop) []*loop {
	switch last := len(loops) - 1; {
	case last < 0 || loops[last].to <= l.from:
		return append(loops, l)
	case loops[last].from < l.from:
		loops[last] = l
	}
	return loops
}

// idlesInCrowdedLoop looks at the first crowded loop in each pause between p's uses.
func (a *allocator) idlesInCrowdedLoop(p *piece) bool {
	loops := a.crowded[p.web.class]
	if len(loops) == 0 || len(p.spans) == 0 {
		return false
	}
	idles := func(from, to point) bool {
		i, _ := slices.BinarySearchFunc(loops, from, func(l *loop, p point) int { return int(l.from - p) })
		return i < len(loops) && loops[i].to <= to && loops[i] != p.region && covers(p.spans, loops[i].from)
	}
	from := p.spans[0].from
	for _, u := range p.uses {
		if idles(from, u.at) {
			return true
		}
		from = u.at + 1
	}
	return idles(from, p.spans[len(p.spans)-1].to)
}

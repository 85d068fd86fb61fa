package regalloc

import "slices"

// A use is a point at which a value is read or written.
type use struct {
	at        point
	frequency float32
	partner   Value // on an edge, the value at the other end; else noValue
	fixed     Reg   // the register it demands, or noReg
}

// A span is an interval throughout which a value is live.
type span struct {
	interval
	value Value
}

// findUses lists each value's uses. It counts them first, to share one array.
func (a *allocator) findUses() {
	a.values = make([]valueState, len(a.Values))
	counts, total := make([]int32, len(a.Values)), 0
	a.eachUse(func(v Value, _ use) { counts[v]++; total++ })
	all := make([]use, total)
	for v, n := range counts {
		a.values[v].uses, all = all[:0:n], all[n:]
	}
	a.eachUse(func(v Value, u use) { a.values[v].uses = append(a.values[v].uses, u) })
}

// eachUse visits every use in order of points. A parameter has one for each
// edge that gives it a value.
func (a *allocator) eachUse(visit func(Value, use)) {
	for i := range a.Blocks {
		block, b := &a.Blocks[i], &a.blocks[i]
		for n, param := range block.Params {
			for _, e := range b.preds {
				visit(param, use{b.from, float32(a.edgeFrequency(e.from, i)), e.Args[n], noReg})
			}
		}
		for n := range block.Instrs {
			for _, o := range block.Instrs[n].Operands {
				u := use{b.readPoint(n), float32(b.frequency), noValue, noReg}
				if o.Def {
					u.at++
				}
				if o.Fixed {
					u.fixed = o.Reg
				}
				visit(o.Value, u)
			}
		}
		for _, e := range block.Succs {
			for n, arg := range e.Args {
				visit(arg, use{b.exit(), float32(a.edgeFrequency(i, e.To)), a.Blocks[e.To].Params[n], noReg})
			}
		}
	}
}

// exactBlocks limits the search for the blocks in which a value is live. Past
// it the value gets one span without holes, which wastes a little of a register
// but keeps thousands of values over thousands of blocks from being quadratic.
const exactBlocks = 128

func (a *allocator) findSpans() {
	search := liveSearch{flow: a.flow, liveUntil: make([]point, len(a.blocks))}
	for i := range a.values {
		v := &a.values[i]
		if len(v.uses) == 0 || a.Values[i].Constant {
			continue
		}
		v.def = v.uses[0].at
		hull := interval{v.def, v.uses[len(v.uses)-1].at + 1}
		switch {
		case a.blockIndex(hull.from) == a.blockIndex(hull.to-1):
			v.spans = []span{{hull, Value(i)}}
		case search.run(v):
			v.spans = search.spans(Value(i), v.def)
		default:
			v.spans = []span{{a.aroundLoops(hull), Value(i)}}
		}
	}
}

// aroundLoops extends i to the end of every loop that starts inside it.
func (g *flow) aroundLoops(i interval) interval {
	for l := g.blockAt(i.to - 1).loop; l != nil && l.from > i.from; l = l.parent {
		i.to = l.to
	}
	return i
}

// A liveSearch walks backwards from a value's uses to its definition.
type liveSearch struct {
	*flow
	found     []int   // the blocks in which the value is live
	liveUntil []point // by block: where it stops being live, or 0
}

// run reports whether it finished within exactBlocks.
func (s *liveSearch) run(v *valueState) bool {
	for _, b := range s.found {
		s.liveUntil[b] = 0
	}
	s.found = s.found[:0]
	for _, u := range v.uses {
		s.extend(s.blockIndex(u.at), u.at+1)
	}
	limit := exactBlocks + 2*len(s.found)
	for next := 1; next < len(s.found); next++ { // the first block holds the definition
		preds := s.blocks[s.found[next]].preds
		if max(len(s.found), len(preds)) > limit {
			return false
		}
		for _, e := range preds {
			s.extend(e.from, s.blocks[e.from].to)
		}
	}
	return true
}

func (s *liveSearch) extend(block int, until point) {
	if s.liveUntil[block] == 0 {
		s.found = append(s.found, block)
	}
	s.liveUntil[block] = max(s.liveUntil[block], until)
}

func (s *liveSearch) spans(v Value, def point) []span {
	slices.Sort(s.found)
	var spans []span
	for _, b := range s.found {
		from := max(s.blocks[b].from, def)
		if last := len(spans) - 1; last >= 0 && spans[last].to == from {
			spans[last].to = s.liveUntil[b]
		} else {
			spans = append(spans, span{interval{from, s.liveUntil[b]}, v})
		}
	}
	return spans
}

// firstEndingAfter returns the index of the first of spans that ends after p.
func firstEndingAfter(spans []span, p point) int {
	i, _ := slices.BinarySearchFunc(spans, p+1, func(s span, p point) int { return int(s.to - p) })
	return i
}

func covers(spans []span, p point) bool {
	i := firstEndingAfter(spans, p)
	return i < len(spans) && spans[i].from <= p
}

func (v *valueState) liveAt(p point) bool { return covers(v.spans, p) }

// clip appends to result the parts of spans that lie within bounds.
func clip(result, spans []span, bounds interval) []span {
	for _, s := range spans[firstEndingAfter(spans, bounds.from):] {
		if s.from >= bounds.to {
			break
		}
		result = append(result, span{interval{max(s.from, bounds.from), min(s.to, bounds.to)}, s.value})
	}
	return result
}

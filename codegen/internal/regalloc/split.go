package regalloc

import "slices"

// enqueueWebs makes the first pieces. A web is one piece, or two if it is live
// both with and without the frame. A constant starts in the loops that use it.
func (a *allocator) enqueueWebs() {
	frameless, framed := a.partitionByFrame()
	for i, info := range a.Values {
		if info.Constant {
			a.enqueueConstant(Value(i))
		}
	}
	for _, w := range a.webs {
		switch {
		case w.constant:
		case len(frameless) == 0:
			a.enqueue(piece{web: w, spans: w.spans, uses: w.uses})
		default:
			a.enqueuePart(w, frameless, true)
			a.enqueuePart(w, framed, false)
		}
	}
}

func (a *allocator) enqueueConstant(v Value) {
	w := a.values[v].web
	// Making it in a demanded register is no dearer than moving it there.
	uses := slices.DeleteFunc(w.uses, func(u use) bool { return u.fixed != noReg || u.partner != noValue })
	a.split(&piece{web: w, spans: []span{{interval{0, a.end()}, v}}, uses: uses})
}

func (a *allocator) partitionByFrame() (frameless, framed []interval) {
	for i, b := range a.blocks {
		list := &framed
		if a.Blocks[i].Frameless {
			list = &frameless
		}
		if last := len(*list) - 1; last >= 0 && (*list)[last].to == b.from {
			(*list)[last].to = b.to
		} else {
			*list = append(*list, b.interval)
		}
	}
	return frameless, framed
}

func (a *allocator) enqueuePart(w *web, part []interval, frameless bool) {
	p := piece{web: w, frameless: frameless}
	for _, bounds := range part {
		p.spans = clip(p.spans, w.spans, bounds)
	}
	for _, u := range w.uses {
		if a.Blocks[a.blockIndex(u.at)].Frameless == frameless {
			p.uses = append(p.uses, u)
		}
	}
	if len(p.spans) > 0 {
		a.enqueue(p)
	}
}

// split cuts p into a piece for each loop that uses it, and runs of the uses
// between those loops. Elsewhere the web stays at home.
func (a *allocator) split(p *piece) {
	p.web.needsSlot = true
	if p.isRun {
		cut := a.widestGap(p.uses)
		a.enqueueRun(p, p.uses[:cut])
		a.enqueueRun(p, p.uses[cut:])
		return
	}
	for uses := p.uses; len(uses) > 0; {
		n := 1
		if l := a.loopWithin(p.region, uses[0].at); l != nil {
			for n < len(uses) && l.contains(uses[n].at) {
				n++
			}
			a.enqueue(piece{web: p.web, spans: clip(nil, p.spans, l.interval), uses: uses[:n], region: l})
		} else {
			for n < len(uses) && a.blockAt(uses[n].at).loop == p.region {
				n++
			}
			a.enqueueRun(p, slices.DeleteFunc(slices.Clone(uses[:n]), func(u use) bool { return u.partner != noValue }))
		}
		uses = uses[n:]
	}
}

// enqueueRun makes a piece from the first of uses to the last. They are all
// operands; a lone one needs no piece, as a scratch register serves it as well.
func (a *allocator) enqueueRun(parent *piece, uses []use) {
	for len(uses) > 0 && uses[0].fixed != noReg && !uses[0].at.writes() {
		uses = uses[1:] // it is loaded straight into the register it demands
	}
	if parent.web.constant && !parent.web.costly || len(uses) < 2 {
		return
	}
	bounds := interval{uses[0].at, uses[len(uses)-1].at + 1}
	if bounds.to-bounds.from == 1 {
		return
	}
	firstLoad := float64(uses[0].frequency)
	a.enqueue(piece{web: parent.web, spans: clip(nil, parent.spans, bounds), uses: uses, isRun: true, benefit: -firstLoad})
}

// widestGap returns where to cut a run: at its longest pause, counting calls as
// long ones. A long run is cut near the middle, to bound the depth of cutting.
func (a *allocator) widestGap(uses []use) int {
	const callTime, shortRun = 64, 16
	margin := 0
	if len(uses) > shortRun {
		margin = len(uses) / 4
	}
	best, widest := 0, 0.0
	for i := 1 + margin; i < len(uses)-margin; i++ {
		gap := interval{uses[i-1].at, uses[i].at}
		if width := a.timeIn(gap) + callTime*a.callFrequency(gap); gap.from < gap.to && (best == 0 || width > widest) {
			best, widest = i, width
		}
	}
	if best == 0 { // the middle is all one instruction's operands
		return 1 + slices.IndexFunc(uses[1:], func(u use) bool { return u.at != uses[0].at })
	}
	return best
}

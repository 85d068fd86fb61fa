package regalloc

// A point is a place in the function. Each block is a run of steps: its entry,
// its instructions and its exit. Step n reads at point 2n and writes at 2n+1.
// Parameters are defined at the entry's first point, and arguments are read at
// the exit's last.
type point int32

func (p point) step() int32 { return int32(p / 2) }

func (p point) writes() bool { return p%2 == 1 }

// An interval includes from and excludes to.
type interval struct{ from, to point }

func (i interval) contains(p point) bool { return i.from <= p && p < i.to }

// Guesses at how often code runs, with the function's entry as 1.
const (
	loopTrips    = 8
	coldOdds     = 1.0 / 256
	minFrequency = 1.0 / 4096 // the bounds keep running sums precise
	maxFrequency = 1 << 24
)

// A loop is an interval of blocks that holds every jump back to its first.
// Loops nest even where the graph is irreducible.
type loop struct {
	interval
	parent  *loop
	entries float64 // how often it is entered
}

type edgeRef struct {
	from int
	*Edge
}

type blockFlow struct {
	interval
	preds     []edgeRef
	loop      *loop // the innermost around it, or nil
	frequency float64
}

func (b *blockFlow) exit() point { return b.to - 1 }

// flow is what the allocator knows of the control-flow graph.
type flow struct {
	blocks      []blockFlow
	blockOfStep []int32
	timeBefore  []float64 // by step: the frequencies of all earlier steps, summed
	callsBefore []int32   // by step: how many calls come earlier
	calls       []point   // where each call reads
	callTime    []float64 // by call: the frequencies of all earlier calls, summed
}

func newFlow(f *Func) *flow {
	g := &flow{blocks: make([]blockFlow, len(f.Blocks))}
	var next point
	for i := range f.Blocks {
		b := &f.Blocks[i]
		g.blocks[i].interval = interval{next, next + 2*point(len(b.Instrs)+2)}
		next = g.blocks[i].to
		for j := range b.Succs {
			to := &g.blocks[b.Succs[j].To]
			to.preds = append(to.preds, edgeRef{i, &b.Succs[j]})
		}
	}
	g.findLoops()
	g.guessFrequencies(f)
	g.sumSteps(f)
	return g
}

func (g *flow) end() point { return g.blocks[len(g.blocks)-1].to }

func (g *flow) blockIndex(p point) int { return int(g.blockOfStep[p.step()]) }

func (g *flow) blockAt(p point) *blockFlow { return &g.blocks[g.blockIndex(p)] }

// readPoint is where the block's instruction number i reads its uses.
func (b *blockFlow) readPoint(i int) point { return b.from + 2*point(i+1) }

func (g *flow) findLoops() {
	headed := make([]*loop, len(g.blocks))
	var outermost []*loop // of the loops found so far; the last starts first
	for i := len(g.blocks) - 1; i >= 0; i-- {
		b := &g.blocks[i]
		if len(b.preds) == 0 || b.preds[len(b.preds)-1].from < i {
			continue
		}
		l := &loop{interval: interval{b.from, g.blocks[b.preds[len(b.preds)-1].from].to}}
		for len(outermost) > 0 && outermost[len(outermost)-1].from < l.to {
			inner := outermost[len(outermost)-1]
			outermost = outermost[:len(outermost)-1]
			inner.parent, l.to = l, max(l.to, inner.to)
		}
		headed[i], outermost = l, append(outermost, l)
	}
	var current *loop
	for i := range g.blocks {
		for current != nil && !current.contains(g.blocks[i].from) {
			current = current.parent
		}
		if headed[i] != nil {
			current = headed[i]
		}
		g.blocks[i].loop = current
	}
}

// guessFrequencies shares each block's frequency among its forward edges.
func (g *flow) guessFrequencies(f *Func) {
	g.blocks[0].frequency = 1
	for i := range g.blocks {
		b := &g.blocks[i]
		if b.loop != nil && b.loop.from == b.from {
			b.loop.entries = b.frequency
			b.frequency *= loopTrips
		}
		b.frequency = min(max(b.frequency, minFrequency), maxFrequency)
		total := 0.0
		for _, e := range f.Blocks[i].Succs {
			total += g.odds(f, b, e.To)
		}
		for _, e := range f.Blocks[i].Succs {
			if e.To <= i {
				continue
			}
			g.blocks[e.To].frequency += b.frequency * g.odds(f, b, e.To) / total
		}
	}
}

func (g *flow) odds(f *Func, from *blockFlow, to int) float64 {
	switch {
	case f.Blocks[to].Cold:
		return coldOdds
	case from.loop != nil && !from.loop.contains(g.blocks[to].from):
		return 1.0 / (loopTrips - 1)
	}
	return 1
}

func (g *flow) edgeFrequency(from, to int) float64 {
	frequency := min(g.blocks[from].frequency, g.blocks[to].frequency)
	if l := g.blocks[to].loop; l != nil && !l.contains(g.blocks[from].from) {
		return min(frequency, max(l.entries, minFrequency))
	}
	return frequency
}

func (g *flow) sumSteps(f *Func) {
	steps := g.end().step()
	g.blockOfStep = make([]int32, steps)
	g.timeBefore = make([]float64, steps+1)
	g.callsBefore = make([]int32, steps+1)
	g.callTime = []float64{0}
	for i := range g.blocks {
		b, instrs := &g.blocks[i], f.Blocks[i].Instrs
		for step := b.from.step(); step < b.to.step(); step++ {
			if n := int(step-b.from.step()) - 1; 0 <= n && n < len(instrs) && instrs[n].Call {
				g.callTime = append(g.callTime, g.callTime[len(g.calls)]+b.frequency)
				g.calls = append(g.calls, b.readPoint(n))
			}
			g.blockOfStep[step] = int32(i)
			g.timeBefore[step+1] = g.timeBefore[step] + b.frequency
			g.callsBefore[step+1] = int32(len(g.calls))
		}
	}
}

// timeIn guesses how long the program spends in i.
func (g *flow) timeIn(i interval) float64 {
	return g.timeBefore[(i.to+1).step()] - g.timeBefore[i.from.step()]
}

// callsAcross returns the part of g.calls that i covers from before to after.
func (g *flow) callsAcross(i interval) (first, end int32) {
	first = g.callsBefore[(i.from + 1).step()]
	return first, max(first, g.callsBefore[i.to.step()])
}

// callFrequency guesses how often a call is made within i.
func (g *flow) callFrequency(i interval) float64 {
	first, end := g.callsAcross(i)
	return g.callTime[end] - g.callTime[first]
}

// loopWithin returns the outermost loop inside region that contains p, or nil.
// A nil region is the whole function.
func (g *flow) loopWithin(region *loop, p point) *loop {
	l := g.blockAt(p).loop
	if l == region {
		return nil
	}
	for l.parent != region {
		l = l.parent
	}
	return l
}

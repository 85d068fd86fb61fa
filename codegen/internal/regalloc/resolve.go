package regalloc

import "slices"

// resolve fills in the operands and moves. It works from the stays, of which
// each point has at most one a register, so values that sit at home across many
// blocks cost nothing. The moves of one place are gathered as if they happened
// at once, and put in order last.
func (a *allocator) resolve() {
	for i := range a.values {
		v := Value(i)
		slices.SortFunc(a.values[v].stays, func(x, y stay) int { return int(x.from - y.from) })
		a.placeStores(v)
		for _, s := range a.values[v].stays {
			a.placeArrivals(v, s)
		}
	}
	order := newSequencer(a.banks, a.result.Slots)
	for i := range a.Blocks {
		block, b := &a.Blocks[i], &a.blocks[i]
		for n := range block.Instrs {
			in := &block.Instrs[n]
			a.placeOperands(in, b.readPoint(n))
			in.Before, in.After = order.sequence(in.Before), order.sequence(in.After)
		}
		for n := range block.Succs {
			e := &block.Succs[n]
			a.passArguments(e, b.exit())
			e.Moves = order.sequence(e.Moves)
		}
	}
}

func (a *allocator) home(v Value) Location {
	if a.Values[v].Constant {
		return asConstant(v)
	}
	return inSlot(a.values[v].web.slot)
}

func (a *allocator) stayAt(v Value, p point) (stay, bool) {
	stays := a.values[v].stays
	i, _ := slices.BinarySearchFunc(stays, p+1, func(s stay, p point) int { return int(s.to - p) })
	if i < len(stays) && stays[i].from <= p {
		return stays[i], true
	}
	return stay{}, false
}

func (a *allocator) locate(v Value, p point) Location {
	if s, ok := a.stayAt(v, p); ok {
		return inReg(s.reg)
	}
	return a.home(v)
}

func (a *allocator) instrAt(p point) *Instr {
	i := a.blockIndex(p)
	return &a.Blocks[i].Instrs[p.step()-a.blocks[i].from.step()-1]
}

func (a *allocator) addMove(moves *[]Move, v Value, to, from Location) {
	if to != from {
		*moves = append(*moves, Move{To: to, From: from, Class: a.Values[v].Class})
	}
}

// callsDestroying lists the calls across which s cannot keep its register.
func (a *allocator) callsDestroying(s stay) []point {
	if a.preserved.Has(s.reg) {
		return nil
	}
	first, end := a.callsAcross(s.interval)
	return a.calls[first:end]
}

// placeStores sees that v is at home whenever it leaves a register. A value
// never changes, so one store where it is defined is enough; a store at each
// departure is better when these are rarer.
func (a *allocator) placeStores(v Value) {
	state := &a.values[v]
	if !state.web.needsSlot || a.Values[v].Constant || len(state.stays) == 0 {
		return
	}
	first := state.stays[0]
	if first.from != state.def {
		return // it is born at home
	}
	departures := 0.0
	a.eachDeparture(v, func(_ *[]Move, _ Reg, frequency float64) { departures += frequency })
	defBlock := a.blockIndex(state.def)
	leavesAtOnce := first.to == state.def+1 && state.liveAt(first.to)
	if leavesAtOnce || departures >= a.blocks[defBlock].frequency && !a.Blocks[defBlock].Frameless {
		state.storedAtDef = true
		return
	}
	a.eachDeparture(v, func(moves *[]Move, r Reg, _ float64) { a.addMove(moves, v, a.home(v), inReg(r)) })
}

// eachDeparture visits the places where v, still live, loses a register.
func (a *allocator) eachDeparture(v Value, visit func(moves *[]Move, r Reg, frequency float64)) {
	state := &a.values[v]
	for _, s := range state.stays {
		before := func(p point) {
			if p != s.from { // else it has only just been loaded
				visit(&a.instrAt(p).Before, s.reg, a.blockAt(p).frequency)
			}
		}
		for _, call := range a.callsDestroying(s) {
			before(call)
		}
		if s.to.writes() && state.liveAt(s.to) {
			before(s.to - 1)
		}
		for i := a.blockIndex(s.from); i < len(a.blocks) && a.blocks[i].to <= s.to; i++ {
			for n := range a.Blocks[i].Succs {
				e := &a.Blocks[i].Succs[n]
				entry := a.blocks[e.To].from
				if !s.contains(entry) && entry != state.def && state.liveAt(entry) && !a.locate(v, entry).isReg() {
					visit(&e.Moves, s.reg, a.edgeFrequency(i, e.To))
				}
			}
		}
	}
}

// placeArrivals brings v to its register on every way into s but its definition.
func (a *allocator) placeArrivals(v Value, s stay) {
	state, constant := &a.values[v], a.Values[v].Constant
	for _, call := range a.callsDestroying(s) {
		a.addMove(&a.instrAt(call).After, v, inReg(s.reg), a.home(v))
	}
	i := a.blockIndex(s.from)
	if s.from != a.blocks[i].from {
		if s.from != state.def {
			a.addMove(&a.instrAt(s.from).Before, v, inReg(s.reg), a.home(v))
		}
		i++
	}
	for ; i < len(a.blocks) && a.blocks[i].from < s.to; i++ {
		if a.blocks[i].from == state.def {
			continue
		}
		for _, e := range a.blocks[i].preds {
			if exit := a.blocks[e.from].exit(); !s.contains(exit) && (constant || state.liveAt(exit)) {
				a.addMove(&e.Moves, v, inReg(s.reg), a.locate(v, exit))
			}
		}
	}
}

// placeOperands gives registers to the operands of in, which reads at p.
func (a *allocator) placeOperands(in *Instr, p point) {
	for i := range in.Operands {
		o := &in.Operands[i]
		at := p
		if o.Def {
			at++
		}
		s, held := a.stayAt(o.Value, at)
		switch {
		case o.Fixed:
		case held:
			o.Reg = s.reg
		default:
			o.Reg = a.scratchFor(in.Operands[:i], o)
		}
		switch {
		case o.Def:
			if held {
				a.addMove(&in.After, o.Value, inReg(s.reg), inReg(o.Reg))
			}
			if state := &a.values[o.Value]; (!held || state.storedAtDef) && state.liveAt(at+1) {
				a.addMove(&in.After, o.Value, a.home(o.Value), inReg(o.Reg))
			}
		case held:
			a.addMove(&in.Before, o.Value, inReg(o.Reg), inReg(s.reg))
		default:
			a.addMove(&in.Before, o.Value, inReg(o.Reg), a.home(o.Value))
		}
	}
}

// scratchFor picks a scratch register that none of the earlier operands has.
func (a *allocator) scratchFor(earlier []Operand, o *Operand) Reg {
	for _, r := range a.banks[a.Values[o.Value].Class].Scratch {
		if !slices.ContainsFunc(earlier, func(e Operand) bool { return e.Reg == r && e.Def == o.Def }) {
			return r
		}
	}
	panic("regalloc: an instruction has more operands than there are scratch registers")
}

func (a *allocator) passArguments(e *Edge, exit point) {
	for n, param := range a.Blocks[e.To].Params {
		state := &a.values[param]
		if !state.liveAt(state.def + 1) {
			continue
		}
		from := a.locate(e.Args[n], exit)
		a.addMove(&e.Moves, param, a.locate(param, state.def), from)
		if state.storedAtDef {
			a.addMove(&e.Moves, param, a.home(param), from)
		}
	}
}

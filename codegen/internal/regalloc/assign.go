package regalloc

import "math"

// A piece is a web, or a part of one, that gets one register or none.
type piece struct {
	web       *web
	spans     []span
	uses      []use
	region    *loop // the loop that it was cut to, or nil
	isRun     bool  // it was cut to a run of uses
	frameless bool
	benefit   float64 // the loads and stores that a register would save
}

// A stay is an interval for which a value is in a register.
type stay struct {
	interval
	reg Reg
}

// Costs, in units of one load or store.
const (
	preserveCost = 0.9  // saving and restoring one more register; they go in pairs
	crossingCost = 2    // a store and a load around a call
	constantCost = 0.5  // making a cheap constant anew
	siblingBonus = 0.01 // keeping to the register of another piece of the web
)

// assignRegisters serves pieces in order of priority and never takes a register
// back. A piece that gets none is split, and its parts wait their turn.
func (a *allocator) assignRegisters() {
	a.occupied = newOccupancy(a.end())
	a.frameFrequency = a.guessFrameFrequency()
	a.enqueueWebs()
	for p := a.queue.pop(); p != nil; p = a.queue.pop() {
		if r := a.choose(p); r != noReg {
			a.assign(p, r)
		} else {
			a.split(p)
		}
	}
}

func (a *allocator) guessFrameFrequency() (frequency float64) {
	if !a.Blocks[0].Frameless {
		return 1
	}
	for i, b := range a.Blocks {
		for _, e := range b.Succs {
			if b.Frameless && !a.Blocks[e.To].Frameless {
				frequency += a.edgeFrequency(i, e.To)
			}
		}
	}
	return frequency
}

// enqueue ranks p by its benefit for the time that it would hold a register.
func (a *allocator) enqueue(p piece) {
	if !p.isRun && a.idlesInCrowdedLoop(&p) {
		a.split(&p)
		return
	}
	for _, u := range p.uses {
		p.benefit += float64(u.frequency)
	}
	if p.region != nil {
		p.benefit -= p.region.entries
	}
	if p.web.constant && !p.web.costly {
		p.benefit *= constantCost
	}
	time := minFrequency
	for _, s := range p.spans {
		time += a.timeIn(s.interval)
	}
	a.queue.push(&p, p.benefit/time)
}

// choose returns the cheapest register that is free throughout p, or noReg if
// there is none that is worth its cost.
func (a *allocator) choose(p *piece) Reg {
	var taken RegSet
	volatileCost := 0.0
	for _, s := range p.spans {
		taken |= a.occupied.during(s.interval)
		volatileCost += crossingCost * a.callFrequency(s.interval)
	}
	bonus := a.hints(p)
	best, bestCost := noReg, math.Inf(1)
	consider := func(r Reg, cost float64) {
		net := cost - float64(bonus[r])
		if !taken.Has(r) && (cost < p.benefit || cost == 0 && p.benefit == 0) && net < bestCost {
			best, bestCost = r, net
		}
	}
	bank := &a.banks[p.web.class]
	for _, r := range bank.Volatile {
		consider(r, volatileCost)
	}
	if p.frameless && best != noReg {
		return best
	}
	for _, r := range bank.Preserved {
		if a.result.Saved.Has(r) {
			consider(r, 0)
		} else {
			consider(r, preserveCost*a.frameFrequency)
		}
	}
	return best
}

// hints weighs, for each register, the moves that would vanish if p had it.
func (a *allocator) hints(p *piece) (bonus [maxRegs]float32) {
	for _, u := range p.uses {
		r := u.fixed
		if u.partner != noValue {
			r = a.values[u.partner].web.reg
		}
		if r != noReg {
			bonus[r] += u.frequency
		}
	}
	if r := p.web.reg; r != noReg {
		bonus[r] += siblingBonus
	}
	return bonus
}

func (a *allocator) assign(p *piece, r Reg) {
	p.web.reg = r
	a.result.Saved |= a.preserved & (1 << r)
	for _, s := range p.spans {
		a.occupied.add(s.interval, r)
		a.values[s.value].stays = append(a.values[s.value].stays, stay{s.interval, r})
		if first, end := a.callsAcross(s.interval); first < end && !a.preserved.Has(r) {
			p.web.needsSlot = true
		}
	}
}

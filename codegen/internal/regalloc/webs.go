package regalloc

import (
	"cmp"
	"slices"
)

// A web is a set of values that are never live at once and are copied to one
// another along edges: typically, one variable. They are given registers
// together and share a stack slot, which makes those copies vanish.
type web struct {
	spans            []span // in order
	uses             []use  // in order, without the copies inside the web
	class            Class
	constant, costly bool
	reg              Reg // of the piece last assigned, as a hint for others
	needsSlot        bool
	slot             int
}

// maxWebSpans bounds the cost of one join. A longer web costs a move now and then.
const maxWebSpans = 512

func (a *allocator) joinWebs() {
	webs := make([]web, len(a.values))
	for i, info := range a.Values {
		webs[i] = web{
			spans: slices.Clip(a.values[i].spans), class: info.Class, constant: info.Constant,
			costly: info.Costly, reg: noReg,
		}
		a.values[i].web = &webs[i]
	}
	for _, e := range a.edgesWithArgs() {
		for n, arg := range e.Args {
			a.join(a.values[a.Blocks[e.To].Params[n]].web, a.values[arg].web)
		}
	}
	for i := range a.values {
		v := &a.values[i]
		uses := slices.DeleteFunc(v.uses, func(u use) bool {
			return u.partner != noValue && a.values[u.partner].web == v.web
		})
		if v.web.uses == nil {
			v.web.uses = uses
		} else {
			v.web.uses = append(v.web.uses, uses...)
		}
	}
	for i := range webs {
		if w := &webs[i]; len(w.spans) > 0 || w.constant {
			slices.SortStableFunc(w.uses, func(x, y use) int { return int(x.at - y.at) })
			a.webs = append(a.webs, w)
		}
	}
}

type rankedEdge struct {
	edgeRef
	frequency float64
}

// edgesWithArgs lists the edges that copy values, the busiest first.
func (a *allocator) edgesWithArgs() []rankedEdge {
	var edges []rankedEdge
	for i := range a.blocks {
		for _, e := range a.blocks[i].preds {
			if len(e.Args) > 0 {
				edges = append(edges, rankedEdge{e, a.edgeFrequency(e.from, i)})
			}
		}
	}
	slices.SortFunc(edges, func(x, y rankedEdge) int {
		return cmp.Or(cmp.Compare(y.frequency, x.frequency), x.from-y.from)
	})
	return edges
}

func (a *allocator) join(big, small *web) {
	if len(big.spans) < len(small.spans) {
		big, small = small, big
	}
	if big == small || small.constant || len(big.spans)+len(small.spans) > maxWebSpans || overlap(big.spans, small.spans) {
		return
	}
	for _, s := range small.spans {
		a.values[s.value].web = big
	}
	big.spans, small.spans = merge(big.spans, small.spans), nil
}

func overlap(long, short []span) bool {
	for _, s := range short {
		if i := firstEndingAfter(long, s.from); i < len(long) && long[i].from < s.to {
			return true
		}
	}
	return false
}

// merge adds short to long, in place if there is room.
func merge(long, short []span) []span {
	i, j := len(long)-1, len(short)-1
	long = append(long, short...)
	for j >= 0 {
		if i >= 0 && long[i].from > short[j].from {
			long[i+j+1] = long[i]
			i--
		} else {
			long[i+j+1] = short[j]
			j--
		}
	}
	return long
}

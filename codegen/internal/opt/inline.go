package opt

import (
	"slices"

	"pentaglot/codegen/internal/ssa"
)

// Limits on a callee, in values. All but the first and the last count only its warm blocks.
const (
	inlineAnywhere  = 8
	inlineIfWarm    = 50
	inlineInLoop    = 200
	inlineRecursive = 120 // times the number of its calls of itself
	inlineOnlyCall  = 1500
)

const (
	// largestCaller is the size that inlining does not take a function past.
	largestCaller = 4000
	// deepestInlining bounds how often the code at the end of a chain of calls is copied.
	deepestInlining = 8
	// mostSlotBytes is what one round may add to a frame, since the caller may be recursive.
	mostSlotBytes = 512
)

// callee is what is known of a function when deciding whether to inline it.
type callee struct {
	references int
	// ready says that it has had its early passes, and can be inlined.
	ready          bool
	size, warmSize int
	slotBytes      int
	// depth is how deeply inlined calls are nested in it.
	depth int
}

func findCallees(m *ssa.Module) map[*ssa.Func]*callee {
	callees := map[*ssa.Func]*callee{}
	for _, f := range m.Funcs {
		callees[f] = &callee{}
	}
	for s := range m.Symbols {
		for _, to := range references(s) {
			if f, ok := to.(*ssa.Func); ok {
				callees[f].references++
			}
		}
	}
	return callees
}

func (c *callee) finish(f *ssa.Func) {
	f.Renumber()
	for _, size := range f.Slots {
		c.slotBytes += size
	}
	isNarrow := slices.ContainsFunc(slices.Concat(f.Sig.Params, f.Sig.Results), ssa.Type.IsNarrow)
	c.ready, c.size, c.warmSize = !f.NoInline && !isNarrow, f.Size(), warmSize(f.Blocks)
}

func warmSize(blocks []*ssa.Block) (size int) {
	for _, b := range blocks {
		if !b.Cold {
			size += len(b.Values) + 1
		}
	}
	return size
}

// inlineCalls inlines small callees, larger ones in loops, and those with one caller.
// It leaves allocations as calls, which promoteMemory and removeDeadCode can see through.
func inlineCalls(p *program, f *ssa.Func) bool {
	var nest loopNest
	return p.inline(f, func(call *ssa.Value, target *ssa.Func) bool {
		c := p.callees[target]
		switch {
		case target == f || isAllocation(call):
			return false
		case c.size <= inlineAnywhere:
			return true
		case call.Block.Cold || c.size > inlineOnlyCall || c.depth >= deepestInlining || callsItself(target):
			return false
		case c.warmSize <= inlineIfWarm && c.size <= 4*inlineIfWarm, c.references == 1:
			return true
		case nest.Loops == nil:
			nest = findLoops(f)
		}
		return c.warmSize <= inlineInLoop && nest.Depth(call.Block) > 0
	})
}

// inlineAllocations inlines the allocations that are left.
func inlineAllocations(p *program, f *ssa.Func) bool {
	return p.inline(f, func(call *ssa.Value, _ *ssa.Func) bool { return isAllocation(call) && !call.Block.Cold })
}

// inlineRecursion unrolls a small recursive function once, which halves its calls. A C
// compiler would make a loop of one call, but then endless recursion would never end.
func inlineRecursion(p *program, f *ssa.Func) bool {
	calls := selfCalls(f)
	if calls == 0 || calls*p.callees[f].warmSize > inlineRecursive {
		return false
	}
	return p.inline(f, func(call *ssa.Value, target *ssa.Func) bool { return target == f && !call.Block.Cold })
}

func callsItself(f *ssa.Func) bool { return selfCalls(f) > 0 }

func selfCalls(f *ssa.Func) (count int) {
	for _, b := range f.Blocks {
		for _, v := range b.Values {
			if calledFunc(v) == f {
				count++
			}
		}
	}
	return count
}

// inline puts their callees in place of the calls that are chosen, while there is room.
func (p *program) inline(f *ssa.Func, choose func(call *ssa.Value, target *ssa.Func) bool) bool {
	var calls []*ssa.Value
	room, frameRoom := largestCaller-f.Size(), mostSlotBytes
	for _, b := range f.Blocks {
		for v := range b.All {
			target := calledFunc(v)
			if target == nil || !p.callees[target].ready || !v.Sig.Matches(target.Sig) {
				continue
			}
			if c := p.callees[target]; c.size <= max(room, inlineAnywhere) && c.slotBytes <= frameRoom && choose(v, target) {
				calls, room, frameRoom = append(calls, v), room-c.size, frameRoom-c.slotBytes
				p.callees[f].depth = max(p.callees[f].depth, c.depth+1)
			}
		}
	}
	if calls == nil {
		return false
	}
	// Copy every callee before changing any block, since f may be one of them.
	blocks, slots, edges, bodies := f.Blocks, f.Slots, f.Edges(), map[*ssa.Value]*body{}
	for _, call := range calls {
		if target := calledFunc(call); target == f {
			bodies[call] = copyBody(f, call, f.Params, blocks, slots)
		} else {
			bodies[call] = copyBody(f, call, target.Params, target.Blocks, target.Slots)
		}
	}
	for _, b := range blocks {
		splice(f, edges, b, bodies)
	}
	return canonicalizeIf(true, f)
}

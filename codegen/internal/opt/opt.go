// Package opt improves SSA, so that the arm64 back end gains without LLVM, and so
// that LLVM gains from what only we know, such as which classes a call writes.
//
// Module runs the tables of passes below. Each pass has a file of its name, takes
// near-linear time, leaves its function in canonical form and reports whether it
// changed it. Passes leave their dead code to the clean-up that follows any change.
package opt

import (
	"fmt"

	"pentaglot/codegen/internal/ssa"
)

// Options choose what Module does.
type Options struct {
	// ForLLVM leaves out what LLVM does itself, and would find harder to improve after.
	ForLLVM bool
	// Verify checks the SSA at the start and after each pass.
	Verify bool
}

type pass struct {
	name string
	run  func(*program, *ssa.Func) (changed bool)
	// lowers marks the passes that ForLLVM leaves out.
	lowers bool
}

var (
	// cleanUp is repeated while it finds work, a few times at most.
	cleanUp = [...]pass{
		{name: "simplify", run: simplify},
		{name: "remove dead code", run: removeDeadCode},
		{name: "bypass empty blocks", run: bypassEmptyBlocks},
		{name: "merge blocks", run: mergeBlocks},
	}
	// early runs on callees before their callers, to make them worth inlining.
	early = [...]pass{
		{name: "loop tail calls", run: loopTailCalls},
		{name: "inline", run: inlineCalls},
		{name: "promote memory", run: promoteMemory},
		{name: "inline", run: inlineCalls}, // the closures that the first round revealed
		{name: "loop tail calls", run: loopTailCalls},
		{name: "thread jumps", run: threadJumps},
		{name: "thread jumps", run: threadJumps},
		{name: "promote memory", run: promoteMemory},
	}
	// late runs on the functions that remain.
	late = [...]pass{
		{name: "inline recursion", run: inlineRecursion},
		{name: "hoist", run: hoistInvariants},
		{name: "peel", run: peelLoops},
		{name: "separate slow paths", run: separateSlowPaths},
		{name: "prove tags", run: proveTags},
		{name: "prove ranges", run: proveRanges},
		{name: "inline allocations", run: inlineAllocations},
		{name: "divide by constants", run: divideByConstants, lowers: true},
		{name: "make selects", run: makeSelects, lowers: true},
		{name: "hoist", run: hoistInvariants, lowers: true},
		{name: "rotate", run: rotateLoops, lowers: true},
	}
)

const mostCleanUpRounds = 3

// largestImproved is the size, in values, past which a function gets one round of
// clean-up and no more. Such a one is generated, and mostly runs once.
const largestImproved = 50_000

// program is what passes know beyond the function in hand.
type program struct {
	Options
	effects *effects
	callees map[*ssa.Func]*callee
	err     error
}

// Module improves a module of canonical functions, and lays them out for printing. It fails
// only if verifying finds a fault.
func Module(m *ssa.Module, o Options) error {
	if o.Verify {
		if err := ssa.Verify(m); err != nil {
			return fmt.Errorf("after lowering: %w", err)
		}
	}
	order := removeDeadSymbols(m)
	p := &program{Options: o, effects: findEffects(m), callees: findCallees(m)}
	for _, f := range order {
		p.cleanUp(f)
		p.runAll(early[:], f)
		p.callees[f].finish(f)
	}
	for _, f := range removeDeadSymbols(m) {
		p.runAll(late[:], f)
		if o.ForLLVM { // last, since the clean-up would take its stores for dead code
			p.run(pass{name: "store roots", run: storeRoots}, f)
		}
		f.Layout()
		f.Renumber()
	}
	removeDeadSymbols(m)
	if o.Verify && p.err == nil {
		return ssa.Verify(m)
	}
	return p.err
}

func (p *program) runAll(passes []pass, f *ssa.Func) {
	if f.Size() > largestImproved {
		return
	}
	for _, pass := range passes {
		if !(pass.lowers && p.ForLLVM) && p.run(pass, f) {
			p.cleanUp(f)
		}
	}
}

func (p *program) cleanUp(f *ssa.Func) {
	rounds := mostCleanUpRounds
	if f.Size() > largestImproved {
		rounds = 1
	}
	for range rounds {
		changed := false
		for _, pass := range cleanUp {
			changed = p.run(pass, f) || changed
		}
		if !changed {
			return
		}
	}
}

func (p *program) run(pass pass, f *ssa.Func) (changed bool) {
	if p.err != nil {
		return false
	}
	changed = pass.run(p, f)
	if p.Verify && changed {
		if err := f.Verify(); err != nil {
			p.err = fmt.Errorf("after the pass %q: %w", pass.name, err)
		}
	}
	return changed
}

// canonicalizeIf ends a pass.
func canonicalizeIf(changed bool, f *ssa.Func) bool {
	if changed {
		f.Canonicalize()
	}
	return changed
}

package opt

import (
	"slices"

	"pentaglot/codegen/internal/ssa"
)

// hoistInvariants moves out of each loop what is the same on every turn and cannot
// fail. Loads that might fail are left to peelLoops.
func hoistInvariants(p *program, f *ssa.Func) (changed bool) {
	blocks := len(f.Blocks)
	nest := withPreheaders(f)
	written := p.effects.ofLoops(nest.Loops)
	for _, l := range nest.All {
		for _, b := range l.Blocks {
			if b.Cold {
				continue
			}
			isCertain := b == l.Header // it runs first on entering the loop
			b.Values = slices.DeleteFunc(b.Values, func(v *ssa.Value) bool {
				isCertain = isCertain && v.Op != ssa.Store && v.Op != ssa.Call
				isSafe := canSpeculate(v) || v.Op == ssa.Load && (isCertain || isInDatum(v)) && !p.effects.canChange(written[l], v)
				if !isSafe || !nest.isInvariant(l, v) {
					return false
				}
				nest.preheader(l).Append(v)
				changed = true
				return true
			})
		}
	}
	return changed || len(f.Blocks) != blocks
}

// isInDatum reports whether a load is from within a datum, which is always there.
func isInDatum(v *ssa.Value) bool {
	if isFrozen(v) { // a frozen place must not be read before it is written
		return false
	}
	d, ok := v.Args[0].Symbol.(*ssa.Data)
	return ok && v.Int >= 0 && int(v.Int)+v.As.Size() <= d.Size()
}

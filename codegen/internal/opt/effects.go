package opt

import "pentaglot/codegen/internal/ssa"

// classSet is a set of alias classes, a bit each. Bit 0 stands for the nil class, so
// every write includes it. Past 63 classes, several share a bit.
type classSet uint64

const (
	numClassBits          = 64
	unclassed    classSet = 1
	everything            = ^classSet(0)
)

// effects knows which classes each function of a module may write.
type effects struct {
	bits  map[*ssa.Class]int
	funcs map[*ssa.Func]classSet
}

func findEffects(m *ssa.Module) *effects {
	e := &effects{bits: map[*ssa.Class]int{}, funcs: map[*ssa.Func]classSet{}}
	callers := map[*ssa.Func][]*ssa.Func{}
	for _, f := range m.Funcs {
		for _, b := range f.Blocks {
			e.funcs[f] |= e.ofBlock(b)
			for v := range b.All {
				if callee := calledFunc(v); callee != nil && !hasStatedEffect(v) {
					callers[callee] = append(callers[callee], f)
				}
			}
		}
	}
	// A set can grow only 64 times, so this is linear.
	for work := append([]*ssa.Func(nil), m.Funcs...); len(work) > 0; work = work[1:] {
		for _, caller := range callers[work[0]] {
			if e.funcs[work[0]]&^e.funcs[caller] != 0 {
				e.funcs[caller] |= e.funcs[work[0]]
				work = append(work, caller)
			}
		}
	}
	return e
}

// calledFunc returns the function of the module that v calls directly, or nil.
func calledFunc(v *ssa.Value) *ssa.Func {
	if v.Sig == nil {
		return nil
	}
	f, _ := v.Callee().(*ssa.Func)
	return f
}

func hasStatedEffect(call *ssa.Value) bool { return call.Class != nil || writesNothing(call) }

func writesNothing(call *ssa.Value) bool {
	return call.Sig.Facts.Has(ssa.NoReturn | ssa.ReadOnly | ssa.Pure)
}

func (e *effects) bit(class *ssa.Class) int {
	if class == nil || class.Frozen {
		return 0
	}
	if e.bits[class] == 0 {
		e.bits[class] = 1 + len(e.bits)%(numClassBits-1)
	}
	return e.bits[class]
}

// of returns what v may write, as seen by the code after it.
func (e *effects) of(v *ssa.Value) classSet {
	switch {
	case v.Op != ssa.Store && v.Sig == nil, v.Sig != nil && writesNothing(v):
		return 0
	case v.Class != nil:
		return unclassed | 1<<e.bit(v.Class)
	case calledFunc(v) != nil:
		return e.funcs[calledFunc(v)]
	}
	return everything
}

func (e *effects) ofBlock(b *ssa.Block) (set classSet) {
	if b.End.Op != ssa.Unreachable {
		for v := range b.All {
			set |= e.of(v)
		}
	}
	return set
}

// ofLoops returns what each loop may write.
func (e *effects) ofLoops(loops *ssa.Loops) map[*ssa.Loop]classSet {
	sets := map[*ssa.Loop]classSet{}
	for _, l := range loops.All {
		for _, b := range l.Blocks {
			sets[l] |= e.ofBlock(b)
		}
		sets[l.Parent] |= sets[l]
	}
	return sets
}

// canChange reports whether writing a set may change what a load gives.
func (e *effects) canChange(written classSet, load *ssa.Value) bool {
	return !isFrozen(load) && written&(1<<e.bit(load.Class)) != 0
}

func isFrozen(access *ssa.Value) bool { return access.Class != nil && access.Class.Frozen }

func isAllocation(v *ssa.Value) bool { return v.Op == ssa.Call && v.Sig.Facts.Has(ssa.Allocates) }

// isOwnMemory reports whether an address is that of a slot or of a new object.
func isOwnMemory(address *ssa.Value) bool { return address.Op == ssa.SlotAddr || isAllocation(address) }

// isObject reports whether an address is the start of memory that no other such value shares.
func isObject(address *ssa.Value) bool { return address.Op == ssa.Addr || isOwnMemory(address) }

// canSpeculate reports whether computing v is harmless where the program would not have.
func canSpeculate(v *ssa.Value) bool {
	if isDivision(v) {
		y := v.Args[1]
		return y.Op == ssa.Const && y.Int != 0 && y.Int != -1
	}
	return v.Op.IsPure()
}

func isDivision(v *ssa.Value) bool { return ssa.Div <= v.Op && v.Op <= ssa.URem && v.Type.IsInt() }

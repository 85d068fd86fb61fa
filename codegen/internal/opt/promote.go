package opt

import (
	"cmp"
	"slices"

	"pentaglot/codegen/internal/ssa"
)

// promoteMemory keeps the fields of a slot or a new object in values, if its address
// serves only to load and store them. The object itself is then dead.
func promoteMemory(_ *program, f *ssa.Func) bool {
	var objects []*ssa.Value
	accesses, escapes := map[*ssa.Value][]*ssa.Value{}, map[*ssa.Value]bool{}
	for _, b := range f.Blocks {
		for v := range b.All {
			for i, arg := range v.Args {
				switch {
				case !isOwnMemory(arg):
				case i > 0 || !isWholeAccess(v):
					escapes[arg] = true
				case accesses[arg] == nil:
					objects, accesses[arg] = append(objects, arg), []*ssa.Value{v}
				default:
					accesses[arg] = append(accesses[arg], v)
				}
			}
		}
	}
	var places [][]*ssa.Value
	for _, object := range objects {
		if !escapes[object] {
			places = append(places, byPlace(accesses[object])...)
		}
	}
	if places == nil {
		return false
	}
	f.Promote(places)
	return true
}

// isWholeAccess reports whether v loads or stores a value without changing its width.
func isWholeAccess(v *ssa.Value) bool {
	return v.Op == ssa.Load && v.As == v.Type || v.Op == ssa.Store && v.As == v.Args[1].Type
}

// byPlace groups the accesses of one object, or returns nil if two overlap without agreeing.
func byPlace(accesses []*ssa.Value) (places [][]*ssa.Value) {
	slices.SortStableFunc(accesses, func(a, b *ssa.Value) int { return cmp.Compare(a.Int, b.Int) })
	start := 0
	for i, v := range accesses {
		switch first := accesses[start]; {
		case v.Int == first.Int && v.As == first.As:
		case v.Int < first.Int+int64(first.As.Size()):
			return nil
		default:
			places, start = append(places, accesses[start:i]), i
		}
	}
	return append(places, accesses[start:])
}

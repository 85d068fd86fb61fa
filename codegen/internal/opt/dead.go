package opt

import (
	"slices"

	"pentaglot/codegen/internal/ssa"
)

// removeDeadCode removes the values that no effect depends on. A store into a slot or a
// new object is an effect only if something else uses that memory.
func removeDeadCode(_ *program, f *ssa.Func) (changed bool) {
	live := make([]bool, f.NumValues())
	storesInto := map[*ssa.Value][]*ssa.Value{}
	var work []*ssa.Value
	mark := func(v *ssa.Value) {
		if !live[v.ID] {
			live[v.ID], work = true, append(work, v)
		}
	}
	for _, b := range f.Blocks {
		for _, v := range b.Values {
			switch {
			case v.Op == ssa.Store && isOwnMemory(v.Args[0]):
				storesInto[v.Args[0]] = append(storesInto[v.Args[0]], v)
			case v.Op == ssa.Store, v.Op == ssa.Call && !v.Sig.Facts.Has(ssa.Pure|ssa.ReadOnly|ssa.Allocates):
				mark(v)
			}
		}
		mark(b.End)
	}
	for len(work) > 0 {
		v := work[len(work)-1]
		work = work[:len(work)-1]
		for _, arg := range v.Args {
			mark(arg)
		}
		if isOwnMemory(v) {
			for _, store := range storesInto[v] {
				mark(store)
			}
		}
	}
	isDead := func(v *ssa.Value) bool {
		changed = changed || !live[v.ID]
		return !live[v.ID]
	}
	for _, b := range f.Blocks {
		b.Phis, b.Values = slices.DeleteFunc(b.Phis, isDead), slices.DeleteFunc(b.Values, isDead)
	}
	return changed
}

// removeDeadSymbols drops what no exported symbol reaches. It returns the functions
// that remain, each after those it refers to, as far as cycles allow.
func removeDeadSymbols(m *ssa.Module) (order []*ssa.Func) {
	type visit struct {
		symbol ssa.Symbol
		left   []ssa.Symbol
	}
	path := []visit{{}}
	for s := range m.Symbols {
		if s.Link().Exported {
			path[0].left = append(path[0].left, s)
		}
	}
	live := map[ssa.Symbol]bool{}
	for len(path) > 0 {
		top := &path[len(path)-1]
		if len(top.left) == 0 {
			if f, ok := top.symbol.(*ssa.Func); ok {
				order = append(order, f)
			}
			path = path[:len(path)-1]
			continue
		}
		s := top.left[0]
		top.left = top.left[1:]
		if !live[s] {
			live[s], path = true, append(path, visit{s, references(s)})
		}
	}
	m.Funcs = slices.DeleteFunc(m.Funcs, func(f *ssa.Func) bool { return !live[f] })
	m.Data = slices.DeleteFunc(m.Data, func(d *ssa.Data) bool { return !live[d] })
	m.Externs = slices.DeleteFunc(m.Externs, func(e *ssa.Extern) bool { return !live[e] })
	return order
}

func references(s ssa.Symbol) (symbols []ssa.Symbol) {
	switch s := s.(type) {
	case *ssa.Data:
		for _, r := range s.Relocs {
			symbols = append(symbols, r.Symbol)
		}
	case *ssa.Func:
		for _, b := range s.Blocks {
			for v := range b.All {
				for _, arg := range v.Args {
					if arg.Op == ssa.Addr {
						symbols = append(symbols, arg.Symbol)
					}
				}
			}
		}
	}
	return symbols
}

// Package own decides what a NURL program releases, and where (NU31 to NU33).
//
// Two things are released. A value with a Drop impl is dropped, which a program
// can see, so those rules are exact: a binding has a flag that says whether it
// owns its value now, and a move hands the flag on. Strings and slices are freed,
// which no program can see, so there any doubt means a leak: a block is freed
// only if every value given to its binding is fresh and no copy of it outlives it.
//
// Both rest on facts about other functions: whether a result is fresh, and
// whether a parameter is retained. Analyse walks each reachable function once
// (walk.go, call.go) and states how facts rest on each other (package assume). The methods of
// Plan then read off what still holds.
package own

import (
	"slices"

	"pentaglot/semantics/internal/assume"
	"pentaglot/semantics/nurl/internal/typed"
)

// Path leads through the fields of structs to a string or a slice. For a result it is empty.
type Path []int

// Release is what happens to a binding's value when it is replaced or its scope ends.
type Release struct {
	Drop bool
	Free []Path
	// Flagged says that only the run can tell whether the binding owns its value.
	Flagged bool
}

// Needed reports whether the binding ever owns anything.
func (r Release) Needed() bool { return r.Drop || len(r.Free) > 0 }

// Plan holds the decisions for one program.
type Plan struct {
	drops     map[*typed.Type]*typed.Func
	droppable map[*typed.Type]bool
	paths     map[*typed.Type][]Path

	results       map[*typed.Func]freshness
	pending       []*typed.Func
	bindings      map[*typed.Binding]*holder
	closureParams map[closureParam]*assume.Fact

	// stores is by Let or Assign.
	stores      map[typed.Expr]*store
	moves       map[*typed.Var]typed.Expr
	temporaries map[typed.Expr]freshness
}

// holder is what is known of a binding.
type holder struct {
	// fresh is the freshness that all the values given to it have, and keep while it holds them.
	fresh freshness
	// contained holds if no copy of its value outlives the call of its function.
	contained assume.Fact
	// unretained holds if the value is contained, and does not itself leave by a move either.
	unretained assume.Fact

	stores  []*store
	adopted *assume.Fact // for a pattern's binding: whether it owns the payload
	moved   bool
	lent    int // how many expressions in progress hold its value
}

// store is a value on its way into a binding.
type store struct {
	freshness
	receives bool // some branch of the value moves another binding
}

// closureParam stands for a parameter of every closure of a type.
type closureParam struct {
	of       *typed.Type
	position int
}

// Analyse plans for all that a program's roots can reach.
func Analyse(program *typed.Program) *Plan {
	p := &Plan{
		drops:         program.Drops,
		droppable:     map[*typed.Type]bool{},
		paths:         map[*typed.Type][]Path{},
		results:       map[*typed.Func]freshness{},
		bindings:      map[*typed.Binding]*holder{},
		closureParams: map[closureParam]*assume.Fact{},
		stores:        map[typed.Expr]*store{},
		moves:         map[*typed.Var]typed.Expr{},
		temporaries:   map[typed.Expr]freshness{},
	}
	for _, root := range program.Roots {
		p.reach(root)
	}
	for ; len(p.pending) > 0; p.pending = p.pending[1:] {
		w := walker{Plan: p, fn: p.pending[0], result: p.results[p.pending[0]]}
		w.leave(w.fn.Body)
	}
	return p
}

// Release says what a binding releases.
func (p *Plan) Release(b *typed.Binding) Release {
	h := p.bindings[b]
	if h == nil || h.stores == nil && h.adopted == nil {
		return Release{}
	}
	r := Release{Drop: h.adopted.Holds(), Free: p.freed(b.Of, h.fresh), Flagged: h.moved}
	for _, s := range h.stores {
		if p.NeedsDrop(b.Of) {
			r.Drop = r.Drop || s.owning.Holds() || s.receives
			r.Flagged = r.Flagged || !s.owning.Holds() || s.receives
		}
	}
	return r
}

// IsOwner reports whether a binding is given something fresh to drop or free (NU31), even if doubt makes it leak.
// A result's own block does not count, since no program sees it.
func (p *Plan) IsOwner(b *typed.Binding) bool {
	return !mayBox(b.Of) && slices.ContainsFunc(p.holder(b).stores, func(s *store) bool {
		return p.NeedsDrop(b.Of) && (s.owning.Holds() || s.receives) || slices.ContainsFunc(s.heap, (*assume.Fact).Holds)
	})
}

// Store tells of a Let or an Assign whose binding has a Release. Owns says whether
// the binding then owns its value, unless, as receives allows, a move decides that.
func (p *Plan) Store(statement typed.Expr, of *typed.Type) (owns, receives bool) {
	if !p.NeedsDrop(of) {
		return true, false
	}
	s := p.stores[statement]
	return s.owning.Holds(), s.receives
}

// Move reports whether reading v moves its binding, and returns the Let or Assign that receives it, if any.
func (p *Plan) Move(v *typed.Var) (into typed.Expr, moves bool) {
	into, moves = p.moves[v]
	return into, moves
}

// Temporary returns what to free of an argument after the call, or of a value that is dropped.
func (p *Plan) Temporary(e typed.Expr) []Path {
	if fresh, found := p.temporaries[e]; found {
		return p.freed(e.Type(), fresh)
	}
	return nil
}

func (p *Plan) freed(t *typed.Type, fresh freshness) []Path {
	var paths []Path
	for i, path := range p.heapPaths(t) {
		if fresh.heapAt(i).Holds() {
			paths = append(paths, path)
		}
	}
	return paths
}

// NeedsDrop reports whether t has a Drop impl, or is a struct with such a field at any depth.
func (p *Plan) NeedsDrop(t *typed.Type) bool {
	if len(p.drops) == 0 {
		return false
	}
	needs, known := p.droppable[t]
	if !known {
		needs = p.drops[t] != nil || slices.ContainsFunc(t.Fields, func(f typed.Member) bool {
			return p.NeedsDrop(f.Of)
		})
		p.droppable[t] = needs
	}
	return needs
}

// heapPaths lists where in a value a block of the heap may be owned.
func (p *Plan) heapPaths(t *typed.Type) []Path {
	if mayBox(t) {
		return []Path{nil}
	}
	return p.fieldPaths(t)
}

// mayBox reports whether t is a result whose payload may be too large for its slot, and so have
// a block of its own (NU15). The facts about such a result are about that block alone.
func mayBox(t *typed.Type) bool {
	return t.Kind == typed.KindResult && !(fitsSlot(t.Elem) && fitsSlot(t.Error))
}

func fitsSlot(t *typed.Type) bool {
	return t.Scalar != nil || t == typed.Void || t.Kind == typed.KindEnum && t.Slots == 0 ||
		t.Kind == typed.KindStruct && len(t.Fields) == 1 && fitsSlot(t.Fields[0].Of)
}

// fieldPaths is heapPaths for a value that is a field, where a result owns nothing.
func (p *Plan) fieldPaths(t *typed.Type) []Path {
	if t != typed.Str && t.Kind != typed.KindSlice && t.Kind != typed.KindStruct {
		return nil
	}
	paths, known := p.paths[t]
	if !known {
		if t.Kind != typed.KindStruct {
			paths = []Path{nil}
		}
		for i, field := range t.Fields {
			for _, rest := range p.fieldPaths(field.Of) {
				paths = append(paths, append(Path{i}, rest...))
			}
		}
		p.paths[t] = paths
	}
	return paths
}

// assumeFresh returns new facts for all the ways in which a t can be fresh.
func (p *Plan) assumeFresh(t *typed.Type) freshness {
	var f freshness
	if p.NeedsDrop(t) {
		f.owning = &assume.Fact{}
	}
	if (t.Kind == typed.KindOption || t.Kind == typed.KindResult) && p.NeedsDrop(t.Elem) {
		f.payload = &assume.Fact{}
	}
	for range p.heapPaths(t) {
		f.heap = append(f.heap, &assume.Fact{})
	}
	return f
}

// reach has f walked, and returns the freshness of its result.
func (p *Plan) reach(f *typed.Func) freshness {
	result, reached := p.results[f]
	if !reached {
		result = p.assumeFresh(f.Result)
		p.results[f] = result
		p.pending = append(p.pending, f)
	}
	return result
}

func (p *Plan) holder(b *typed.Binding) *holder {
	h := p.bindings[b]
	if h == nil {
		h = &holder{}
		h.unretained.DependOn(&h.contained)
		p.bindings[b] = h
	}
	return h
}

// declare starts on a binding that may come to own something.
func (p *Plan) declare(b *typed.Binding) *holder {
	h := p.holder(b)
	h.fresh = p.assumeFresh(b.Of)
	h.fresh.payload = nil // only what comes straight from a call hands its payload on
	for _, block := range h.fresh.heap {
		block.DependOn(&h.contained)
	}
	if b.Kept {
		h.alias()
	}
	p.lendToDrops(h, b.Of)
	return h
}

// lendToDrops accounts for the `drop` methods that will be given a value, and may free its parts themselves.
func (p *Plan) lendToDrops(h *holder, t *typed.Type) {
	if !p.NeedsDrop(t) {
		return
	}
	if drop := p.drops[t]; drop != nil {
		p.reach(drop)
		h.contained.DependOn(&p.holder(drop.Params[0]).unretained)
		if drop.Params[0].Role == typed.InOut {
			h.alias()
		}
	}
	for _, field := range t.Fields {
		p.lendToDrops(h, field.Of)
	}
}

// alias notes that the binding may not be the only holder of its blocks, so it frees none.
func (h *holder) alias() {
	for _, block := range h.fresh.heap {
		block.Refute()
	}
}

func (p *Plan) closureParam(of *typed.Type, position int) *assume.Fact {
	key := closureParam{of, position}
	if p.closureParams[key] == nil {
		p.closureParams[key] = &assume.Fact{}
	}
	return p.closureParams[key]
}

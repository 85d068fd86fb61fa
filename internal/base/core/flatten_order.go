package core

import (
	"slices"

	"pentaglot/internal/base/source"
)

// tuple is a value taken apart. Its user evaluates before and then each of
// parts, once, in order, and lets nothing that they could notice come between.
type tuple struct {
	before, parts []Expr
	// ends says that before never finishes, so there are no parts.
	ends bool
}

func tupleOf(locals []*Local) tuple {
	return tuple{parts: mapEach(locals, func(l *Local) Expr { return l })}
}

func scalarTuple(e Expr, wanted bool) tuple {
	if e.Type() == Never {
		return tuple{before: []Expr{e}, ends: true}
	}
	if wanted {
		return tuple{parts: []Expr{e}}
	}
	if _, isLocal := e.(*Local); isLocal || isFixed(e) {
		return tuple{}
	}
	return tuple{before: []Expr{e}}
}

func (t tuple) then(e Expr) Expr { return Seq(append(t.before, e)...) }

// isFixed reports whether e is the same all through a call, and free to repeat.
func isFixed(e Expr) bool {
	switch e.(type) {
	case *Const, *FrameAddr, *DataAddr:
		return true
	}
	return false
}

// hold adds a statement that keeps e in a temporary, and returns that.
func (fl *flattener) hold(e Expr, statements *[]Expr) Expr {
	if isFixed(e) {
		return e
	}
	held := fl.fn.NewLocal("", e.Type())
	*statements = append(*statements, Set(held, e))
	return held
}

// concat returns t followed by u.
func (fl *flattener) concat(t, u tuple) tuple {
	switch {
	case t.ends:
		return t
	case u.ends:
		return tuple{before: slices.Concat(t.before, t.parts, u.before), ends: true}
	case len(u.before) == 0:
	case len(t.parts) == 0:
		t.before = append(t.before, u.before...)
	case len(u.parts) > 0:
		u.parts[0] = u.then(u.parts[0])
	default:
		// Only effects are left of u. They join t's last part, which one block gathers.
		last := &t.parts[len(t.parts)-1]
		var body []Expr
		if block, ok := (*last).(*Block); ok && block == fl.gathering {
			body, *last = block.Body[:len(block.Body)-1], block.Body[len(block.Body)-1]
		} else {
			*last = fl.hold(*last, &body)
		}
		fl.gathering = &Block{Body: append(append(body, u.before...), *last), Of: (*last).Type()}
		*last = fl.gathering
	}
	t.parts = append(t.parts, u.parts...)
	return t
}

// footprint is what some expressions may do.
type footprint struct {
	mentions, assigns map[*Local]bool
	// unknown: they are too large to examine, or they jump to where locals are still read.
	unknown bool
	// impure: they touch memory, call or fail.
	impure bool
}

// examine adds e to a footprint. It looks at few nodes, which keeps Flatten linear.
func (fl *flattener) examine(fp *footprint, e Expr) {
	const mostExamined = 200
	if fp.mentions == nil {
		fp.mentions, fp.assigns = map[*Local]bool{}, map[*Local]bool{}
	}
	fp.unknown = fp.unknown || fl.tries > 0
	examined := 0
	var visit func(*Expr)
	visit = func(place *Expr) {
		if examined++; examined > mostExamined || fp.unknown {
			fp.unknown = true
			return
		}
		fp.add(*place)
		Children(*place, visit)
	}
	visit(&e)
}

func (fp *footprint) add(e Expr) {
	switch e := e.(type) {
	case *Local:
		fp.mentions[e] = true
	case *Assign:
		if target, ok := e.Target.(*Local); ok {
			fp.mentions[target], fp.assigns[target] = true, true
		}
		fp.impure = true
	case *Unpack:
		for _, target := range e.Targets {
			fp.mentions[target], fp.assigns[target] = true, true
		}
	case *Break, *Continue, *Try:
		fp.unknown = true
	case *Binary:
		fp.impure = fp.impure || e.Op.IsChecked() || (e.Op == Div || e.Op == Rem) && e.Of.Kind != KindFloat
	case *Const, *Global, *Unary, *Convert, *Bitcast, *Block, *If, *Advance, *FrameAddr, *DataAddr, *FuncAddr:
	default:
		fp.impure = true
	}
}

// assignParts assigns all the targets as if at once. A part goes through a
// temporary only if a later one could notice its target change.
func (fl *flattener) assignParts(targets []*Local, t tuple, at source.Loc) Expr {
	if t.ends {
		return Seq(t.before...)
	}
	var later footprint
	var first, last []Expr // both backwards
	for i, part := range slices.Backward(t.parts) {
		switch target := targets[i]; {
		case part == target && !later.unknown && !later.assigns[target]:
		case later.unknown || later.mentions[target]:
			last = append(last, Set(target, fl.hold(part, &first)))
		default:
			first = append(first, &Assign{Target: target, Value: part, At: at})
		}
		if i > 0 {
			fl.examine(&later, part)
		}
	}
	slices.Reverse(first)
	slices.Reverse(last)
	return Do(slices.Concat(t.before, first, last)...)
}

// storeParts stores all the leaves as if at once: nothing is written until every
// impure part has been evaluated.
func (fl *flattener) storeParts(e *Store, base Expr, t tuple, leaves []Field) Expr {
	if t.ends || base.Type() == Never || len(leaves) == 0 {
		return Do(fl.concat(scalarTuple(base, false), t).before...)
	}
	var all footprint
	lastImpure := -1
	for i, part := range t.parts {
		all.impure = false
		if fl.examine(&all, part); all.impure || all.unknown {
			lastImpure = i
		}
	}
	for _, statement := range t.before {
		fl.examine(&all, statement)
	}
	var body, stores []Expr
	if local, ok := base.(*Local); !ok || all.unknown || all.assigns[local] {
		base = fl.hold(base, &body)
	}
	body = append(body, t.before...)
	for i, part := range t.parts {
		local, isLocal := part.(*Local)
		if steady := isLocal && !all.unknown && !all.assigns[local]; !steady && i <= lastImpure && lastImpure > 0 {
			part = fl.hold(part, &body)
		}
		addr, offset := displaced(base, e.Offset+leaves[i].Offset)
		stores = append(stores, &Store{Addr: addr, Offset: offset, Value: part, At: e.At})
	}
	return Do(append(body, stores...)...)
}

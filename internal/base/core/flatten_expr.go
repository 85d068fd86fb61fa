package core

import (
	"slices"

	"pentaglot/internal/base/source"
)

// window selects so many leaves of a value, counting from the first.
type window struct{ first, count int }

func (w window) of(leaves []Field) []Field { return leaves[w.first:][:w.count] }

func (fl *flattener) whole(t *Type) window { return window{0, len(fl.leaves(t))} }

// inside turns a window on a field into one on the aggregate that holds it.
func (fl *flattener) inside(field *GetField, w window) window {
	return window{fl.layout(field.X.Type()).starts[field.Field] + w.first, w.count}
}

// rewrite returns the flat form of e. An aggregate that gets here is dropped.
func (fl *flattener) rewrite(e Expr) Expr {
	if isAggregate(e.Type()) {
		return fl.deliver(e, window{}, Void, func(t tuple) Expr { return Do(t.before...) })
	}
	switch e := e.(type) {
	case *Local, *Global:
		if base, offset := fl.home(e); base != nil {
			return fl.load(base, offset, e.Type(), fl.at)
		}
		return e
	case *AddrOf:
		base, offset := fl.home(e.Target)
		base, offset = displaced(base, offset)
		if offset != 0 {
			return &Advance{Addr: base, I: Int(int64(offset)), Scale: 1}
		}
		return base
	case *GetField:
		if isAggregate(e.X.Type()) {
			return fl.deliver(e.X, fl.inside(e, window{0, 1}), e.Of,
				func(t tuple) Expr { return Seq(append(t.before, t.parts...)...) })
		}
	case *Assign:
		if base, offset := fl.home(e.Target); base != nil {
			return fl.store(&Store{Addr: base, Offset: offset, Value: e.Value, At: fl.placeOr(e.At)})
		}
		if root, ok := rootOf(e.Target).(*Local); ok && isAggregate(root.Of) {
			return fl.assign(fl.targets(e.Target, fl.whole(e.Target.Type())), e.Value, e.At)
		}
	case *Store:
		return fl.store(e)
	case *Return:
		if isAggregate(fl.fn.Result) {
			return fl.returning(e.Value, e.At)
		}
	case *Unpack:
		return fl.assign(e.Targets, e.Call, source.Loc{})
	case *Try:
		return fl.branch(e, e.Of, fl.rewrite)
	case *Call, *CallValue, *CallPtr, *CallForeign, *Closure:
		if isAggregate(fl.fn.Result) && clearTail(e) {
			return fl.returning(e, PlaceOf(e))
		}
		return fl.call(e, func(call Expr) Expr { return call })
	}
	Children(e, func(child *Expr) { *child = fl.rewrite(*child) })
	return e
}

// clearTail makes a tail call an ordinary one, and reports whether e was one.
func clearTail(e Expr) (was bool) {
	switch e := e.(type) {
	case *Call:
		was, e.Tail = e.Tail, false
	case *CallValue:
		was, e.Tail = e.Tail, false
	}
	return was
}

func (fl *flattener) placeOr(at source.Loc) source.Loc {
	if at.File == nil {
		return fl.at
	}
	return at
}

// home returns where in memory a target lives, or nil if it does not.
func (fl *flattener) home(target Expr) (base Expr, offset int) {
	switch e := target.(type) {
	case *GetField:
		base, offset = fl.home(e.X)
		return base, offset + e.X.Type().Fields[e.Field].Offset
	case *Local:
		if offset, ok := fl.offsets[e]; ok {
			return &FrameAddr{Offset: offset}, 0
		}
	case *Global:
		if data := fl.data[e]; data != nil {
			return &DataAddr{Data: data}, 0
		}
	}
	return nil, 0
}

// displaced returns a fresh copy of a simple address, and what it cannot absorb of an offset.
func displaced(base Expr, offset int) (Expr, int) {
	if frame, ok := base.(*FrameAddr); ok {
		return &FrameAddr{Offset: frame.Offset + offset}, 0
	}
	if data, ok := base.(*DataAddr); ok {
		return &DataAddr{Data: data.Data}, offset
	}
	return base, offset
}

func (fl *flattener) load(base Expr, offset int, t *Type, at source.Loc) Expr {
	base, offset = displaced(base, offset)
	return &Load{Addr: base, Offset: offset, Of: t, At: at}
}

// targets returns the scalars of a target that does not live in memory.
func (fl *flattener) targets(target Expr, w window) []*Local {
	if field, ok := target.(*GetField); ok {
		return fl.targets(field.X, fl.inside(field, w))
	}
	return fl.scalars[target.(*Local)][w.first:][:w.count]
}

func (fl *flattener) returning(value Expr, at source.Loc) Expr {
	result := fl.fn.Result
	return fl.deliver(value, fl.whole(result), Never, func(t tuple) Expr {
		return t.then(&Return{Value: &New{Of: fl.flatType(result), Args: t.parts}, At: at})
	})
}

// deliver returns an expression of type of, which evaluates e and ends as sink
// says. The sink is copied into each arm of a choice, so that no arm needs temporaries.
func (fl *flattener) deliver(e Expr, w window, of *Type, sink func(tuple) Expr) Expr {
	return fl.eachResult(e, w, of, func(e Expr, w window) Expr {
		t := fl.parts(e, w)
		if t.ends {
			return Seq(t.before...)
		}
		return sink(t)
	})
}

// eachResult replaces the expressions that give e its value.
func (fl *flattener) eachResult(e Expr, w window, of *Type, replace func(Expr, window) Expr) Expr {
	if e.Type() == Never {
		return fl.rewrite(e)
	}
	if field, ok := e.(*GetField); ok && isAggregate(field.X.Type()) {
		return fl.eachResult(field.X, fl.inside(field, w), of, replace)
	}
	if isAggregate(e.Type()) && isBranch(e) {
		return fl.branch(e, of, func(arm Expr) Expr { return fl.eachResult(arm, w, of, replace) })
	}
	return replace(e, w)
}

func isBranch(e Expr) bool {
	switch e.(type) {
	case *Block, *If, *Switch, *TypeSwitch, *Try:
		return true
	}
	return false
}

// branch rewrites a block or a choice, leaving its arms to the caller.
func (fl *flattener) branch(e Expr, of *Type, arm func(Expr) Expr) Expr {
	operands := 1
	switch e := e.(type) {
	case *Try:
		fl.tries++
		e.Body = arm(e.Body)
		fl.tries--
		e.Handler, e.Of = arm(e.Handler), of
		return e
	case *Block:
		e.Of, operands = of, len(e.Body)-1
	case *If:
		e.Of = of
	case *Switch:
		e.Of = of
	case *TypeSwitch:
		e.Of = of
	}
	Children(e, func(child *Expr) {
		if operands--; operands >= 0 {
			*child = fl.rewrite(*child)
		} else {
			*child = arm(*child)
		}
	})
	return e
}

// parts returns the leaves of e that are in the window, keeping all e's effects.
func (fl *flattener) parts(e Expr, w window) tuple {
	if !isAggregate(e.Type()) {
		return scalarTuple(fl.rewrite(e), w.count > 0)
	}
	switch e := e.(type) {
	case *Local, *Global:
		if base, offset := fl.home(e); base != nil {
			return fl.parts(&Load{Addr: base, Offset: offset, Of: e.Type(), At: fl.at}, w)
		}
		return tupleOf(fl.targets(e, w))
	case *GetField:
		if e.X.Type() == Never {
			return scalarTuple(fl.rewrite(e.X), false)
		}
		return fl.parts(e.X, fl.inside(e, w))
	case *New:
		return fl.fields(e, w)
	case *Load:
		return fl.loads(e, w)
	case *Block:
		last := len(e.Body) - 1
		before := mapEach(e.Body[:last], fl.rewrite)
		return fl.concat(tuple{before: before}, fl.parts(e.Body[last], w))
	}
	held := fl.temporaries(w.of(fl.leaves(e.Type())))
	t := tupleOf(held)
	t.before = []Expr{fl.assignWindow(held, e, w, source.Loc{})}
	return t
}

func (fl *flattener) fields(e *New, w window) (t tuple) {
	for i, arg := range e.Args {
		start, count := fl.layout(e.Of).starts[i], fl.whole(e.Of.Fields[i].Of).count
		first := min(max(w.first-start, 0), count)
		end := min(max(w.first+w.count-start, 0), count)
		t = fl.concat(t, fl.parts(arg, window{first, end - first}))
	}
	return t
}

func (fl *flattener) loads(e *Load, w window) tuple {
	t := scalarTuple(fl.rewrite(e.Addr), w.count > 0)
	if len(t.parts) == 0 {
		return t
	}
	base := t.parts[0]
	if _, isLocal := base.(*Local); w.count > 1 && !isLocal && !isFixed(base) {
		base = fl.hold(base, &t.before)
	}
	t.parts = mapEach(w.of(fl.leaves(e.Of)), func(leaf Field) Expr {
		return fl.load(base, e.Offset+leaf.Offset, leaf.Of, e.At)
	})
	return t
}

func (fl *flattener) temporaries(leaves []Field) []*Local {
	return mapEach(leaves, func(leaf Field) *Local { return fl.fn.NewLocal("", leaf.Of) })
}

func (fl *flattener) assign(targets []*Local, value Expr, at source.Loc) Expr {
	return fl.assignWindow(targets, value, window{0, len(targets)}, at)
}

func (fl *flattener) assignWindow(targets []*Local, value Expr, w window, at source.Loc) Expr {
	return fl.eachResult(value, w, Void, func(e Expr, w window) Expr {
		if isAggregate(e.Type()) && argumentsOf(e) != nil {
			leaves := fl.leaves(e.Type())
			all := slices.Concat(fl.temporaries(leaves[:w.first]), targets, fl.temporaries(leaves[w.first+w.count:]))
			return fl.call(e, func(call Expr) Expr { return &Unpack{Targets: all, Call: call} })
		}
		return fl.assignParts(targets, fl.parts(e, w), at)
	})
}

func (fl *flattener) store(e *Store) Expr {
	if !isAggregate(e.Value.Type()) {
		e.Addr, e.Value = fl.rewrite(e.Addr), fl.rewrite(e.Value)
		e.Addr, e.Offset = displaced(e.Addr, e.Offset)
		return e
	}
	of := e.Value.Type()
	return fl.storeParts(e, fl.rewrite(e.Addr), fl.parts(e.Value, fl.whole(of)), fl.leaves(of))
}

// argumentsOf returns the place of the operands that a call or a Closure passes on, or nil.
func argumentsOf(e Expr) *[]Expr {
	switch e := e.(type) {
	case *Call:
		return &e.Args
	case *CallValue:
		return &e.Args
	case *CallPtr:
		return &e.Args
	case *CallForeign:
		return &e.Args
	case *Closure:
		return &e.Captures
	}
	return nil
}

// call spreads the arguments of e, and lets use place the call itself.
func (fl *flattener) call(e Expr, use func(Expr) Expr) Expr {
	var t tuple
	var types []*Type
	Children(e, func(operand *Expr) {
		of := (*operand).Type()
		t, types = fl.concat(t, fl.parts(*operand, fl.whole(of))), append(types, of)
	})
	if t.ends {
		return Seq(t.before...)
	}
	switch e := e.(type) {
	case *CallValue:
		e.Callee, t.parts, e.Of = t.parts[0], t.parts[1:], fl.flatType(e.Of)
	case *CallPtr:
		fl.group(&e.Grouped, types[1:])
		e.Callee, t.parts, e.Of = t.parts[0], t.parts[1:], fl.flatType(e.Of)
	case *CallForeign:
		t.parts = fl.regroup(t.parts, types)
	}
	*argumentsOf(e) = t.parts
	return t.then(use(e))
}

// regroup gathers leaves into arguments of the given types, for C's convention.
func (fl *flattener) regroup(parts []Expr, types []*Type) []Expr {
	return mapEach(types, func(t *Type) Expr {
		count := fl.whole(t).count
		own := parts[:count:count]
		parts = parts[count:]
		if isAggregate(t) {
			return &New{Of: fl.flatType(t), Args: own}
		}
		return own[0]
	})
}

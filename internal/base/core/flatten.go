package core

import (
	"slices"
	"strings"

	"pentaglot/internal/base/source"
)

// Flatten takes aggregates apart into scalars, so that engines keep them in
// registers and frame slots. It runs between lowering and every engine, and
// changes p in place. Afterwards:
//
//   - No Local, Global or parameter is an aggregate, and there is no AddrOf: a
//     variable whose address was taken lives at a FrameAddr or a DataAddr, and
//     so does a global aggregate.
//   - An aggregate type that remains has only scalar fields, at their C offsets.
//     It is the Result of a Func or a CallPtr, or in the signature of a Foreign.
//   - An aggregate value is either a New that is the Value of a Return or an
//     argument of a CallForeign, or a call that is the Call of an Unpack.
//   - A function that gives an aggregate leaves only by Return, so its tail calls
//     become ordinary ones.
//
// This file gives variables their homes and rewrites signatures,
// flatten_expr.go rewrites the nodes, and flatten_order.go keeps their order.
func Flatten(p *Program) {
	fl := &flattener{program: p, layouts: map[*Type]*layout{}, addressed: map[Expr]bool{}, data: map[*Global]*Data{}}
	var work []*Func
	for _, f := range p.Funcs {
		if fl.survey(f) {
			work = append(work, f)
		}
	}
	fl.placeGlobals()
	if len(fl.data) > 0 {
		work = p.Funcs
	}
	for _, f := range work {
		fl.function(f)
	}
	// A call's type is its callee's result, so signatures change last.
	for _, f := range work {
		f.Result = fl.flatType(f.Result)
	}
	for _, foreign := range fl.foreigns {
		foreign.Params = mapEach(foreign.Params, fl.flatType)
		foreign.Result = fl.flatType(foreign.Result)
	}
	for _, t := range fl.closures {
		t.Params, t.Result = fl.scalarTypes(t.Params), fl.flatType(t.Result)
	}
}

type flattener struct {
	program   *Program
	layouts   map[*Type]*layout
	addressed map[Expr]bool // variables under an AddrOf
	data      map[*Global]*Data
	foreigns  []*Foreign // with an aggregate in their signature
	closures  []*Type    // likewise

	// The function being rewritten.
	fn      *Func
	at      source.Loc // for accesses to variables, which cannot fail
	scalars map[*Local][]*Local
	offsets map[*Local]int // in the frame
	tries   int
	// gathering is the latest block that concat made, which it may extend.
	gathering *Block
}

func isAggregate(t *Type) bool { return t.Kind == KindAggregate }

func mentionsAggregate(params []*Type, result *Type) bool {
	return isAggregate(result) || slices.ContainsFunc(params, isAggregate)
}

// survey notes whose address f takes, and reports whether f needs rewriting.
func (fl *flattener) survey(f *Func) (needed bool) {
	needed = isAggregate(f.Result) || slices.ContainsFunc(f.Locals, func(l *Local) bool { return isAggregate(l.Of) })
	var visit func(*Expr)
	visit = func(place *Expr) {
		e := *place
		switch e := e.(type) {
		case *AddrOf:
			fl.addressed[rootOf(e.Target)], needed = true, true
		case *CallForeign:
			if mentionsAggregate(e.Foreign.Params, e.Foreign.Result) {
				fl.foreigns = append(fl.foreigns, e.Foreign)
			}
		}
		t := e.Type()
		if t.Kind == KindFunc && mentionsAggregate(t.Params, t.Result) {
			fl.closures = append(fl.closures, t)
		}
		needed = needed || isAggregate(t)
		Children(e, visit)
	}
	visit(&f.Body)
	return needed
}

// rootOf returns the variable that a target lies in.
func rootOf(target Expr) Expr {
	for {
		field, ok := target.(*GetField)
		if !ok {
			return target
		}
		target = field.X
	}
}

func (fl *flattener) placeGlobals() {
	p := fl.program
	p.Globals = slices.DeleteFunc(p.Globals, func(g *Global) bool {
		if !fl.addressed[g] && !isAggregate(g.Of) {
			return false
		}
		fl.data[g] = p.NewData(g.Name+".home", strings.Repeat("\x00", g.Of.Size), source.Loc{})
		fl.data[g].Writable = true
		return true
	})
}

func (fl *flattener) function(f *Func) {
	fl.fn, fl.at, fl.scalars, fl.offsets = f, f.At, map[*Local][]*Local{}, map[*Local]int{}
	if f.At.File == nil {
		fl.at = fl.program.Main.At
	}
	var body []Expr
	declared, received := f.Locals, map[*Local]bool{}
	for _, l := range slices.Concat(f.Params, f.Captures) {
		received[l] = true
	}
	f.Locals = nil
	for _, l := range declared {
		if !fl.addressed[l] || received[l] {
			fl.split(l)
		}
		if fl.addressed[l] {
			fl.offsets[l] = AlignUp(f.FrameBytes, l.Of.Align)
			f.FrameBytes = fl.offsets[l] + l.Of.Size
			for i, scalar := range fl.scalars[l] {
				offset := fl.offsets[l] + fl.leaves(l.Of)[i].Offset
				body = append(body, &Store{Addr: &FrameAddr{Offset: offset}, Value: scalar, At: fl.at})
			}
		}
	}
	fl.group(&f.Grouped, mapEach(f.Params, (*Local).Type))
	f.Params, f.Captures = fl.scalarsOf(f.Params), fl.scalarsOf(f.Captures)
	if isAggregate(f.Result) {
		f.Body = Seq(append(body, fl.returning(f.Body, source.Loc{}))...)
	} else {
		f.Body = Seq(append(body, fl.rewrite(f.Body))...)
	}
}

// group records a list of parameter types, if there is an aggregate among them.
func (fl *flattener) group(grouped *[]*Type, types []*Type) {
	if slices.ContainsFunc(types, isAggregate) {
		*grouped = mapEach(types, fl.flatType)
	}
}

// split declares the scalars that stand for l.
func (fl *flattener) split(l *Local) {
	if !isAggregate(l.Of) {
		l.Index, fl.fn.Locals = len(fl.fn.Locals), append(fl.fn.Locals, l)
		fl.scalars[l] = []*Local{l}
		return
	}
	fl.scalars[l] = mapEach(fl.leaves(l.Of), func(leaf Field) *Local {
		return fl.fn.NewLocal(l.Name+"."+leaf.Name, leaf.Of)
	})
}

func (fl *flattener) scalarsOf(locals []*Local) (scalars []*Local) {
	for _, l := range locals {
		scalars = append(scalars, fl.scalars[l]...)
	}
	return scalars
}

// layout is an aggregate seen as its leaves: the scalars in it at any depth.
type layout struct {
	flat *Type
	// starts holds the number of each field's first leaf.
	starts []int
}

func (fl *flattener) layout(t *Type) *layout {
	if known := fl.layouts[t]; known != nil {
		return known
	}
	l := &layout{flat: t}
	var leaves []Field
	for i, field := range t.Fields {
		l.starts = append(l.starts, len(leaves))
		for _, leaf := range fl.leaves(field.Of) {
			name := strings.TrimSuffix(labelOfField(t, i)+"."+leaf.Name, ".")
			leaves = append(leaves, Field{Name: name, Of: leaf.Of, Offset: field.Offset + leaf.Offset})
		}
	}
	if slices.ContainsFunc(t.Fields, func(field Field) bool { return isAggregate(field.Of) }) {
		l.flat = &Type{Kind: KindAggregate, Name: t.Name + " flat", Fields: leaves, Size: t.Size, Align: t.Align}
	}
	fl.layouts[t] = l
	return l
}

func (fl *flattener) flatType(t *Type) *Type {
	if !isAggregate(t) {
		return t
	}
	return fl.layout(t).flat
}

// leaves lists the scalars of t. Anything but an aggregate is its own one leaf.
func (fl *flattener) leaves(t *Type) []Field {
	if !isAggregate(t) {
		return []Field{{Of: t}}
	}
	return fl.layout(t).flat.Fields
}

func (fl *flattener) scalarTypes(types []*Type) (scalars []*Type) {
	for _, t := range types {
		for _, leaf := range fl.leaves(t) {
			scalars = append(scalars, leaf.Of)
		}
	}
	return scalars
}

func mapEach[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

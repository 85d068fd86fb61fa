package borrow

import (
	"slices"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/nurl/internal/typed"
)

// variable is what one walk knows of a binding.
type variable struct {
	*typed.Binding
	whole *place
	// depth counts the blocks around its declaration. It is 0 for an input: a
	// parameter, a capture, or what a defer names outside itself.
	depth int
	// stores holds the times at which it or a field is given a value, the declaration's first.
	stores []int
	// untracked is set once its facts can no longer be trusted.
	untracked bool

	isOwner  bool
	moved    fact
	original *place // that it was declared as a copy of

	closure *typed.Func // that it was declared as
	holding holding

	// What a summary tells of an input.
	reads, consumes []effect
}

// place is a variable, or a field of a struct in one. Nothing behind a pointer is a place.
type place struct {
	variable *variable
	parent   *place
	position int
	of       *typed.Type
	fields   []*place // those mentioned so far

	consumed fact
	// deferredUse and deferredFree say that an armed defer is sure to do so.
	deferredUse, deferredFree fact
	// uses includes those of its fields.
	uses   []use
	isRead bool           // it is among the variable's reads
	loop   *typed.Foreach // that is going over it
}

type use struct {
	at   source.Loc
	time int
}

// isTracked reports whether a value of t can be consumed. A number cannot.
func isTracked(t *typed.Type) bool {
	switch t.Kind {
	case typed.KindPointer, typed.KindOption, typed.KindResult, typed.KindSlice, typed.KindClosure, typed.KindStruct:
		return true
	}
	return t.Slots > 0
}

// isHandle reports whether t stands for something that the program must free once.
func (c *checker) isHandle(t *typed.Type) bool {
	return t.Kind == typed.KindStruct && (c.destroyed[t] || t.Library && len(t.Fields) == 1)
}

func newPlace(v *variable, t *typed.Type) *place {
	p := &place{variable: v, of: t}
	p.consumed.place, p.deferredUse.place, p.deferredFree.place = p, p, p
	return p
}

func (p *place) field(position int) *place {
	if i := slices.IndexFunc(p.fields, func(f *place) bool { return f.position == position }); i >= 0 {
		return p.fields[i]
	}
	field := newPlace(p.variable, p.of.Fields[position].Of)
	field.parent, field.position = p, position
	p.fields = append(p.fields, field)
	return field
}

// follow goes from p through the fields that lead to another place from its variable.
func (p *place) follow(other *place) *place {
	if other.parent == nil {
		return p
	}
	return p.follow(other.parent).field(other.position)
}

// each visits p and all the places inside it.
func (p *place) each(visit func(*place)) {
	visit(p)
	for _, field := range p.fields {
		field.each(visit)
	}
}

func (p *place) String() string {
	if p.parent == nil {
		return diag.Quote(p.variable.Name)
	}
	if name := p.parent.of.Fields[p.position].Name; name != "" {
		return "the field " + diag.Quote(name) + " of " + p.parent.String()
	}
	return "a field of " + p.parent.String()
}

func tracks(b *typed.Binding) bool { return b != nil && b.Role != typed.Hidden && isTracked(b.Of) }

// variable returns nil for a binding that is not tracked. One that this walk did not declare is an input.
func (w *walker) variable(b *typed.Binding) *variable {
	if !tracks(b) {
		return nil
	}
	v := w.variables[b]
	if v == nil {
		v = w.newVariable(b)
		w.inputs = append(w.inputs, v)
	}
	return v
}

func (w *walker) newVariable(b *typed.Binding) *variable {
	v := &variable{Binding: b, stores: []int{0}}
	v.whole = newPlace(v, b.Of)
	v.moved.place = v.whole
	w.variables[b] = v
	return v
}

// declare returns nil for a binding that is not tracked.
func (w *walker) declare(b *typed.Binding, held holding) *variable {
	if !tracks(b) {
		return nil
	}
	v := w.newVariable(b)
	v.depth, v.stores[0] = w.blocks, w.tick()
	if w.holdsClosure(b.Of) {
		v.holding = held
	}
	return v
}

func (v *variable) isAssigned() bool { return len(v.stores) > 1 }

// isUnchangedSince reports whether v still has the value that it had when another was declared.
func (v *variable) isUnchangedSince(other *variable) bool {
	return v.stores[len(v.stores)-1] <= other.stores[0]
}

// resolve returns the place that v is a copy of, while the two are sure to have one value, and else its own.
func (w *walker) resolve(v *variable) *place {
	if v.original == nil || v.isAssigned() || !v.original.variable.isUnchangedSince(v) {
		return v.whole
	}
	if v.stores[0] < w.loopStart && (v.Mutable || v.original.variable.Mutable || v.original.parent != nil) {
		return v.whole // the rest of the loop may assign one
	}
	for around := v.original.parent; around != nil; around = around.parent {
		if around.consumed.event != nil {
			return v.whole // a struct's destructor may spare a field
		}
	}
	return v.original
}

// placeOf returns the place that e names and the mention of its variable, or nils.
func (w *walker) placeOf(e typed.Expr) (*place, *typed.Var) {
	if !isTracked(e.Type()) {
		return nil, nil
	}
	switch e := e.(type) {
	case *typed.Var:
		if v := w.variable(e.Binding); v != nil {
			return w.resolve(v), e
		}
	case *typed.Field:
		if p, name := w.placeOf(e.X); p != nil && p.of.Kind == typed.KindStruct {
			return p.field(e.Index), name
		}
	}
	return nil, nil
}

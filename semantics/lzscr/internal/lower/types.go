package lower

import (
	"math"
	"slices"
	"strconv"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/notation"
	"pentaglot/semantics/lzscr/internal/typed"
)

// How values are held in a Dyn. Equal values always have the same core type, so
// core.Equal is lzscr's `==`.
//
//	Int, Float, Char, Str   I64, F64, Rune, String
//	True, False             Bool
//	(), .name, Tag          an enum of that one value
//	[], head : tail         nil, a cons record
//	tuples, Tag payloads    a record type for each size, and each tag
//	more payloads           a `more` record around the constructor with one fewer
//	records                 a record type for each set of names, sorted, and then any default
//	functions               a closure of as many Dyns as it takes at once, or a `guarded` record
type valueTypes struct {
	byName          map[string]*core.Type
	tuples, symbols []*core.Type
	tags            []*tag
	byTag           map[string]*tag
	layouts         []*layout
	// layoutsWith lists the layouts that have a field, and defaulted those with a default.
	layoutsWith  map[string][]*layout
	defaulted    []*layout
	byLayoutName map[string]*layout
	byInferred   map[*unify.Type]*layout
	closures     [maxArity + 1]*core.Type

	cons, more, guarded, cell, thunkCode, values, texts, numbers *core.Type
}

// tag is a constructor. Its types go by the number of payloads, without gaps.
type tag struct {
	name  string
	types []*core.Type
}

// maxPayloads is the most payloads that one record holds.
const maxPayloads = 16

// The fields of the records cons, more and guarded.
const (
	headField, tailField               = 0, 1
	baseField, payloadField, roomField = 0, 1, 2
	acceptsField, runField             = 0, 1
)

func newValueTypes() valueTypes {
	v := valueTypes{
		byName: map[string]*core.Type{}, byTag: map[string]*tag{}, layoutsWith: map[string][]*layout{},
		byLayoutName: map[string]*layout{}, byInferred: map[*unify.Type]*layout{},
		cons:    dynRecord("cons", "head", "tail"),
		more:    dynRecord("more", "base", "payload", "room"),
		guarded: dynRecord("guarded", "accepts", "run"),
		cell: core.NewRecord("cell", core.Field{Name: "state", Of: core.I64},
			core.Field{Name: "value", Of: core.Dyn}, core.Field{Name: "code", Of: core.Dyn}),
		values:  core.NewList("values", core.Dyn),
		texts:   core.NewList("texts", core.String),
		numbers: core.NewList("numbers", core.I64),
	}
	v.more.Fields[roomField].Of = core.I64
	v.guarded.Unequal = true
	v.thunkCode = core.NewFuncType("thunk", []*core.Type{v.cell}, core.Dyn)
	return v
}

func dynRecord(name string, fields ...string) *core.Type {
	t := &core.Type{Kind: core.KindRecord, Name: name, Immutable: true, Fields: make([]core.Field, len(fields))}
	for i, field := range fields {
		t.Fields[i] = core.Field{Name: field, Of: core.Dyn}
	}
	return t
}

func numbered(count int) []string {
	names := make([]string, count)
	for i := range names {
		names[i] = strconv.Itoa(i)
	}
	return names
}

// atom returns the type whose only value prints as text.
func (v *valueTypes) atom(name, text string) *core.Type {
	if v.byName[name] == nil {
		v.byName[name] = core.NewEnum(name, text)
	}
	return v.byName[name]
}

func onlyValue(atom *core.Type) core.Expr { return core.Boxed(core.IntOf(atom, 0)) }

func (v *valueTypes) unit() core.Expr { return onlyValue(v.tuple(0)) }

func (v *valueTypes) symbol(name string) *core.Type {
	if name = "." + name; v.byName[name] == nil {
		v.symbols = append(v.symbols, v.atom(name, name))
	}
	return v.byName[name]
}

func (v *valueTypes) tuple(size int) *core.Type {
	if size == 0 {
		return v.atom("unit", "()")
	}
	name := "tuple" + strconv.Itoa(size)
	if v.byName[name] == nil {
		v.byName[name] = dynRecord(name, numbered(size)...)
		v.tuples = append(v.tuples, v.byName[name])
	}
	return v.byName[name]
}

func isTruth(tag string) bool { return tag == "True" || tag == "False" }

// tagged returns the type of a constructor with at most maxPayloads.
func (v *valueTypes) tagged(name string, payloads int) *core.Type {
	t := v.byTag[name]
	if t == nil {
		t = &tag{name, []*core.Type{core.Bool}}
		if !isTruth(name) {
			t.types[0] = v.atom(name+"/0", name)
		}
		v.byTag[name] = t
		v.tags = append(v.tags, t)
	}
	for n := len(t.types); n <= payloads; n++ {
		t.types = append(t.types, dynRecord(name+"/"+strconv.Itoa(n), numbered(n)...))
	}
	return t.types[payloads]
}

// closureType returns the type of functions that take so many arguments at once.
func (v *valueTypes) closureType(arity int) *core.Type {
	if v.closures[arity] == nil {
		v.closures[arity] = core.NewFuncType("fun"+strconv.Itoa(arity), dyns(arity), core.Dyn)
		v.closures[arity].Unequal = true
	}
	return v.closures[arity]
}

func dyns(count int) []*core.Type { return slices.Repeat([]*core.Type{core.Dyn}, count) }

// construct makes a constructor value.
func (b *body) construct(name string, payloads ...core.Expr) core.Expr {
	switch {
	case len(payloads) == 0 && isTruth(name):
		return core.Truth(name == "True")
	case len(payloads) == 0:
		return onlyValue(b.tagged(name, 0))
	}
	flat := min(len(payloads), maxPayloads)
	return b.Fold(record(b.tagged(name, flat), payloads[:flat]...), len(payloads)-flat,
		func(base core.Expr, i int) core.Expr {
			return record(b.more, base, payloads[flat+i], core.Int(b.room(name, flat+i+1)))
		})
}

// room returns how many more payloads a constructor may gain.
func (l *lowerer) room(name string, payloads int) int64 {
	if limit, limited := l.CtorArity[name]; limited {
		return int64(limit - payloads)
	}
	return math.MaxInt64 - int64(payloads)
}

// held returns how the values of an inferred type are held.
func (l *lowerer) held(t *unify.Type) *core.Type {
	switch {
	case !l.unboxes || t == nil || t.Resolve().Tainted:
		return core.Dyn
	case notation.IsBool(t):
		return core.Bool
	case t.Resolve().Kind == unify.Named:
		return heldBuiltin(t.Resolve().Name)
	}
	return core.Dyn
}

func heldBuiltin(name string) *core.Type {
	switch name {
	case typed.IntType:
		return core.I64
	case typed.FloatType:
		return core.F64
	case typed.CharType:
		return core.Rune
	case typed.StrType:
		return core.String
	}
	return core.Dyn
}

func kindName(t *core.Type) string {
	switch t {
	case core.I64:
		return "an Int"
	case core.F64:
		return "a Float"
	case core.Rune:
		return "a Char"
	case core.String:
		return "a Str"
	}
	return "True or False"
}

// fits reports whether e can be taken as a t without a check.
func (l *lowerer) fits(e core.Expr, t *core.Type) bool {
	box, isBox := e.(*core.Box)
	return l.Sound || t == core.Dyn || e.Type() == t || e.Type() == core.Never || isBox && box.X.Type() == t
}

// convert returns a value held as a t. If it is of another kind, that is a failure.
func (b *body) convert(e core.Expr, t *core.Type, at source.Loc) core.Expr {
	switch {
	case e.Type() == t || e.Type() == core.Never:
		return e
	case t == core.Dyn:
		return core.Boxed(e)
	case b.fits(e, t):
		return core.Unboxed(t, core.Boxed(e))
	}
	s := b.steps()
	path := pathFor(s, e)
	return s.Then(choose(t, is(path, t), knownAs(t, path), b.wrongKind(kindName(t), path, at)))
}

func (b *body) wrongKind(expected string, path core.Expr, at source.Loc) core.Expr {
	return fail(at, core.Str("expected "+expected+", found "), b.quoted(clone(path)))
}

func fail(at source.Loc, message ...core.Expr) core.Expr {
	return &core.Fault{Message: core.Concat.Call(at, message...), At: at}
}

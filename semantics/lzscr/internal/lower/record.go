package lower

import (
	"slices"
	"strings"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/typed"
)

// layout is the type of the records with some set of fields.
type layout struct {
	*core.Type
	names      []string // sorted
	hasDefault bool     // after the named fields
}

// maxInlineLayouts is how many layouts a field access tells apart by itself.
const maxInlineLayouts = 4

func (v *valueTypes) layout(names []string, hasDefault bool) *layout {
	slices.Sort(names)
	fields := names
	if hasDefault {
		fields = append(slices.Clip(names), ";")
	}
	name := "{" + strings.Join(fields, ",") + "}"
	if known := v.byLayoutName[name]; known != nil {
		return known
	}
	s := &layout{dynRecord(name, fields...), names, hasDefault}
	v.byLayoutName[name] = s
	v.layouts = append(v.layouts, s)
	if hasDefault {
		v.defaulted = append(v.defaulted, s)
		return s
	}
	for _, field := range names {
		v.layoutsWith[field] = append(v.layoutsWith[field], s)
	}
	return s
}

func (v *valueTypes) layoutOf(t *typed.Record) *layout {
	names := make([]string, len(t.Fields))
	for i, f := range t.Fields {
		names[i] = f.Name
	}
	return v.layout(names, t.Default != nil)
}

// exactLayout returns the one layout that the values of an inferred type have, or nil.
func (v *valueTypes) exactLayout(t *unify.Type) *layout {
	if t == nil {
		return nil
	}
	if t = t.Resolve(); t.Open || t.MayDefault {
		return nil
	}
	if v.byInferred[t] == nil {
		names := make([]string, len(t.Fields))
		for i, f := range t.Fields {
			names[i] = f.Name
		}
		v.byInferred[t] = v.layout(names, t.Default != nil)
	}
	return v.byInferred[t]
}

// position returns where a field is kept, which for one that is not listed is the default.
func (s *layout) position(name string) int {
	if i, found := slices.BinarySearch(s.names, name); found {
		return i
	}
	return len(s.names)
}

func (b *body) record(t *typed.Record) core.Expr {
	s := b.layoutOf(t)
	inOrder := slices.IsSortedFunc(t.Fields, func(x, y typed.Field) int { return strings.Compare(x.Name, y.Name) })
	before := b.steps()
	fields := make([]core.Expr, len(s.Fields))
	for _, f := range t.Fields {
		value := b.value(f.Value)
		if !inOrder {
			value = pathFor(before, value)
		}
		fields[s.position(f.Name)] = value
	}
	if t.Default != nil {
		fields[len(s.names)] = b.value(t.Default)
	}
	return before.Then(record(s.Type, fields...))
}

// candidates returns the layouts that have a field, and whether those are all of them.
func (l *lowerer) candidates(name string) (layouts []*layout, complete bool) {
	listing, defaulted := l.layoutsWith[name], l.defaulted
	layouts = slices.Concat(listing[:min(len(listing), maxInlineLayouts)],
		defaulted[:min(len(defaulted), maxInlineLayouts)])
	return layouts[:min(len(layouts), maxInlineLayouts)], len(listing)+len(defaulted) <= maxInlineLayouts
}

// selection lowers `target .name`.
func (b *body) selection(target core.Expr, symbol *typed.Symbol, d destination) core.Expr {
	s := b.steps()
	of := symbol.Selects
	if b.Sound && (of.Field(symbol.Name) != nil || of.Resolve().Default != nil) {
		return b.deliver(b.certainField(target, symbol.Name, b.exactLayout(of), symbol.At), d, symbol.At)
	}
	path := core.Boxed(pathFor(s, target))
	layouts, _ := b.candidates(symbol.Name)
	d = d.or(core.Dyn)
	cases := make([]core.TypeCase, len(layouts))
	for i, layout := range layouts {
		cases[i] = core.TypeCase{
			Types: []*core.Type{layout.Type},
			Body:  b.deliver(part(path, layout.Type, layout.position(symbol.Name)), d, symbol.At),
		}
	}
	otherwise := b.applyChecked(path, onlyValue(b.symbol(symbol.Name)), d, symbol.At)
	return s.Then(typeSwitch(d.held, path, cases, otherwise))
}

// certainField reads a field of a record that is sure to have it. Its layout may be nil.
func (b *body) certainField(target core.Expr, name string, exact *layout, at source.Loc) core.Expr {
	layouts, complete := b.candidates(name)
	if exact == nil && complete && len(layouts) == 1 {
		exact = layouts[0]
	}
	if exact != nil {
		return core.FieldOf(core.Unboxed(exact.Type, core.Boxed(target)), exact.position(name))
	}
	s := b.steps()
	path := pathFor(s, target)
	cases := make([]core.TypeCase, len(layouts))
	for i, layout := range layouts {
		cases[i] = core.TypeCase{Types: []*core.Type{layout.Type}, Body: part(path, layout.Type, layout.position(name))}
	}
	if last := len(cases) - 1; complete && last >= 0 {
		return s.Then(typeSwitch(core.Dyn, path, cases[:last], cases[last].Body))
	}
	return s.Then(typeSwitch(core.Dyn, path, cases,
		call(b.applier(), at, core.Boxed(clone(path)), onlyValue(b.symbol(name)))))
}

// hasField tests whether a path holds a record with a field, or with a default.
func (b *body) hasField(path core.Expr, name string, at source.Loc) core.Expr {
	test := call(b.fieldTester(), at, core.Boxed(clone(path)), onlyValue(b.symbol(name)))
	if layouts, _ := b.candidates(name); len(layouts) > 0 {
		return core.Either(is(path, layouts[0].Type), test)
	}
	return test
}

func (l *lowerer) fieldTester() *core.Func {
	return l.helper("has field", &l.deferred, core.Bool, dyns(2), func(b *body, args []*core.Local) core.Expr {
		return typeSwitch(core.Bool, args[0], b.fieldCases(args[1], core.Bool, func(s *layout, position int) core.Expr {
			return core.Truth(position < len(s.Fields))
		}), core.False)
	})
}

func (l *lowerer) recordTester() *core.Func {
	return l.helper("is record", &l.deferred, core.Bool, dyns(1), func(b *body, args []*core.Local) core.Expr {
		var cases []core.TypeCase
		for _, s := range b.layouts {
			cases = append(cases, core.TypeCase{Types: []*core.Type{s.Type}, Body: core.True})
		}
		return typeSwitch(core.Bool, args[0], cases, core.False)
	})
}

// fieldCases has a case for each layout, which finds the field that a symbol names.
func (b *body) fieldCases(
	symbol core.Expr, t *core.Type, found func(s *layout, position int) core.Expr,
) (cases []core.TypeCase) {
	for _, s := range b.layouts {
		var fields []core.TypeCase
		for i, name := range s.names {
			if atom := b.byName["."+name]; atom != nil {
				fields = append(fields, core.TypeCase{Types: []*core.Type{atom}, Body: found(s, i)})
			}
		}
		cases = append(cases, core.TypeCase{
			Types: []*core.Type{s.Type}, Body: typeSwitch(t, symbol, fields, found(s, len(s.names))),
		})
	}
	return cases
}

// typeSwitch chooses by the type in a path.
func typeSwitch(t *core.Type, path core.Expr, cases []core.TypeCase, otherwise core.Expr) core.Expr {
	choice := build.Switch[*core.Type]{Of: t}
	for _, c := range cases {
		choice.Case(c.Body, c.Types...)
	}
	choice.Default(otherwise)
	return choice.On(clone(path))
}

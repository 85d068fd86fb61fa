package unify

import (
	"iter"
	"slices"
	"strings"

	"pentaglot/internal/base/source"
)

// Kind is the form of a type.
type Kind uint8

const (
	Invalid Kind = iota // of a faulty expression: unifies with anything, so a fault is reported once
	Var                 // not known yet; Fields are its soft fields
	Named               // Name applied to Args: Int, an enum, a list, a tuple
	Func                // Args are the parameter and the result
	Record              // Fields, and perhaps a Default
	Union               // Fields, whose types are Variants
	Variant             // the tag Name of a union, with the payloads Args
)

// Type is a node of a type graph, which may have cycles. Unification links
// nodes together, so call Resolve before reading one.
type Type struct {
	Kind Kind
	// Open says that a Record or Union may gain fields. On a Variant it is left to
	// the language's Solver.Apply.
	Open bool
	// MayDefault says that a closed Record has no Default but may gain one.
	MayDefault bool
	// Tainted says that a value of any type may stand here; see Solver.Taint.
	Tainted bool

	tentative bool // the link is from a unification that may yet be undone

	level Level
	visit uint32 // the last traversal that came here
	slot  int32  // that traversal's own note

	Name   string
	Args   []*Type
	Fields []Field // in the order of arrival
	// Default is the type of every field that a closed Record does not list.
	Default *Type
	// Bound limits what may fill a Var.
	Bound *Bound
	// Origin is the place in the program that gave the type its form.
	Origin source.Loc

	link   *Type
	byName map[string]int // positions in Fields, once there are many
}

// Field is a field of a record, a soft field of a variable or a variant of a union.
type Field struct {
	Name string
	Type *Type
}

// Bound lists the Named types that may fill a variable. A language may have
// only one Bound: they are not intersected.
type Bound struct{ Names []string }

// Resolve returns the node that stands for t now.
func (t *Type) Resolve() *Type {
	root := t
	for root.link != nil && !root.tentative {
		root = root.link
	}
	for t != root && t.link != root {
		next := t.link
		t.link = root
		t = next
	}
	for root.link != nil {
		root = root.link
	}
	return root
}

// Is reports whether t is, by now, the Named type name.
func (t *Type) Is(name string) bool {
	t = t.Resolve()
	return t.Kind == Named && t.Name == name
}

const fewFields = 8

// Field returns the type of the field or variant name, or nil.
func (t *Type) Field(name string) *Type {
	t = t.Resolve()
	if len(t.Fields) <= fewFields {
		for _, f := range t.Fields {
			if f.Name == name {
				return f.Type
			}
		}
		return nil
	}
	if t.byName == nil {
		t.byName = make(map[string]int, len(t.Fields))
		for i, f := range t.Fields {
			t.byName[f.Name] = i
		}
	}
	// An undone unification leaves stale positions behind.
	if i, ok := t.byName[name]; ok && i < len(t.Fields) && t.Fields[i].Name == name {
		return t.Fields[i].Type
	}
	return nil
}

func (t *Type) add(f Field) {
	if t.byName != nil {
		t.byName[f.Name] = len(t.Fields)
	}
	t.Fields = append(t.Fields, f)
}

// Sorted returns the fields in the byte order of their names.
func (t *Type) Sorted() []Field {
	return slices.SortedFunc(slices.Values(t.Resolve().Fields), func(a, b Field) int {
		return strings.Compare(a.Name, b.Name)
	})
}

// Parts yields the types directly inside t, resolved.
func (t *Type) Parts() iter.Seq[*Type] {
	return func(yield func(*Type) bool) {
		for _, arg := range t.Args {
			if !yield(arg.Resolve()) {
				return
			}
		}
		for _, f := range t.Fields {
			if !yield(f.Type.Resolve()) {
				return
			}
		}
		if t.Default != nil {
			yield(t.Default.Resolve())
		}
	}
}

// flexible reports whether unification can still change t itself.
func (t *Type) flexible() bool {
	return t.Kind == Var || t.MayDefault || t.Open && t.Kind != Variant
}

// New finishes a type whose exported fields are filled in, and takes over its
// slices. Every type is made here, or by a shorthand below.
func (s *Solver) New(t Type) *Type {
	if t.flexible() {
		t.level = s.level + 1
	}
	for part := range t.Parts() {
		t.level = max(t.level, part.level)
	}
	return &t
}

// Invalid returns the type of a faulty expression.
func (s *Solver) Invalid() *Type { return &Type{Kind: Invalid} }

// Var returns a fresh variable.
func (s *Solver) Var() *Type { return &Type{Kind: Var, level: s.level + 1} }

// Named returns name applied to args. Two such types unify if their names are
// equal and their arguments unify.
func (s *Solver) Named(origin source.Loc, name string, args ...*Type) *Type {
	return s.New(Type{Kind: Named, Name: name, Args: args, Origin: origin})
}

// Func returns the type of functions from param to result.
func (s *Solver) Func(origin source.Loc, param, result *Type) *Type {
	return s.New(Type{Kind: Func, Args: []*Type{param, result}, Origin: origin})
}

// Record returns the closed record of fields, whose names must differ.
func (s *Solver) Record(origin source.Loc, fields ...Field) *Type {
	return s.New(Type{Kind: Record, Fields: fields, Origin: origin})
}

// SoftField returns the type of the field name of the variable v, noting it on v if
// it is new. Soft fields merge when variables unify, and unify with the like-named
// fields of a record that fills v. They never refuse a type: any that the type
// cannot supply are dropped.
func (s *Solver) SoftField(v *Type, name string) *Type {
	v = v.Resolve()
	field := v.Field(name)
	if field == nil {
		field = &Type{Kind: Var, level: v.level}
		v.add(Field{name, field})
	}
	return field
}

// FieldNames yields the names of t's fields or variants.
func (t *Type) FieldNames() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, f := range t.Resolve().Fields {
			if !yield(f.Name) {
				return
			}
		}
	}
}

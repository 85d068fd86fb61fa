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
	Var                 // not known yet; Fields are its wants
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
	// Open says that a Record or Union may gain fields, and that a Variant may
	// gain payloads by being called.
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

// Field is a field of a record, a want of a variable or a variant of a union.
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
		t, t.link = t.link, root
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

// Field returns the type of the field, want or variant name, or nil.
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

// Constructor returns the only variant of an open union if a call can give it
// one more payload, and otherwise nil.
func (t *Type) Constructor() *Type {
	if t = t.Resolve(); t.Kind == Union && t.Open && len(t.Fields) == 1 {
		if variant := t.Fields[0].Type.Resolve(); variant.Open {
			return variant
		}
	}
	return nil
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

// Constructor returns the open union of one tag, which becomes a function if
// it meets one.
func (s *Solver) Constructor(origin source.Loc, tag string, payloads ...*Type) *Type {
	variant := s.New(Type{Kind: Variant, Open: true, Name: tag, Args: payloads, Origin: origin})
	return s.New(Type{Kind: Union, Open: true, Fields: []Field{{tag, variant}}, Origin: origin})
}

// Want returns the type of the field name of the variable v, noting it on v if
// it is new. Wants merge when variables unify, and unify with the like-named
// fields of a record that fills v. They never refuse a type: any that the type
// cannot supply are dropped.
func (s *Solver) Want(v *Type, name string) *Type {
	v = v.Resolve()
	want := v.Field(name)
	if want == nil {
		want = &Type{Kind: Var, level: v.level}
		v.add(Field{name, want})
	}
	return want
}

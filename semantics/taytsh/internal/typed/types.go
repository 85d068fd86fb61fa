package typed

import (
	"slices"
	"strings"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/sema"
)

// Kind is the form of a type.
type Kind uint8

const (
	BasicKind Kind = iota
	ListKind
	MapKind
	SetKind
	TupleKind
	FnKind
	UnionKind
	StructKind
	InterfaceKind
	EnumKind
)

// Type is a type. Each is made once, so types compare as pointers.
type Type struct {
	Kind Kind
	Name string
	// Key is the name made unique, for the REPL can declare a name again.
	Key string
	// Parts are a list's or set's element, a map's key and value, a tuple's parts,
	// a function's parameters and result, or a union's members in order of key.
	Parts []*Type
	// LessNil is set for a union that has nil.
	LessNil *Type
	*Nominal
}

// Nominal is what a struct, an interface or an enum declares.
type Nominal struct {
	Fields  []*Field // of an enum, its variants
	ByName  map[string]*Field
	Methods map[string]*Function
	Parent  *Type   // the interface that it is in
	Structs []*Type // of an interface, with those of the interfaces in it
	// Printer is the method, if any, that ToString calls for a struct.
	Printer *Function
	Symbols []*index.Symbol
	// Damaged says that an error hides some of the fields.
	Damaged bool
}

// Field is a field of a struct, a variant of an enum or a parameter.
type Field struct {
	sema.Definition
	Type     *Type
	Position int
	// Default gives the value that a call may leave out, or is nil.
	Default *Function
}

func basic(name string) *Type { return &Type{Name: name, Key: name} }

// The types that keywords name.
var (
	Int    = basic("int")
	Float  = basic("float")
	Bool   = basic("bool")
	Byte   = basic("byte")
	Bytes  = basic("bytes")
	String = basic("string")
	Rune   = basic("rune")
	Obj    = basic("obj")
	Nil    = basic("nil")
	Void   = basic("void")

	// Invalid is the type of what has an error, already reported.
	Invalid = basic("?")
	// Overloaded is the type of a built-in's name until a context picks a signature.
	Overloaded = basic("fn[...]")
)

// BasicType returns the type that a keyword names, or nil.
func BasicType(keyword string) *Type {
	for _, t := range [...]*Type{Int, String, Void, Bool, Float, Byte, Bytes, Rune, Obj, Nil} {
		if t.Name == keyword {
			return t
		}
	}
	return nil
}

func (t *Type) String() string { return t.Name }

// Quoted returns the name for a message.
func (t *Type) Quoted() string { return diag.Quote(t.Name) }

// Members lists what may follow a dot, for editors.
func (t *Type) Members() []*index.Symbol {
	if t.Nominal != nil {
		return t.Symbols
	}
	var shared []*index.Symbol
	if first := t.Alternatives()[0]; first.Kind == StructKind {
		for _, f := range first.Fields {
			if SharedField(t.Alternatives(), f.Name) != nil {
				shared = append(shared, f.Symbol)
			}
		}
	}
	return shared
}

// Alternatives returns the members of a union, or else just t.
func (t *Type) Alternatives() []*Type {
	if t.Kind == UnionKind {
		return t.Parts
	}
	return []*Type{t}
}

// Leaves returns the types that a value of t, which is not obj, can have at run time.
func (t *Type) Leaves() []*Type {
	var leaves []*Type
	for _, member := range t.Alternatives() {
		if member.Kind == InterfaceKind {
			leaves = append(leaves, member.Structs...)
		} else {
			leaves = append(leaves, member)
		}
	}
	return leaves
}

// SharedField returns the type of a field that some types all have alike, or nil (TY20).
func SharedField(types []*Type, name string) *Type {
	var shared *Type
	for _, member := range types {
		if member.Kind != StructKind {
			return nil
		}
		f := member.ByName[name]
		if f == nil || shared != nil && shared != f.Type {
			return nil
		}
		shared = f.Type
	}
	return shared
}

// Params returns a function type's parameters.
func (t *Type) Params() []*Type { return t.Parts[:len(t.Parts)-1] }

// Last returns a function's result, or what a collection holds.
func (t *Type) Last() *Type { return t.Parts[len(t.Parts)-1] }

// IsOneOf reports whether t is among some types.
func (t *Type) IsOneOf(types ...*Type) bool { return slices.Contains(types, t) }

func byKey(a, b *Type) int { return strings.Compare(a.Key, b.Key) }

// Has reports whether t is member, or a union with it.
func (t *Type) Has(member *Type) bool {
	if t.Kind != UnionKind {
		return t == member
	}
	_, found := slices.BinarySearchFunc(t.Parts, member, byKey)
	return found
}

// AdmitsNil reports whether nil is a value of t.
func (t *Type) AdmitsNil() bool { return t.LessNil != nil || t == Nil || t == Obj }

// WithoutNil returns what is left of an optional, and any other type as it is.
func (t *Type) WithoutNil() *Type {
	if t.LessNil != nil {
		return t.LessNil
	}
	return t
}

// IsSubtype reports whether every value of t fits want (TY13).
func IsSubtype(t, want *Type) bool {
	switch {
	case t == want || t == Invalid || want == Invalid:
		return true
	case want == Obj:
		return t != Void
	case t.Kind == UnionKind:
		return each.Is(t.Parts, func(member *Type) bool { return IsSubtype(member, want) })
	}
	return slices.ContainsFunc(t.Lineage(), func(ancestor *Type) bool { return ancestor == Invalid || want.Has(ancestor) })
}

// Lineage returns t, and then the interfaces that it is in, from the nearest.
func (t *Type) Lineage() []*Type {
	lineage := append(make([]*Type, 0, 4), t)
	for t.Nominal != nil && t.Parent != nil {
		t = t.Parent
		lineage = append(lineage, t)
	}
	return lineage
}

// IsHashable follows TY19.
func (t *Type) IsHashable() bool {
	if t.Kind == TupleKind {
		return each.Is(t.Parts, (*Type).IsHashable)
	}
	return t.Kind == EnumKind || t.IsSortable() || t.IsOneOf(Bool, Bytes, Invalid)
}

// IsDynamic reports whether a value's own type is known only at run time.
func (t *Type) IsDynamic() bool {
	return t.Kind == UnionKind || t.Kind == InterfaceKind || t.IsOneOf(Obj, Nil, Invalid, Overloaded)
}

// IsText reports whether t is string or bytes.
func (t *Type) IsText() bool { return t == String || t == Bytes }

// HasZero reports whether a variable of type t needs no initializer (TY19).
func (t *Type) HasZero() bool {
	switch t.Kind {
	case BasicKind, ListKind, MapKind, SetKind:
		return true
	case TupleKind:
		return each.Is(t.Parts, (*Type).HasZero)
	}
	return t.AdmitsNil()
}

// Element returns what indexing a list, a string or bytes gives, or nil.
func (t *Type) Element() *Type {
	switch {
	case t.Kind == ListKind:
		return t.Last()
	case t == String:
		return Rune
	case t == Bytes:
		return Byte
	}
	return nil
}

// IsSequence reports whether t is a list or a tuple.
func (t *Type) IsSequence() bool { return t.Kind == ListKind || t.Kind == TupleKind }

// PartAt returns the type of what a list or a tuple has at a position.
func (t *Type) PartAt(i int) *Type { return t.Parts[min(i, len(t.Parts)-1)] }

// CommonLength returns the most positions that two sequences can both have, which is
// the size of the shorter tuple. For two lists it is 1, as all their positions are alike.
func CommonLength(a, b *Type) int {
	switch {
	case a.Kind == ListKind:
		return len(b.Parts)
	case b.Kind == ListKind:
		return len(a.Parts)
	}
	return min(len(a.Parts), len(b.Parts))
}

// IsNumeric reports whether arithmetic is defined.
func (t *Type) IsNumeric() bool { return t.IsOneOf(Int, Float, Byte) }

// IsSortable reports whether Sorted takes a list of t.
func (t *Type) IsSortable() bool { return t.IsNumeric() || t.IsOneOf(Rune, String) }

// IsOrdered reports whether `<` is defined (TY18).
func (t *Type) IsOrdered() bool { return t.Innermost().IsSortable() || t.Innermost() == Bytes }

// Innermost returns what is left of t without any lists around it.
func (t *Type) Innermost() *Type {
	for t.Kind == ListKind {
		t = t.Last()
	}
	return t
}

// Add adds a field or a variant.
func (n *Nominal) Add(d sema.Definition, t *Type) *Field {
	f := &Field{Definition: d, Type: t, Position: len(n.Fields)}
	n.Fields, n.ByName[d.Name] = append(n.Fields, f), f
	if d.Symbol != nil {
		n.Symbols = append(n.Symbols, d.Symbol)
	}
	return f
}

package typed

import (
	"encoding/binary"
	"slices"
	"strings"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/index"
)

// Kind says what sort of type a Type is.
type Kind uint8

const (
	KindInvalid Kind = iota
	KindVoid
	KindNever
	KindBool
	KindInt
	KindFloat
	KindPointer // `s` or `*Elem`
	KindOption  // `?Elem`
	KindResult  // `!Elem Error`
	KindSlice   // `[Elem`
	KindClosure // `(@ Result Params)`
	KindStruct
	KindEnum
	KindVariable // in a generic body that is read only for an editor's tables
)

// Type is a type. Two are the same only if they are one pointer.
type Type struct {
	Kind Kind
	// Name and Args are those of a keyword, a struct, an enum or a variable.
	Name string
	Args []*Type
	// Scalar is the representation of a bool, a number or a pointer.
	Scalar *core.Type

	Elem, Error *Type
	Result      *Type
	Params      []*Type
	Fields      []Member
	Variants    []Variant
	// Positions finds a field or a variant by name.
	Positions map[string]int
	// Slots is the most payloads that a variant has.
	Slots int
	// Library marks a type of the standard library: the bundled one, or the program's own `stdlib`.
	Library bool
	// Weight counts the parts of the type as written.
	Weight int

	id uint32
}

// Member is a field of a struct. It may have no name.
type Member struct {
	Name   string
	Of     *Type
	Symbol *index.Symbol
	// Concrete says that the declaration spells out what the field points to.
	Concrete bool
}

// Variant is an alternative of an enum. Its tag is its position.
type Variant struct {
	Name     string
	Payloads []*Type
	Symbol   *index.Symbol
}

// The types that are not built from others.
var (
	// Invalid is the type of whatever has an error. Nothing more is said about it.
	Invalid = &Type{Kind: KindInvalid, Name: "?", id: 1}
	Void    = &Type{Kind: KindVoid, Name: "v", id: 2}
	// Never is the type of what does not finish, such as a return.
	Never = &Type{Kind: KindNever, Name: "v", id: 3}
	Bool  = &Type{Kind: KindBool, Name: "b", Scalar: core.Bool, id: 4}
	I8    = &Type{Kind: KindInt, Name: "i8", Scalar: core.I8, id: 5}
	I16   = &Type{Kind: KindInt, Name: "i16", Scalar: core.I16, id: 6}
	I32   = &Type{Kind: KindInt, Name: "i32", Scalar: core.I32, id: 7}
	Int   = &Type{Kind: KindInt, Name: "i", Scalar: core.I64, id: 8}
	U8    = &Type{Kind: KindInt, Name: "u", Scalar: core.U8, id: 9}
	U16   = &Type{Kind: KindInt, Name: "u16", Scalar: core.U16, id: 10}
	U32   = &Type{Kind: KindInt, Name: "u32", Scalar: core.U32, id: 11}
	U64   = &Type{Kind: KindInt, Name: "u64", Scalar: core.U64, id: 12}
	F32   = &Type{Kind: KindFloat, Name: "f32", Scalar: core.F32, id: 13}
	Float = &Type{Kind: KindFloat, Name: "f", Scalar: core.F64, id: 14}
	Str   = &Type{Kind: KindPointer, Name: "s", Scalar: core.Ptr, Elem: I8, id: 15}
)

const firstFreeID = 16

var keywords = []*Type{Int, Str, Bool, Void, Float, U8, I32, U64, U32, I8, I16, U16, F32}

// Keyword returns the type that a keyword names, or nil.
func Keyword(name string) *Type {
	if name == "i64" {
		return Int
	}
	for _, t := range keywords {
		if t.Name == name {
			return t
		}
	}
	return nil
}

// HasValue reports whether t is neither Void nor Never.
func (t *Type) HasValue() bool { return t != Void && t != Never }

// IsNumber reports whether t is an integer or a float.
func (t *Type) IsNumber() bool { return t.Kind == KindInt || t.Kind == KindFloat }

// IsContainer reports whether t is the library's `Vec` or `Channel`, as named: a pointer to elements of Args[0].
func (t *Type) IsContainer(name string) bool {
	return t.Library && t.Name == name && len(t.Args) == 1 && len(t.Fields) == 1 && t.Fields[0].Of.Kind == KindPointer
}

// Members lists a struct's fields for editors.
func (t *Type) Members() []*index.Symbol {
	if t.Kind == KindPointer && t.Elem.Kind == KindStruct {
		t = t.Elem
	}
	var members []*index.Symbol
	for _, field := range t.Fields {
		if field.Symbol != nil {
			members = append(members, field.Symbol)
		}
	}
	return members
}

// String spells t as a program would.
func (t *Type) String() string {
	var b strings.Builder
	t.write(&b)
	return b.String()
}

func (t *Type) write(b *strings.Builder) {
	list := func(opening string, types []*Type, closing string) {
		b.WriteString(opening)
		for i, part := range types {
			if i > 0 {
				b.WriteByte(' ')
			}
			part.write(b)
		}
		b.WriteString(closing)
	}
	switch {
	case len(t.Args) > 0:
		list("( "+t.Name+" ", t.Args, " )")
	case t.Name != "":
		b.WriteString(t.Name)
	case t.Kind == KindPointer:
		list("*", []*Type{t.Elem}, "")
	case t.Kind == KindOption:
		list("?", []*Type{t.Elem}, "")
	case t.Kind == KindSlice:
		list("[", []*Type{t.Elem}, "")
	case t.Kind == KindResult:
		list("!", []*Type{t.Elem, t.Error}, "")
	default:
		list("(@ ", append([]*Type{t.Result}, t.Params...), ")")
	}
}

// Key is the same for equal lists of types, and for no others.
func Key(types ...*Type) string {
	key := make([]byte, 0, 4*len(types))
	for _, t := range types {
		key = binary.LittleEndian.AppendUint32(key, t.id)
	}
	return string(key)
}

// Weigh returns the weight of a type that is made of parts.
func Weigh(parts ...*Type) int {
	weight := 1
	for _, part := range parts {
		weight += max(part.Weight, 1)
	}
	return weight
}

// Types makes the types of one program, each once. A type with an Invalid part is Invalid.
type Types struct {
	made  map[composite]*Type
	count uint32
}

type composite struct {
	kind  Kind
	parts string
}

// Named makes a new struct, enum or variable, which the caller fills in.
func (ts *Types) Named(kind Kind, name string, args []*Type) *Type {
	ts.count++
	return &Type{Kind: kind, Name: name, Args: args, Weight: Weigh(args...), id: firstFreeID + ts.count}
}

func (ts *Types) compose(template Type, parts ...*Type) *Type {
	if slices.Contains(parts, Invalid) {
		return Invalid
	}
	key := composite{template.Kind, Key(parts...)}
	if known := ts.made[key]; known != nil {
		return known
	}
	if ts.made == nil {
		ts.made = map[composite]*Type{}
	}
	ts.count++
	t := new(template)
	t.id, t.Weight = firstFreeID+ts.count, Weigh(parts...)
	ts.made[key] = t
	return t
}

// Pointer returns `*elem`.
func (ts *Types) Pointer(elem *Type) *Type {
	return ts.compose(Type{Kind: KindPointer, Scalar: core.Ptr, Elem: elem}, elem)
}

// Option returns `?elem`.
func (ts *Types) Option(elem *Type) *Type {
	return ts.compose(Type{Kind: KindOption, Elem: elem}, elem)
}

// Slice returns `[elem`.
func (ts *Types) Slice(elem *Type) *Type { return ts.compose(Type{Kind: KindSlice, Elem: elem}, elem) }

// Result returns `!value failure`.
func (ts *Types) Result(value, failure *Type) *Type {
	return ts.compose(Type{Kind: KindResult, Elem: value, Error: failure}, value, failure)
}

// Closure returns `(@ result params)`.
func (ts *Types) Closure(result *Type, params []*Type) *Type {
	return ts.compose(Type{Kind: KindClosure, Result: result, Params: params}, append([]*Type{result}, params...)...)
}

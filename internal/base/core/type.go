package core

// Kind is the representation of a type.
type Kind uint8

const (
	KindVoid Kind = iota
	KindNever

	// Scalars.
	KindBool
	KindInt   // Bits wide, Signed or not
	KindFloat // IEEE 754, Bits wide
	KindRune  // a Unicode scalar value
	KindEnum  // an index into Variants
	KindPtr   // a raw 64-bit address

	// KindAggregate is Fields held by value, in C's layout. See Flatten.
	KindAggregate
	// KindOrigin is where a value was thrown; see Try.
	KindOrigin

	// The rest are collected.
	KindInteger // unbounded; held unboxed while small
	KindString  // immutable valid UTF-8, indexed by rune
	KindBytes   // immutable
	KindList    // of Elem
	KindMap     // from Key to Elem, in order of insertion
	KindSet     // of Key, in order of insertion
	KindRecord  // Fields, by reference
	KindFunc    // a closure from Params to Result
	KindDyn     // nil, or a boxed value that knows its type
)

// Type is a type. Types are nominal: two are the same only if they are one
// pointer, so a checker makes each once. They may be cyclic.
//
// A value in a Dyn remembers the very type it was made with. Bool, I64, U8, F64,
// Rune, enums and the collected types can be boxed, and only those, and Dyn, can
// be the elements and fields of collected values.
type Type struct {
	Kind Kind
	// Name is unique in the program, and may hold any text.
	Name   string
	Bits   int
	Signed bool

	Key, Elem *Type
	Fields    []Field
	Params    []*Type
	Result    *Type
	// Variants are what Show prints for an enum's values.
	Variants []string

	// Size and Align are in bytes, for scalars and aggregates.
	Size, Align int

	// Immutable says that a record's fields never change after New. Only such
	// records, with such fields, can be keys.
	Immutable bool
	// Format is how Show prints a record.
	Format Format
	// Base, if set, makes this record a variant of Base that differs in Format
	// alone. It is named only in New, which gives a Base in every other respect.
	Base *Type
	// Unequal makes values of a function or record type equal nothing, not even themselves.
	Unequal bool
}

// Field is a part of a record or an aggregate.
type Field struct {
	Name   string
	Of     *Type
	Offset int // in an aggregate
}

// Format is how a record is shown: Pieces[0], a field, Pieces[1], and so on.
type Format struct {
	// Pieces has one more entry than there are fields.
	Pieces []string
	// Order lists the fields as shown, if not as declared.
	Order []int
	// Method, if set, takes the record and gives the String to show instead.
	Method *Func
}

// The predeclared types.
var (
	Void  = &Type{Kind: KindVoid, Name: "void", Align: 1}
	Never = &Type{Kind: KindNever, Name: "never", Align: 1}
	Bool  = &Type{Kind: KindBool, Name: "bool", Bits: 8, Size: 1, Align: 1}
	I8    = &Type{Kind: KindInt, Name: "i8", Bits: 8, Signed: true, Size: 1, Align: 1}
	I16   = &Type{Kind: KindInt, Name: "i16", Bits: 16, Signed: true, Size: 2, Align: 2}
	I32   = &Type{Kind: KindInt, Name: "i32", Bits: 32, Signed: true, Size: 4, Align: 4}
	I64   = &Type{Kind: KindInt, Name: "i64", Bits: 64, Signed: true, Size: 8, Align: 8}
	U8    = &Type{Kind: KindInt, Name: "u8", Bits: 8, Size: 1, Align: 1}
	U16   = &Type{Kind: KindInt, Name: "u16", Bits: 16, Size: 2, Align: 2}
	U32   = &Type{Kind: KindInt, Name: "u32", Bits: 32, Size: 4, Align: 4}
	U64   = &Type{Kind: KindInt, Name: "u64", Bits: 64, Size: 8, Align: 8}
	F32   = &Type{Kind: KindFloat, Name: "f32", Bits: 32, Size: 4, Align: 4}
	F64   = &Type{Kind: KindFloat, Name: "f64", Bits: 64, Size: 8, Align: 8}
	Rune  = &Type{Kind: KindRune, Name: "rune", Bits: 32, Signed: true, Size: 4, Align: 4}
	Ptr   = &Type{Kind: KindPtr, Name: "ptr", Bits: 64, Size: 8, Align: 8}

	Origin  = &Type{Kind: KindOrigin, Name: "origin"}
	Integer = &Type{Kind: KindInteger, Name: "integer"}
	String  = &Type{Kind: KindString, Name: "string"}
	Bytes   = &Type{Kind: KindBytes, Name: "bytes"}
	Dyn     = &Type{Kind: KindDyn, Name: "dyn"}
)

// NewEnum makes an enum type.
func NewEnum(name string, variants ...string) *Type {
	return &Type{Kind: KindEnum, Name: name, Variants: variants, Bits: 32, Signed: true, Size: 4, Align: 4}
}

// NewList makes a list type.
func NewList(name string, elem *Type) *Type { return &Type{Kind: KindList, Name: name, Elem: elem} }

// NewMap makes a map type.
func NewMap(name string, key, elem *Type) *Type {
	return &Type{Kind: KindMap, Name: name, Key: key, Elem: elem}
}

// NewSet makes a set type.
func NewSet(name string, key *Type) *Type { return &Type{Kind: KindSet, Name: name, Key: key} }

// NewRecord makes a record type. A recursive one gets its fields afterwards.
func NewRecord(name string, fields ...Field) *Type {
	return &Type{Kind: KindRecord, Name: name, Fields: fields}
}

// NewFuncType makes a closure type.
func NewFuncType(name string, params []*Type, result *Type) *Type {
	return &Type{Kind: KindFunc, Name: name, Params: params, Result: result}
}

// NewAggregate makes an aggregate of scalars and aggregates, and sets their offsets.
func NewAggregate(name string, fields ...Field) *Type {
	t := &Type{Kind: KindAggregate, Name: name, Fields: fields, Align: 1}
	for i, field := range fields {
		fields[i].Offset = AlignUp(t.Size, field.Of.Align)
		t.Size = fields[i].Offset + field.Of.Size
		t.Align = max(t.Align, field.Of.Align)
	}
	t.Size = AlignUp(t.Size, t.Align)
	return t
}

// AlignUp rounds n up to a multiple of align.
func AlignUp(n, align int) int { return (n + align - 1) / align * align }

func (t *Type) String() string { return t.Name }

// IsScalar reports whether a value is plain bits that fit a register.
func (t *Type) IsScalar() bool { return KindBool <= t.Kind && t.Kind <= KindPtr }

// IsCollected reports whether a value may refer to the collected heap.
func (t *Type) IsCollected() bool { return t.Kind >= KindInteger }

// IsText reports whether t is String or Bytes.
func (t *Type) IsText() bool { return t == String || t == Bytes }

// HasValue reports whether t is neither Void nor Never.
func (t *Type) HasValue() bool { return t.Kind > KindNever }

// IsBoxable reports whether a Dyn can hold a t.
func (t *Type) IsBoxable() bool {
	return t == Bool || t == I64 || t == U8 || t == F64 || t == Rune || t.Kind == KindEnum || t.IsCollected() && t != Dyn
}

// Static returns the type that expressions have when their value was made as a t.
func (t *Type) Static() *Type {
	if t.Base != nil {
		return t.Base
	}
	return t
}

// Wrap brings n into the range of a scalar type, extended by the type's sign.
func (t *Type) Wrap(n int64) int64 {
	spare := 64 - t.Bits
	if t.Signed {
		return n << spare >> spare
	}
	return int64(uint64(n) << spare >> spare)
}

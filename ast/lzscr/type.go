package lzscr

import "pentaglot/ast"

// Type is a type as written.
type Type interface {
	ast.Node
	typ()
}

type (
	// TypeVar is `%name` or `'name`, or the Hole `?name`. The name of `?` is empty.
	TypeVar struct {
		ast.Span
		Name ast.Ident
		Hole bool
	}

	// NamedType is a built-in type, a declared one or a tag, and its arguments.
	NamedType struct {
		ast.Span
		Name   ast.Ident
		Dotted bool
		Args   []Type
		// Partial says that `..` follows.
		Partial bool
	}

	// ListType is `[Element]`.
	ListType struct {
		ast.Span
		Element Type
	}

	// ParenType is the unit `()`, one type in parentheses, or a tuple.
	ParenType struct {
		ast.Span
		Elements []Type
	}

	// RecordType is `{ a: T, b: U }`.
	RecordType struct {
		ast.Span
		Fields []*FieldType
	}

	// UnionType is two or more types parted by `|`.
	UnionType struct {
		ast.Span
		Variants []Type
	}

	// FuncType is a run of `->`, which groups to the right.
	FuncType struct {
		ast.Span
		Params []Type
		Result Type
	}
)

// FieldType is `Name: Type` in a RecordType.
type FieldType struct {
	ast.Span
	Name ast.Ident
	Type Type
}

func (*TypeVar) typ()    {}
func (*NamedType) typ()  {}
func (*ListType) typ()   {}
func (*ParenType) typ()  {}
func (*RecordType) typ() {}
func (*UnionType) typ()  {}
func (*FuncType) typ()   {}

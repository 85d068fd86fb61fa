package typed

import (
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/unify"
)

// The names of the built-in types. Bool is not among them: it is a union.
const (
	UnitType  = "Unit"
	IntType   = "Int"
	FloatType = "Float"
	StrType   = "Str"
	CharType  = "Char"
	ListType  = "List"
	TupleType = "Tuple"
)

// Form is the form of a written type.
type Form uint8

const (
	Faulty   Form = iota
	Anything      // `?` or `Foo ..`
	Variable      // Var
	Builtin       // Name and Args
	Declared      // Decl and Args
	Function      // Args, the last of which is the result
	Fields        // a record, whose Args are Labelled with one type each
	Variants      // a union, whose Args are Labelled with their payloads
	Labelled      // Name and Args
)

// Type is a written type with its names resolved.
type Type struct {
	Form Form
	At   source.Loc
	Name string
	Args []*Type
	Var  *TypeVar
	Decl *TypeDecl
	// Open marks a union with a variant that ends in `..`, which is left out.
	Open bool
}

// TypeVar is a variable of a binder, an annotation or a declaration.
type TypeVar struct {
	// Numeric says that only Int or Float may fill it.
	Numeric bool
	// Bound is the type of a binder's variable.
	Bound  *unify.Type
	Symbol *index.Symbol
}

// TypeDecl is a declared union.
type TypeDecl struct {
	Name   string
	At     source.Loc
	Params []*TypeVar
	Union  *Type
	Symbol *index.Symbol
}

// Walk calls visit for t and all the types written inside it.
func (t *Type) Walk(visit func(*Type)) {
	visit(t)
	for _, arg := range t.Args {
		arg.Walk(visit)
	}
}

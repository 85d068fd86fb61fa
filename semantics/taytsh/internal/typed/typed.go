// Package typed is what checking makes of a Taytsh program, and all that lowering
// needs. It is a tree of its own, because a context or an overload decides much that
// the syntax leaves open: here each literal has its type, each name its meaning,
// and each conversion and narrowing is written out.
//
// typed.go has the program and its functions, expr.go and stmt.go the nodes,
// types.go the types, and table.go makes each type once.
package typed

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/sema"
)

// Program is a whole program, or a REPL session up to its latest input.
type Program struct {
	Source *source.File
	Modes
	Types Types
	// Library has the structs and enums that every program has, by name.
	Library map[string]*Type
	// Functions and Globals are in the order checked, which a REPL session never changes.
	Functions []*Function
	Globals   []*Variable
	// Initializers assign the top-level variables, before Main is called.
	Initializers []*Assign
	Main         *Function
	// IsSession says that later input may yet add a struct to an interface.
	IsSession bool
}

// Modes are the switches that change what a program does (TY47).
type Modes struct {
	StrictMath, StrictToString bool
}

// Function is a function, a method, a function literal, or a built-in used as a value.
type Function struct {
	sema.Definition
	// Title is what a call stack calls it.
	Title  string
	Self   *Field // of a method
	Params []*Field
	Result *Type
	Type   *Type
	// IsDefault marks a function that only gives the default of a parameter or a field.
	IsDefault bool

	// Inputs are the variables of Self and Params.
	Inputs []*Variable
	Body   *Block
	// End is the closing brace, if there is one.
	End source.Loc
}

// Variable is a local, a parameter or a global.
type Variable struct {
	sema.Definition
	Declared *Type
	// IsShared marks a global that functions can read, perhaps before it has a value.
	IsShared bool
	// Stores has the offset of each assignment to it, in order.
	Stores []int
}

// IsAssignedIn reports whether an assignment to v lies within a span.
func (v *Variable) IsAssignedIn(span ast.Span) bool {
	first, _ := slices.BinarySearch(v.Stores, span.Start)
	return first < len(v.Stores) && v.Stores[first] < span.End
}

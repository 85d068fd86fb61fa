// Package typed is lzscr without its sugar and with its names resolved. Package
// resolve makes this tree of terms, package check fills in its types, and package
// lower turns it into core. The types are nil if checking is skipped.
//
// Operators are calls of built-ins. Every Lambda has one parameter, and the
// forms that are not strict calls, such as `~if`, have nodes of their own.
//
// typed.go has programs, bindings and variables, expr.go the terms, pattern.go the
// patterns, and types.go types as they are written.
package typed

import (
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/unify"
)

// Program is all the code that a program reaches, each part after those it uses.
type Program struct {
	Library []*Binding
	Modules []*Module
	// Inputs is the main file, after any earlier REPL inputs.
	Inputs []*Input
}

// Module is a file that `~require` names.
type Module struct {
	File   *source.File
	Body   Term
	Type   *unify.Type
	Symbol *index.Symbol
}

// Input is a main file or a REPL input.
type Input struct {
	File *source.File
	// Components are the static bindings.
	Components []Component
	// Body is nil if the file has no expression.
	Body Term
	Type *unify.Type
}

// Var is a variable.
type Var struct {
	Name string
	At   source.Loc
	// Binding is nil for the variables of parameters and of `<-`.
	Binding *Binding
	// Position is its index in Binding.Vars.
	Position int
	Used     bool
	Type     *unify.Type
	Symbol   *index.Symbol
}

// IsStatic reports whether v has one value for the whole run.
func (v *Var) IsStatic() bool { return v.Binding != nil && v.Binding.Static }

// Binding is a lazy binding of a let group.
type Binding struct {
	Pattern Pattern
	Vars    []*Var
	// Value is nil for a primitive, which has a Signature instead.
	Value     Term
	Signature *Type
	// Free lists the variables that Value uses from outside itself, less the static ones.
	Free []*Var
	// Static marks a binding of the library or of an Input's own group.
	Static bool
	// Recursive marks a binding that can reach itself.
	Recursive bool
}

// Component is bindings that can all reach each other.
type Component []*Binding

// Simple returns the variable of a binding whose whole pattern is one, or nil.
func (b *Binding) Simple() *Var {
	if bind, ok := Plain(b.Pattern).(*Bind); ok {
		return bind.Var
	}
	return nil
}

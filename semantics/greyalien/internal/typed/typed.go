// Package typed is what checking learns of a Greyalien program, and all that lowering
// needs besides the syntax tree. Nothing is polymorphic, so each expression has one
// type, and tables keyed by nodes can hold it all.
//
// typed.go and table.go have the tables, names.go what a name can mean, types.go the names of
// types, and stmt.go the rule for a block's value.
package typed

import (
	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
)

// Program is the tables of all the modules of a program.
type Program struct {
	// Source is the entry file, and Root its module.
	Source *source.File
	Root   *Module
	// Main is the root's function `main`, or nil.
	Main *Function
	// TopLevel has the statements of each REPL input. Only the last is run. It is nil outside a REPL.
	TopLevel []*greyalien.Block

	Functions []*Function      // in the order checked
	Enums     map[string]*Enum // by Key
	Types     Table[greyalien.Expr, *unify.Type]
	// Meanings has each name, qualified name and variant pattern, and each node
	// that defines or sets a variable.
	Meanings Table[ast.Node, Meaning]
	// Faults has the message of each node that is sure to fail when reached (GR29).
	Faults Table[ast.Node, string]
	// Guarded has the guarded variables of each block that has a scope.
	Guarded map[*greyalien.Block][]*Variable
}

// NewProgram returns empty tables.
func NewProgram() *Program {
	return &Program{
		Enums:   map[string]*Enum{},
		Guarded: map[*greyalien.Block][]*Variable{},
	}
}

// Module is one file, or all the inputs of a REPL session.
type Module struct {
	Name string
}

// EntryPoint is where a program starts (GR21).
var EntryPoint = sema.EntryPoint{Name: "main", Form: "`fn main() { ... }`"}

// Package typed is NURL after checking: names are resolved, generics are
// instantiated, conversions are explicit, and every node has a type. Ownership
// depends on whole functions and on their callees, so it cannot be settled while
// checking; package own works it out on this tree, and package lower then makes core.
//
// types.go has the types, typed.go the functions and variables, and expr.go the nodes.
package typed

import (
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/sema"
)

// Program is what lowering starts from.
type Program struct {
	// Source is the entry file.
	Source *source.File
	// Roots ends in the function to run, after those of any earlier REPL inputs. It is
	// empty if there is no `main`.
	Roots []*Func
	// Funcs holds the functions whose author can be warned: not the bundled ones, nor those of earlier REPL inputs.
	Funcs []*Func
	// Interactive says that the program continues an earlier one at the REPL, and may be continued.
	Interactive bool
	// Drops holds the `drop` method of each type that has one.
	Drops map[*Type]*Func
	// Libc gives the true type of a C function that every engine provides.
	Libc func(name string) *Foreign
}

// EntryPoint is where a program starts (NU11).
var EntryPoint = sema.EntryPoint{Name: "main", Form: "`@ main → i` or `@ main → v`"}

// Func is a function, an instance of a generic one, a method or a closure.
type Func struct {
	Name   string
	At     source.Loc
	Params []*Binding
	Result *Type
	// Body has the type Result, or Never.
	Body *Block
	// Closure is the type of a closure, whose Captures stand for bindings around it.
	Closure  *Type
	Captures []*Binding
	// Defers lists the defers of the body in the order of their ends.
	Defers []*Defer
}

// Role says how a binding came to be.
type Role uint8

const (
	Declared  Role = iota // by a `:` statement
	Parameter             // passed by value
	InOut                 // passed by address
	Captured              // a closure's copy of Outer
	Loop                  // the element of a foreach
	Pattern               // a payload in a match or a select
	Hidden                // made by the checker; never an owner
)

// Binding is a local variable.
type Binding struct {
	Name    string
	Of      *Type
	At      source.Loc
	Role    Role
	Mutable bool
	// Sink marks a parameter that consumes its argument (NU39).
	Sink bool
	// Func is the function that it belongs to.
	Func  *Func
	Outer *Binding
	// Shared says that closures reach it by reference, so it lives on the heap (NU29).
	Shared bool
	// Inner says that it is declared below the function's own block.
	Inner bool
	// Kept says that it is inner and a defer names it, so it is never released (NU30).
	Kept bool
	// Concrete says that its declaration spells out what it points to (NU20).
	Concrete bool
	Symbol   *index.Symbol
}

// Global is a variable of the program.
type Global struct {
	Name string
	Of   *Type
}

// Foreign is a C function, or one that the compiler lowers in place.
type Foreign struct {
	Name     string
	Params   []*Type
	Result   *Type
	Variadic bool
	// Known says that the bundled declarations give this type, and so its behaviour is known.
	Known bool
	// Builtin says that there is no C function of this name.
	Builtin bool
}

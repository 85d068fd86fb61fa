// Package index holds what a checker learns for editors and inspection: the
// definitions, their uses and the type of each expression. The tables stand
// beside the syntax tree, which stays untouched.
//
// A nil *Index records nothing, so checkers call it unconditionally.
package index

import (
	"fmt"

	"pentaglot/internal/base/source"
)

// Kind says what a symbol is.
type Kind string

const (
	Variable  Kind = "variable"
	Parameter Kind = "parameter"
	Constant  Kind = "constant"
	Function  Kind = "function"
	Method    Kind = "method"
	Field     Kind = "field"
	Struct    Kind = "struct"
	Interface Kind = "interface"
	Enum      Kind = "enum"
	Variant   Kind = "variant"
	TypeName  Kind = "type"
	Module    Kind = "module"
)

// Type prints a type in its language's notation. It is asked only after
// checking, when inference is complete.
type Type = fmt.Stringer

// Text is a Type that is already spelt out.
type Text string

func (t Text) String() string { return string(t) }

// Container is a Type whose values offer members after a dot.
type Container interface {
	Members() []*Symbol
}

// Symbol is something that a name can mean.
type Symbol struct {
	Name string
	Kind Kind
	Type Type // nil if it has none
	// At is the name where it is defined, without any sigil. A built-in has none.
	At source.Loc
	// Extent is the whole declaration. It is set for what an outline lists.
	Extent source.Loc
	// Scope is where the bare name may be used. The zero Loc means everywhere,
	// except for a symbol with a Parent, which is reached through that.
	Scope  source.Loc
	Parent *Symbol
}

// Use is a mention of a symbol. At covers just the name, as Symbol.At does.
type Use struct {
	At     source.Loc
	Symbol *Symbol
}

// Typed is an expression and its type.
type Typed struct {
	At   source.Loc
	Type Type
}

// Index is the tables of one program, all its files included.
type Index struct {
	Symbols []*Symbol
	Uses    []Use
	Types   []Typed
}

// Define records a definition and returns it, or nil if x is nil.
func (x *Index) Define(s Symbol) *Symbol {
	if x == nil {
		return nil
	}
	kept := new(s)
	x.Symbols = append(x.Symbols, kept)
	return kept
}

// Use records a mention of s.
func (x *Index) Use(at source.Loc, s *Symbol) {
	if x != nil && s != nil {
		x.Uses = append(x.Uses, Use{at, s})
	}
}

// SetType records the type of an expression.
func (x *Index) SetType(at source.Loc, t Type) {
	if x != nil {
		x.Types = append(x.Types, Typed{at, t})
	}
}

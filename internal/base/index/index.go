// Package index holds what a checker learns for editors and inspection: the
// definitions, their uses and the type of each expression. The tables stand
// beside the syntax tree, which stays untouched.
//
// usage.go has the further facts that the lint needs.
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
	// Body is the text of a function that has no Extent.
	Body source.Loc
	// Scope is where the bare name may be used. The zero Loc means everywhere,
	// except for a symbol with a Parent, which is reached through that.
	Scope  source.Loc
	Parent *Symbol
	// Fixed says why the spelling of the name matters, if it does: see Fix.
	Fixed string
	// OnlyCalled marks a name that stands only in callees, where no variable hides it.
	OnlyCalled bool
}

// Fix marks a name whose spelling means something, so that nothing is renamed
// from or to it. The reason is a clause, such as EntryPoint. s may be nil.
func (s *Symbol) Fix(reason string) {
	if s != nil {
		s.Fixed = reason
	}
}

// Reasons for Fix that several languages have.
const (
	EntryPoint = "the program starts at the function of that name"
	FileName   = "it is the name of the module's file"
)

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
	Labels  []source.Loc
	Usage

	used map[Use]bool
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

// Use records a mention of s, once however many instances of a generic repeat it.
func (x *Index) Use(at source.Loc, s *Symbol) {
	use := Use{at, s}
	if x == nil || s == nil || x.used[use] {
		return
	}
	if x.used == nil {
		x.used = map[Use]bool{}
	}
	x.used[use], x.Uses = true, append(x.Uses, use)
}

// Label records the name of a structural field that types cannot tie to one
// definition. In one program, all the labels of one spelling are one name.
func (x *Index) Label(at source.Loc) {
	if x != nil {
		x.Labels = append(x.Labels, at)
	}
}

// SetType records the type of an expression.
func (x *Index) SetType(at source.Loc, t Type) {
	if x != nil {
		x.Types = append(x.Types, Typed{at, t})
	}
}

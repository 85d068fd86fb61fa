// Package nurl declares the syntax tree of NURL: declarations in decl.go,
// statements and expressions in expr.go, and types in type.go.
//
// A name written a::b has the Name a__b, which is the same name; its span keeps
// the spelling. An optional name that is absent is nil.
package nurl

import "pentaglot/ast"

// File is one source file.
type File struct {
	ast.Span
	Decls    []Decl
	Comments []ast.Comment
}

// Decl is a top-level declaration. Its span includes any `pub`.
type Decl interface {
	ast.Node
	decl()
}

type (
	// Import is `$ path alias`.
	Import struct {
		ast.Span
		Path  *String
		Alias *ast.Ident
	}

	// Foreign is `& library @ name params ... → result`.
	Foreign struct {
		ast.Span
		Public   bool
		Library  *String
		Name     ast.Ident
		Params   []*Field
		Variadic bool
		Result   Type
	}

	// Func is a function or a method. A method that a trait only requires has no Body.
	Func struct {
		ast.Span
		Public     bool
		Name       ast.Ident
		TypeParams []*TypeParam
		Params     []*Param
		Result     Type
		Body       *Block
	}

	// Struct is `: Name [params] { fields }`.
	Struct struct {
		ast.Span
		Public     bool
		Name       ast.Ident
		TypeParams []*TypeParam
		Fields     []*Field
	}

	// Enum is `: | Name { variants }`.
	Enum struct {
		ast.Span
		Public   bool
		Name     ast.Ident
		Variants []*Variant
	}

	// Global is `: ~ type name value`. Value is a literal, or a Binary of integers.
	Global struct {
		ast.Span
		Public  bool
		Mutable bool
		Type    Type
		Name    ast.Ident
		Value   Expr
	}

	// Trait is `% Name [params] { methods }`.
	Trait struct {
		ast.Span
		Public     bool
		Name       ast.Ident
		TypeParams []*TypeParam
		Methods    []*Func
	}

	// Impl is `% Trait [params] type { methods }`.
	Impl struct {
		ast.Span
		Public     bool
		Trait      ast.Ident
		TypeParams []*TypeParam
		Type       Type
		Methods    []*Func
	}

	// Prompted is a statement typed at the REPL.
	Prompted struct {
		ast.Span
		Stmt Stmt
	}

	// BadDecl stands for a declaration with a syntax error.
	BadDecl struct{ ast.Skipped }
)

// TypeParam is a type variable and the traits that bound it.
type TypeParam struct {
	ast.Span
	Name   ast.Ident
	Traits []ast.Ident
}

// Param is a parameter of a function or a closure.
type Param struct {
	ast.Span
	// Convention is "in", "inout" or "sink", or empty if none is written.
	Convention string
	Type       Type
	Name       ast.Ident
	Default    Expr // nil, a literal or a Name
}

// Field is a field of a struct or a parameter of a C function.
type Field struct {
	ast.Span
	Type Type
	Name *ast.Ident
}

// Variant is an alternative of an enum.
type Variant struct {
	ast.Span
	Name     ast.Ident
	Payloads []Type
}

func (*Import) decl()   {}
func (*Foreign) decl()  {}
func (*Func) decl()     {}
func (*Struct) decl()   {}
func (*Enum) decl()     {}
func (*Global) decl()   {}
func (*Trait) decl()    {}
func (*Impl) decl()     {}
func (*Prompted) decl() {}
func (*BadDecl) decl()  {}

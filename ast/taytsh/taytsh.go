// Package taytsh declares the syntax tree of Taytsh. This file has declarations,
// types and annotations; stmt.go and expr.go have the rest.
package taytsh

import "pentaglot/ast"

// File is a whole program, or REPL input.
type File struct {
	ast.Span
	Decls []Decl
	// Stmts are the statements of REPL input. A program has none.
	Stmts    []Stmt
	Comments []ast.Comment
	// Pragmas has NAME for each comment `-- pragma NAME` before the first token.
	Pragmas []string
	// Dialect is "tongues" if the file was read in that dialect, and else "".
	Dialect string
}

// Decl is a top-level declaration. In the tongues dialect a *Let is one.
type Decl interface {
	ast.Node
	decl()
}

// Member is a *Field, a *FnDecl, an *AnnotatedDecl of one, or a *BadDecl within a struct.
type Member interface {
	ast.Node
	member()
}

// Type is a type as written.
type Type interface {
	ast.Node
	typ()
}

type (
	// FnDecl declares a function or a method.
	FnDecl struct {
		ast.Span
		Name      ast.Ident
		Signature *Signature
		Body      *Block
	}

	// StructDecl declares a struct. Parent, its interface, may be nil.
	StructDecl struct {
		ast.Span
		Name    ast.Ident
		Parent  *ast.Ident
		Members []Member
	}

	// InterfaceDecl declares an interface. Only in the tongues dialect has it a Parent or Fields.
	InterfaceDecl struct {
		ast.Span
		Name   ast.Ident
		Parent *ast.Ident
		Fields []*Field
	}

	// EnumDecl declares an enum.
	EnumDecl struct {
		ast.Span
		Name     ast.Ident
		Variants []ast.Ident
	}

	// AnnotatedDecl is a declaration with the annotations before it.
	AnnotatedDecl struct {
		ast.Span
		Annotations []*Annotation
		Decl        Decl
	}

	// BadDecl stands for a declaration or a member with a syntax error.
	BadDecl struct{ ast.Skipped }
)

// Signature runs from the parenthesis before the parameters to the result type.
// Self is nil unless the first parameter is `self` or `this`, which Params leaves out.
type Signature struct {
	ast.Span
	Self   *ast.Ident
	Params []*Field
	Result Type
}

// Field is a name and its type: a field of a struct, or a parameter. Only in the
// tongues dialect can it have a Default.
type Field struct {
	ast.Span
	Name    ast.Ident
	Type    Type
	Default Expr
}

type (
	// BasicType is a type that one keyword names, `obj`, `nil` and `void` included.
	BasicType struct{ ast.Ident }

	// NamedType names a struct, an interface or an enum.
	NamedType struct{ ast.Ident }

	// GenericType is `list`, `map`, `set` or `fn` with its types in square brackets.
	GenericType struct {
		ast.Span
		Keyword ast.Ident
		Args    []Type
	}

	// TupleType has two parts or more.
	TupleType struct {
		ast.Span
		Parts []Type
	}

	// UnionType has two members or more.
	UnionType struct {
		ast.Span
		Members []Type
	}

	// OptionalType is a type followed by `?`.
	OptionalType struct {
		ast.Span
		Of Type
	}
)

// Annotation is `@[...]`, or `@@[...]` if it is Semantic.
type Annotation struct {
	ast.Span
	Semantic bool
	Entries  []*AnnotationEntry
}

// AnnotationEntry is a key, and a *String, an *Int, a *Bool, a *Tuple of two *Int, or nil.
type AnnotationEntry struct {
	ast.Span
	Key   *String
	Value Expr
}

func (*FnDecl) decl()        {}
func (*StructDecl) decl()    {}
func (*InterfaceDecl) decl() {}
func (*EnumDecl) decl()      {}
func (*Let) decl()           {}
func (*AnnotatedDecl) decl() {}
func (*BadDecl) decl()       {}

func (*Field) member()         {}
func (*FnDecl) member()        {}
func (*AnnotatedDecl) member() {}
func (*BadDecl) member()       {}

func (*BasicType) typ()    {}
func (*NamedType) typ()    {}
func (*GenericType) typ()  {}
func (*TupleType) typ()    {}
func (*UnionType) typ()    {}
func (*OptionalType) typ() {}

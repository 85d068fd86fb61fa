// Package greyalien declares the syntax tree of Greyalien: declarations in
// decl.go, statements in stmt.go, and expressions and patterns in expr.go.
package greyalien

import "pentaglot/ast"

// File is a module, or REPL input.
type File struct {
	ast.Span
	Decls []Decl
	// Stmts are those of REPL input. A module has none.
	Stmts    []Stmt
	Comments []ast.Comment
}

// Decl is a declaration at the top of a file.
type Decl interface {
	ast.Node
	decl()
}

type (
	// Module is the header that names a module.
	Module struct {
		ast.Span
		Name ast.Ident
	}

	// Import binds a sibling module to its name, or to an alias.
	Import struct {
		ast.Span
		Name  ast.Ident
		Alias *ast.Ident
	}

	// Export makes functions, enums and variants visible to other modules.
	Export struct {
		ast.Span
		Names []ast.Ident
	}

	// Enum defines a type and its variants.
	Enum struct {
		ast.Span
		Name     ast.Ident
		Variants []*Variant
	}

	// Func defines a function. Result is nil if it is to be inferred.
	Func struct {
		ast.Span
		Name   ast.Ident
		Params []*Param
		Result *TypeRef
		Body   *Block
	}

	// BadDecl stands for a declaration with a syntax error.
	BadDecl struct{ ast.Skipped }
)

// Variant is an alternative of an enum. Payload is nil if it carries none.
type Variant struct {
	ast.Span
	Name    ast.Ident
	Payload *TypeRef
}

// Param is a parameter. Type is nil if it is to be inferred.
type Param struct {
	ast.Span
	Name ast.Ident
	Type *TypeRef
}

// TypeRef names a type, in another module if it has a Qualifier.
type TypeRef struct {
	ast.Span
	Qualifier *ast.Ident
	Name      ast.Ident
}

func (*Module) decl()  {}
func (*Import) decl()  {}
func (*Export) decl()  {}
func (*Enum) decl()    {}
func (*Func) decl()    {}
func (*BadDecl) decl() {}

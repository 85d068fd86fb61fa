package nurl

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

// The rules of declarations and types. A literal with a class, such as
// '[':TypeList, is a token that classify.go has told from its lookalikes.

type program struct {
	Decls []parsing.Recovered[decl] `parser:"@@*"`
}

// entry is what the prompt takes.
type entry struct {
	Items []*entryItem `parser:"@@*"`
}

type entryItem struct {
	Decl *decl `parser:"(?= Declaration) @@ |"`
	Stmt *stmt `parser:"@@"`
}

type decl struct {
	parsing.Rule
	Import *importDecl `parser:"@@ |"`
	Public bool        `parser:"@'pub'?"`
	Define *definition `parser:"@@"`
}

type definition struct {
	Fn     *fnDecl     `parser:"@@ |"`
	FFI    *ffiDecl    `parser:"@@ |"`
	Enum   *enumDecl   `parser:"(?= ':' '|') @@ |"`
	Struct *structDecl `parser:"(?= ':' TypeName ('{' | '[':TypeList)) @@ |"`
	Const  *constDecl  `parser:"@@ |"`
	Trait  *traitDecl  `parser:"@@"`
}

type importDecl struct {
	Path  lexer.Token  `parser:"'$' @String"`
	Alias *lexer.Token `parser:"@(Ident | TypeName)?"`
}

type ffiDecl struct {
	Library  lexer.Token `parser:"'&' @String"`
	Name     lexer.Token `parser:"'@' @(Ident | TypeName)"`
	Params   []*field    `parser:"@@*"`
	Variadic bool        `parser:"@'...'?"`
	Result   *typeExpr   `parser:"'→' @@"`
}

type fnDecl struct {
	Header *fnHeader `parser:"@@"`
	Body   *block    `parser:"@@"`
}

type fnHeader struct {
	Name       lexer.Token `parser:"'@' @(Ident | TypeKeyword | TypeName)"`
	TypeParams *typeParams `parser:"@@?"`
	Params     []*param    `parser:"@@*"`
	Result     *typeExpr   `parser:"'→' @@"`
}

type typeParams struct {
	Params []*typeParam `parser:"'[':TypeList @@ @@* ']'"`
}

type typeParam struct {
	parsing.Rule
	Name   lexer.Token `parser:"@(TypeName | 'T')"`
	Bounds []*name     `parser:"( ':' @@ )*"`
}

type name struct {
	Token lexer.Token `parser:"@(Ident | TypeName)"`
}

type param struct {
	parsing.Rule
	Convention string      `parser:"@('in' | 'inout' | 'sink')?"`
	Type       *typeExpr   `parser:"@@"`
	Name       lexer.Token `parser:"@(Ident | TypeKeyword | TypeName)"`
	Default    *atom       `parser:"( '=' @@ )?"`
}

type atom struct {
	Token lexer.Token `parser:"@(Int | Float | String | Bool | Ident | TypeKeyword | TypeName)"`
}

type structDecl struct {
	Name       lexer.Token `parser:"':' @TypeName"`
	TypeParams *typeParams `parser:"@@?"`
	Fields     []*field    `parser:"'{' @@* '}'"`
}

// field is also the specification's ffi_param.
type field struct {
	parsing.Rule
	Type *typeExpr    `parser:"@@"`
	Name *lexer.Token `parser:"@FieldName?"`
}

type enumDecl struct {
	Name     lexer.Token    `parser:"':' '|' @TypeName"`
	Variants []*enumVariant `parser:"'{' @@* '}'"`
}

type enumVariant struct {
	parsing.Rule
	Name     lexer.Token `parser:"@(Ident | TypeName)"`
	Payloads []*typeExpr `parser:"( (?! Ident) @@ )*"`
}

type constDecl struct {
	Mutable bool        `parser:"':' @'~'?"`
	Type    *typeExpr   `parser:"@@"`
	Name    lexer.Token `parser:"@(Ident | TypeKeyword | TypeName)"`
	Value   *constValue `parser:"@@"`
}

type constValue struct {
	Literal *lexer.Token  `parser:"@(Float | String | Bool) |"`
	Integer *constIntExpr `parser:"@@"`
}

type constIntExpr struct {
	parsing.Rule
	Int      *lexer.Token                 `parser:"@Int |"`
	Operator *lexer.Token                 `parser:"@('+' | '-' | '*' | '/' | '<<' | '>>' | '&' | '|' | '^^')"`
	X        parsing.Nested[constIntExpr] `parser:"@@"`
	Y        parsing.Nested[constIntExpr] `parser:"@@"`
}

// traitDecl is also the specification's impl_decl, which differs by naming a type.
type traitDecl struct {
	Name       lexer.Token   `parser:"'%' @(Ident | TypeName)"`
	TypeParams *typeParams   `parser:"@@?"`
	Required   []*method     `parser:"( '{' @@* '}' |"`
	For        *typeExpr     `parser:"@@"`
	Provided   []*implMethod `parser:"'{' @@* '}' )"`
}

type method struct {
	parsing.Rule
	Header  *fnHeader `parser:"@@"`
	Default *block    `parser:"@@?"`
}

type implMethod struct {
	parsing.Rule
	Fn *fnDecl `parser:"@@"`
}

type typeExpr struct {
	parsing.Rule
	Named  *lexer.Token `parser:"@(TypeKeyword | TypeName | Ident | 'T') |"`
	Ptr    *ptrType     `parser:"@@ |"`
	Fn     *fnType      `parser:"(?= '(' '@') @@ |"`
	Inst   *genericInst `parser:"@@ |"`
	Opt    *optType     `parser:"@@ |"`
	Slice  *sliceType   `parser:"@@ |"`
	Res    *resType     `parser:"@@ |"`
	Barred *name        `parser:"'|' @@"`
}

type ptrType struct {
	Elem parsing.Nested[typeExpr] `parser:"'*' @@"`
}

type optType struct {
	Marks string                   `parser:"@('?' | '??')"`
	Elem  parsing.Nested[typeExpr] `parser:"@@"`
}

type sliceType struct {
	Elem parsing.Nested[typeExpr] `parser:"'[' @@"`
}

type resType struct {
	Value parsing.Nested[typeExpr] `parser:"'!' @@"`
	Error parsing.Nested[typeExpr] `parser:"@@"`
}

type fnType struct {
	Result parsing.Nested[typeExpr]   `parser:"'(' '@' @@"`
	Params []parsing.Nested[typeExpr] `parser:"@@* ')'"`
}

type genericInst struct {
	Name lexer.Token                `parser:"'(' @(TypeName | Ident | TypeKeyword | 'T')"`
	Args []parsing.Nested[typeExpr] `parser:"@@* ')'"`
}

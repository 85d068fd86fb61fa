package nurl

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

// The specification's IDENT is an Ident or a TypeName here, and in places a TypeKeyword.
// A literal with a class, such as '~':Foreach, is a token that lookahead.go has told
// from its lookalikes.

type program struct {
	Decls []parsing.Recovered[decl] `parser:"@@*"`
}

type decl struct {
	parsing.Rule
	Import     *importDecl `parser:"  @@"`
	Public     bool        `parser:"| @'pub'?"`
	Definition definition  `parser:"  @@"`
}

type definition struct {
	FFI    *ffiDecl     `parser:"  @@"`
	Trait  *traitOrImpl `parser:"| @@"`
	Fn     *fnDecl      `parser:"| @@"`
	Struct *structDecl  `parser:"| (?= ':' TypeName ( '{' | '[':TypeParams )) @@"`
	Enum   *enumDecl    `parser:"| (?= ':' '|') @@"`
	Const  *constDecl   `parser:"| @@"`
}

type importDecl struct {
	Path  lexer.Token  `parser:"'$' @String"`
	Alias *lexer.Token `parser:"@( Ident | TypeName )?"`
}

type ffiDecl struct {
	Library  lexer.Token            `parser:"'&' @String"`
	Name     lexer.Token            `parser:"'@' @( Ident | TypeName )"`
	Params   []parsing.Built[field] `parser:"@@*"`
	Variadic bool                   `parser:"@'...'?"`
	Result   typeExpr               `parser:"'→' @@"`
}

type typeParams struct {
	Params []*typeParam `parser:"'[':TypeParams @@+ ']'"`
}

type typeParam struct {
	parsing.Rule
	Name   lexer.Token `parser:"@( TypeName | 'T' )"`
	Bounds []*name     `parser:"( ':' @@ )*"`
}

type name struct {
	Token lexer.Token `parser:"@( Ident | TypeName )"`
}

type fnDecl struct {
	parsing.Rule
	Header fnHeader `parser:"@@"`
	Body   block    `parser:"@@"`
}

type fnHeader struct {
	Name       lexer.Token            `parser:"'@' @( Ident | TypeKeyword | TypeName )"`
	TypeParams *typeParams            `parser:"@@?"`
	Params     []parsing.Built[param] `parser:"@@*"`
	Result     typeExpr               `parser:"'→' @@"`
}

type param struct {
	parsing.Rule
	Convention *lexer.Token `parser:"@( 'in' | 'inout' | 'sink' )?"`
	Type       typeExpr     `parser:"@@"`
	Name       lexer.Token  `parser:"@( Ident | TypeKeyword | TypeName )"`
	Default    *atom        `parser:"( '=' @@ )?"`
}

type structDecl struct {
	Name       lexer.Token            `parser:"':' @TypeName"`
	TypeParams *typeParams            `parser:"@@?"`
	Fields     []parsing.Built[field] `parser:"'{' @@* '}'"`
}

// field is also the specification's ffi_param.
type field struct {
	parsing.Rule
	Type typeExpr     `parser:"@@"`
	Name *lexer.Token `parser:"@FieldName?"`
}

type enumDecl struct {
	Name     lexer.Token    `parser:"':' '|' @TypeName"`
	Variants []*enumVariant `parser:"'{' @@* '}'"`
}

type enumVariant struct {
	parsing.Rule
	Name     lexer.Token               `parser:"@( Ident | TypeName )"`
	Payloads []parsing.Built[typeExpr] `parser:"( (?! Ident) @@ )*"`
}

type constDecl struct {
	Mutable bool        `parser:"':' @'~'?"`
	Type    typeExpr    `parser:"@@"`
	Name    lexer.Token `parser:"@( Ident | TypeKeyword | TypeName )"`
	Value   constValue  `parser:"@@"`
}

type constValue struct {
	Literal *lexer.Token  `parser:"  @( Float | String | Bool )"`
	Integer *constIntExpr `parser:"| @@"`
}

type constIntExpr struct {
	parsing.Rule
	Int      *lexer.Token                 `parser:"  @Int"`
	Operator *lexer.Token                 `parser:"| @( '+' | '-' | '*' | '/' | '<<' | '>>' | '&' | '|' | '^^' )"`
	X        parsing.Nested[constIntExpr] `parser:"  @@"`
	Y        parsing.Nested[constIntExpr] `parser:"  @@"`
}

// traitOrImpl is what the specification's trait_decl and impl_decl start with.
type traitOrImpl struct {
	Name       lexer.Token `parser:"'%' @( Ident | TypeName )"`
	TypeParams *typeParams `parser:"@@?"`
	Trait      *traitBody  `parser:"( @@"`
	Impl       *implBody   `parser:"| @@ )"`
}

type traitBody struct {
	Methods []*traitMethod `parser:"'{' @@* '}'"`
}

type traitMethod struct {
	parsing.Rule
	Header  fnHeader `parser:"@@"`
	Default *block   `parser:"@@?"`
}

type implBody struct {
	Type    typeExpr  `parser:"@@"`
	Methods []*fnDecl `parser:"'{' @@* '}'"`
}

// Statements.

type block struct {
	parsing.Rule
	Stmts []parsing.Recovered[stmt] `parser:"'{' @@* '}'"`
}

type stmt struct {
	Let   *letStmt   `parser:"  @@"`
	Set   *setStmt   `parser:"| @@"`
	Defer *deferStmt `parser:"| @@"`
	Tilde *tildeStmt `parser:"| @@"`
	Expr  *expr      `parser:"| @@"`
}

type letStmt struct {
	parsing.Rule
	Mutable bool        `parser:"':':Symbol @'~'?"`
	Type    *typeExpr   `parser:"( (?! Ident) @@ )?"`
	Name    lexer.Token `parser:"@( Ident | TypeKeyword | TypeName )"`
	Value   expr        `parser:"@@"`
}

type setStmt struct {
	parsing.Rule
	Name   *lexer.Token `parser:"'=' ( @( Ident | TypeKeyword | TypeName )"`
	Member *memberExpr  `parser:"    | @@ )"`
	Value  expr         `parser:"@@"`
}

type deferStmt struct {
	parsing.Rule
	Body parsing.Nested[block] `parser:"';' @@"`
}

type tildeStmt struct {
	Foreach *foreachStmt `parser:"  @@"`
	Loop    *loopStmt    `parser:"| @@"`
}

// loopStmt without a Body is the specification's complement_expr.
type loopStmt struct {
	parsing.Rule
	Tilde lexer.Token           `parser:"@'~'"`
	Cond  expr                  `parser:"@@"`
	Body  parsing.Nested[block] `parser:"( (?= '{') @@ )?"`
}

type foreachStmt struct {
	parsing.Rule
	Name     lexer.Token           `parser:"'~':Foreach @( Ident | TypeKeyword | TypeName )"`
	Sequence expr                  `parser:"@@"`
	Body     parsing.Nested[block] `parser:"@@"`
}

// replInput is declarations and statements in any mix.
type replInput struct {
	Items []*replItem `parser:"@@*"`
}

type replItem struct {
	Decl *decl `parser:"  (?= Declaration) @@"`
	Stmt *stmt `parser:"| @@"`
}

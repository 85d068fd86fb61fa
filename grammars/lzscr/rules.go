package lzscr

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

// The classes that end in Ahead are the empty tokens of lookahead.go. Captures are
// dear, so the commonest rules leave single tokens to be read from Rule.Tokens.

type file struct {
	Inner *inner `parser:"@@?"`
}

type inner struct {
	parsing.Rule
	Items []parsing.Recovered[item] `parser:"GroupAhead @@* |"`
	Exprs []*expr                   `parser:"@@ ( ',' @@ )*"`
}

type item struct {
	Function *function `parser:"( FunctionAhead @@ |"`
	Binding  *binding  `parser:"BindingAhead @@ |"`
	TypeDecl *typeDecl `parser:"@@ |"`
	Expr     *expr     `parser:"@@ ) (?= ';' | ')' | EOF) ';'?"`
}

type function struct {
	parsing.Rule
	Params []*param `parser:"'~' Ident @@+"`
	Value  *expr    `parser:"'=' @@"`
}

type binding struct {
	Pattern *pattern `parser:"@@"`
	Value   *expr    `parser:"'=' @@"`
}

type typeDecl struct {
	parsing.Rule
	Name     lexer.Token               `parser:"@TyVar"`
	Params   []*typeParam              `parser:"@@*"`
	Variants parsing.Nested[typeUnion] `parser:"'=' '%{' @@ '}'"`
}

type typeParam struct {
	Name lexer.Token `parser:"@TyVar"`
}

// expr is flat. Atoms with no operator between them are an application, and the
// precedence table gives the rest its shape.
type expr struct {
	parsing.Rule
	Atoms []*atom `parser:"@@ ( (?! Symbol) Operator? @@ )*"`
}

// orElse is an expr that stops at `|`.
type orElse struct {
	parsing.Rule
	Atoms []*atom `parser:"@@ ( (?! Symbol | '|') Operator? @@ )*"`
}

type atom struct {
	parsing.Rule
	Inner    parsing.Nested[inner] `parser:"'~' Ident | '(' @@? ')' | Int | Ident | Member | String | Float | Char |"`
	Compound *compound             `parser:"@@"`
}

// compound holds the rarer atoms, to keep atom small.
type compound struct {
	Lambda     parsing.Nested[lambda]     `parser:"'\\\\' @@ |"`
	Elements   parsing.Nested[elements]   `parser:"'[' @@? ']' |"`
	Braces     parsing.Nested[braces]     `parser:"'{' @@? '}' |"`
	Effect     *lexer.Token               `parser:"'!' ( @( Ident | Member ) |"`
	Stmts      parsing.Nested[stmts]      `parser:"'{' @@ '}' ) |"`
	Raised     parsing.Nested[inner]      `parser:"'^' '(' @@? ')' |"`
	Modes      parsing.Nested[modes]      `parser:"'.{' @@? '}' |"`
	Annotation parsing.Nested[annotation] `parser:"'%{' @@"`
}

type lambda struct {
	Params []*param `parser:"@@+"`
	Body   *orElse  `parser:"'->' @@"`
}

type elements struct {
	Exprs []*expr `parser:"@@ ( ',' @@ )*"`
}

type braces struct {
	Fields []*field `parser:"FieldsAhead @@ ( (?! ( ',' | ';' ) '}') ( ',' | ';' ) @@ )* ( ',' | ';' )? |"`
	Block  *expr    `parser:"@@"`
}

type modes struct {
	Fields  []*field `parser:"(?= Ident | ';') ( @@ ( ',' @@ )* )?"`
	Default *expr    `parser:"( ';' @@ )?"`
}

type field struct {
	Name   lexer.Token   `parser:"@Ident"`
	Params []*fieldParam `parser:"@@*"`
	Value  *expr         `parser:"':' @@"`
}

type stmts struct {
	Stmts []parsing.Recovered[stmt] `parser:"@@+"`
}

type stmt struct {
	Pattern *pattern `parser:"( PatternAhead @@ '<-' )?"`
	Value   *expr    `parser:"@@ (?= ';' | '}' | EOF) ';'?"`
}

type annotation struct {
	Type *typeExpr `parser:"@@ '}'"`
	Expr *expr     `parser:"@@?"`
}

// Patterns.

type pattern struct {
	parsing.Rule
	Operands []*patternOperand `parser:"@@ ( ( ':' | '@' ) @@ )*"`
}

type patternOperand struct {
	parsing.Rule
	Binder   *binder      `parser:"@@?"`
	Tag      *lexer.Token `parser:"( @Ident"`
	Payloads []*patAtom   `parser:"@@* |"`
	Atom     *patAtom     `parser:"@@ )"`
}

type param struct {
	parsing.Rule
	Operands []*fieldParam `parser:"(?! Symbol) @@ ( ( ':' | '@' ) @@ )*"`
}

type fieldParam struct {
	parsing.Rule
	Binder *binder  `parser:"@@?"`
	Atom   *patAtom `parser:"@@"`
}

type patAtom struct {
	parsing.Rule
	Elements parsing.Nested[patterns]      `parser:"'~' ( Ident | '_' ) | '(' @@? ')' | '[' @@? ']' | '_' | Int | Ident | Member | String | Float | Char |"`
	Fields   parsing.Nested[fieldPatterns] `parser:"'{' FieldsAhead? @@? '}'"`
}

type patterns struct {
	Patterns []*pattern `parser:"@@ ( ',' @@ )*"`
}

type fieldPatterns struct {
	Fields []*fieldPattern `parser:"@@ ( ',' @@ )*"`
}

type fieldPattern struct {
	Name  lexer.Token `parser:"@Ident"`
	Value *pattern    `parser:"':' @@"`
}

type binder struct {
	Vars []*binderVar `parser:"'%{' ( @@ ( ',' @@ )* )? '}'"`
}

type binderVar struct {
	Name lexer.Token `parser:"@( TyVar | Hole )"`
}

// Types.

type typeExpr struct {
	Unions []*typeUnion `parser:"@@ ( '->' @@ )*"`
}

type typeUnion struct {
	Variants []*typeApp `parser:"@@ ( '|' @@ )*"`
}

type typeApp struct {
	parsing.Rule
	Head    *lexer.Token `parser:"@( Ident | Member )"`
	Args    []*typeAtom  `parser:"@@*"`
	Partial bool         `parser:"@'..'? |"`
	Atom    *typeAtom    `parser:"@@"`
}

type typeAtom struct {
	parsing.Rule
	Element  parsing.Nested[typeExpr]   `parser:"Ident | Member | TyVar | Hole | '[' @@ ']' |"`
	Elements parsing.Nested[types]      `parser:"'(' @@? ')' |"`
	Fields   parsing.Nested[fieldTypes] `parser:"'{' FieldsAhead? @@? '}'"`
}

type types struct {
	Types []*typeExpr `parser:"@@ ( ',' @@ )*"`
}

type fieldTypes struct {
	Fields []*fieldType `parser:"@@ ( ',' @@ )*"`
}

type fieldType struct {
	Name lexer.Token `parser:"@Ident"`
	Type *typeExpr   `parser:"':' @@"`
}

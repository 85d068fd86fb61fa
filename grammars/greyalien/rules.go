package greyalien

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

type program struct {
	Module      parsing.Recovered[moduleDecl]   `parser:"( (?= 'module') @@ )?"`
	Links       []parsing.Recovered[link]       `parser:"( (?= 'import' | 'export') @@ )*"`
	Definitions []parsing.Recovered[definition] `parser:"@@*"`
}

type moduleDecl struct {
	parsing.Rule
	Name lexer.Token `parser:"'module' @Ident"`
}

type link struct {
	parsing.Rule
	Import *importDecl `parser:"@@ |"`
	Export *exportDecl `parser:"@@"`
}

type importDecl struct {
	Name  lexer.Token  `parser:"'import' @Ident"`
	Alias *lexer.Token `parser:"( 'as' @Ident )? ';'"`
}

type exportDecl struct {
	Names []*exportName `parser:"'export' '{' @@ ( ',' @@ )* '}' ';'"`
}

type exportName struct {
	Name lexer.Token `parser:"@Ident"`
}

type definition struct {
	parsing.Rule
	Func *fnDef   `parser:"@@ |"`
	Enum *enumDef `parser:"@@"`
}

type enumDef struct {
	Name     lexer.Token    `parser:"'enum' @Ident"`
	Variants []*enumVariant `parser:"'{' @@ ( ',' @@ )* '}'"`
}

type enumVariant struct {
	parsing.Rule
	Name    lexer.Token `parser:"@Ident"`
	Payload *typeRef    `parser:"( '(' @@ ')' )?"`
}

type fnDef struct {
	Name   lexer.Token `parser:"'fn' @Ident"`
	Params []*param    `parser:"'(' ( @@ ( ',' @@ )* )? ')'"`
	Result *typeRef    `parser:"( '->' @@ )?"`
	Body   *block      `parser:"@@"`
}

type param struct {
	parsing.Rule
	Name lexer.Token `parser:"@Ident"`
	Type *typeRef    `parser:"( ':' @@ )?"`
}

type typeRef struct {
	parsing.Rule
	First  lexer.Token  `parser:"@Ident"`
	Second *lexer.Token `parser:"( '.' @Ident )?"`
}

type block struct {
	parsing.Rule
	Body parsing.Nested[statements] `parser:"'{' @@? '}'"`
}

type statements struct {
	List []parsing.Recovered[statement] `parser:"@@*"`
}

type statement struct {
	parsing.Rule
	Simple *simpleStmt `parser:"@@ ';' |"`
	For    *forStmt    `parser:"@@ |"`
	While  *whileStmt  `parser:"@@"`
}

type simpleStmt struct {
	Let      *letStmt `parser:"@@ |"`
	Set      *setStmt `parser:"@@ |"`
	Return   *expr    `parser:"'return' @@ |"`
	Break    bool     `parser:"@'break' |"`
	Continue bool     `parser:"@'continue' |"`
	Expr     *expr    `parser:"@@"`
}

type letStmt struct {
	Name  lexer.Token `parser:"'let' @Ident"`
	Type  *typeRef    `parser:"( ':' @@ )?"`
	Value *expr       `parser:"'=' @@"`
}

type setStmt struct {
	Name  lexer.Token `parser:"'set' @Ident"`
	Value *expr       `parser:"'=' @@"`
}

type whileStmt struct {
	Cond *expr  `parser:"'while' @@"`
	Body *block `parser:"@@"`
}

type forStmt struct {
	Name  lexer.Token `parser:"'for' @Ident"`
	From  *expr       `parser:"'in' @@"`
	Range lexer.Token `parser:"@( '..' | '..=' )"`
	Limit *expr       `parser:"@@"`
	Step  *expr       `parser:"( 'by' @@ )?"`
	Body  *block      `parser:"@@"`
}

// expr keeps its operators flat; the precedence table gives them their shape.
type expr struct {
	First *unary       `parser:"@@"`
	Rest  []*operation `parser:"@@* |"`
	If    *ifExpr      `parser:"@@ |"`
	Match *matchExpr   `parser:"@@"`
}

type operation struct {
	Operator lexer.Token `parser:"@Operator"`
	Operand  *unary      `parser:"@@"`
}

type ifExpr struct {
	Branches []*branch `parser:"@@ @@*"`
	Else     *block    `parser:"@@"`
}

type branch struct {
	Keyword lexer.Token          `parser:"@'if'"`
	Cond    parsing.Nested[expr] `parser:"@@"`
	Body    *block               `parser:"@@ 'else'"`
}

type matchExpr struct {
	parsing.Rule
	Subject parsing.Nested[expr] `parser:"'match' @@"`
	Arms    []*matchArm          `parser:"'{' @@ @@* '}'"`
}

type matchArm struct {
	parsing.Rule
	Pattern *pattern `parser:"@@"`
	Body    *block   `parser:"'=>' @@ ';'?"`
}

type pattern struct {
	parsing.Rule
	Literal *lexer.Token            `parser:"@( Int | String | 'true' | 'false' ) |"`
	First   lexer.Token             `parser:"@Ident"`
	Second  *lexer.Token            `parser:"( '.' @Ident )?"`
	Payload parsing.Nested[pattern] `parser:"( '(' @@ ')' )?"`
}

type unary struct {
	Primary  *primary              `parser:"@@"`
	Suffixes []*suffix             `parser:"@@* |"`
	Operator *lexer.Token          `parser:"@( '-' | '!' )"`
	Operand  parsing.Nested[unary] `parser:"@@"`
}

type suffix struct {
	parsing.Rule
	Args  parsing.Nested[exprList] `parser:"'(' @@? ')' |"`
	Field *lexer.Token             `parser:"'.' @Ident |"`
	Index parsing.Nested[expr]     `parser:"'[' @@ ']'"`
}

type primary struct {
	parsing.Rule
	Atom   bool                      `parser:"@( Ident | Int | String | 'true' | 'false' ) |"`
	Paren  parsing.Nested[expr]      `parser:"'(' @@ ')' |"`
	Elems  parsing.Nested[exprList]  `parser:"'[' @@? ']' |"`
	Fields parsing.Nested[fieldList] `parser:"'{' @@? '}'"`
}

type exprList struct {
	List []*expr `parser:"@@ ( ',' @@ )*"`
}

type fieldList struct {
	List []*field `parser:"@@ ( ',' @@ )*"`
}

type field struct {
	parsing.Rule
	Name  lexer.Token `parser:"@Ident"`
	Value *expr       `parser:"':' @@"`
}

// entry is what the prompt takes: declarations and statements in any mix, of
// which the last needs no `;`.
type entry struct {
	Items []*entryItem `parser:"@@*"`
}

type entryItem struct {
	parsing.Rule
	Link       *link       `parser:"@@ |"`
	Definition *definition `parser:"@@ |"`
	Simple     *simpleStmt `parser:"@@ ( ';' | (?= EOF) ) |"`
	Loop       *statement  `parser:"@@"`
}

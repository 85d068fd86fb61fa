package greyalien

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

// Declarations.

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
	Import *importDecl `parser:"  @@"`
	Export *exportDecl `parser:"| @@"`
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
	Enum *enumDef `parser:"  @@"`
	Fn   *fnDef   `parser:"| @@"`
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
	Body   block       `parser:"@@"`
}

type param struct {
	parsing.Rule
	Name lexer.Token `parser:"@Ident"`
	Type *typeRef    `parser:"( ':' @@ )?"`
}

// Statements.

type block struct {
	parsing.Rule
	Body parsing.Nested[statements] `parser:"'{' @@ '}'"`
}

type statements struct {
	List []parsing.Recovered[statement] `parser:"@@*"`
}

type statement struct {
	parsing.Rule
	While  *whileStmt `parser:"  @@"`
	For    *forStmt   `parser:"| @@"`
	Simple simpleStmt `parser:"| @@ ';'"`
}

// simpleStmt leaves its `;` to the statement, because the REPL can do without it.
type simpleStmt struct {
	Let      *letStmt    `parser:"  @@"`
	Set      *setStmt    `parser:"| @@"`
	Return   *returnStmt `parser:"| @@"`
	Break    bool        `parser:"| @'break'"`
	Continue bool        `parser:"| @'continue'"`
	Expr     expr        `parser:"| @@"`
}

type letStmt struct {
	Name  lexer.Token `parser:"'let' @Ident"`
	Type  *typeRef    `parser:"( ':' @@ )?"`
	Value expr        `parser:"'=' @@"`
}

type setStmt struct {
	Name  lexer.Token `parser:"'set' @Ident"`
	Value expr        `parser:"'=' @@"`
}

type returnStmt struct {
	Value expr `parser:"'return' @@"`
}

type whileStmt struct {
	Cond expr  `parser:"'while' @@"`
	Body block `parser:"@@"`
}

type forStmt struct {
	Name  lexer.Token `parser:"'for' @Ident"`
	From  expr        `parser:"'in' @@"`
	Range lexer.Token `parser:"@( '..' | '..=' )"`
	Limit expr        `parser:"@@"`
	Step  *expr       `parser:"( 'by' @@ )?"`
	Body  block       `parser:"@@"`
}

// Expressions.

type expr struct {
	Match *matchExpr `parser:"  @@"`
	If    *ifExpr    `parser:"| @@"`
	Or    logicalOr  `parser:"| @@"`
}

// ifExpr keeps a chain of `else if` flat.
type ifExpr struct {
	Branches []*ifBranch `parser:"@@ ( (?= 'else' 'if') 'else' @@ )*"`
	Else     block       `parser:"'else' @@"`
}

type ifBranch struct {
	parsing.Rule
	Cond parsing.Nested[expr] `parser:"'if' @@"`
	Body block                `parser:"@@"`
}

type matchExpr struct {
	parsing.Rule
	Subject parsing.Nested[expr] `parser:"'match' @@"`
	Arms    []*matchArm          `parser:"'{' @@+ '}'"`
}

type matchArm struct {
	parsing.Rule
	Pattern parsing.Built[pattern] `parser:"@@"`
	Body    block                  `parser:"'=>' @@ ';'?"`
}

// pattern leaves `_` and bindings to enumPattern: only the checker can tell a name from a variant.
type pattern struct {
	Literal *lexer.Token `parser:"  @( Int | String | 'true' | 'false' )"`
	Enum    enumPattern  `parser:"| @@"`
}

type enumPattern struct {
	parsing.Rule
	Name    lexer.Token             `parser:"@Ident"`
	Member  *lexer.Token            `parser:"( '.' @Ident )?"`
	Payload parsing.Nested[pattern] `parser:"( '(' @@ ')' )?"`
}

// logicalOr stands for every level of this table, which gives it its shape.
type logicalOr struct {
	First parsing.Built[unary] `parser:"@@"`
	Rest  []*operation         `parser:"@@*"`
}

var precedence = parsing.Precedence{
	{Rule: "LogicalOr", Operators: []string{"||"}},
	{Rule: "LogicalAnd", Operators: []string{"&&"}},
	{Rule: "EqualityExpr", Operators: []string{"==", "!="}},
	{Rule: "RelationalExpr", Operators: []string{"<", "<=", ">", ">="}},
	{Rule: "AdditiveExpr", Operators: []string{"+", "-"}},
	{Rule: "MultiplicativeExpr", Operators: []string{"*", "/"}},
}

type operation struct {
	Operator lexer.Token          `parser:"@Operator"`
	Operand  parsing.Built[unary] `parser:"@@"`
}

type unary struct {
	Operator *lexer.Token          `parser:"  @( '-' | '!' )"`
	Operand  parsing.Nested[unary] `parser:"  @@"`
	Postfix  postfix               `parser:"| @@"`
}

type postfix struct {
	Primary  primary   `parser:"@@"`
	Suffixes []*suffix `parser:"@@*"`
}

type suffix struct {
	parsing.Rule
	Call  *callSuffix          `parser:"  @@"`
	Field *lexer.Token         `parser:"| '.' @Ident"`
	Index parsing.Nested[expr] `parser:"| '[' @@ ']'"`
}

type callSuffix struct {
	Args []parsing.Nested[expr] `parser:"'(' ( @@ ( ',' @@ )* )? ')'"`
}

type primary struct {
	parsing.Rule
	Literal lexer.Token          `parser:"  @( Int | String | 'true' | 'false' )"`
	Record  *recordLiteral       `parser:"| @@"`
	List    *listLiteral         `parser:"| @@"`
	Name    lexer.Token          `parser:"| @Ident"`
	Paren   parsing.Nested[expr] `parser:"| '(' @@ ')'"`
}

type recordLiteral struct {
	Fields []parsing.Nested[field] `parser:"'{' ( @@ ( ',' @@ )* )? '}'"`
}

type field struct {
	parsing.Rule
	Name  lexer.Token `parser:"@Ident"`
	Value expr        `parser:"':' @@"`
}

type listLiteral struct {
	Elems []parsing.Nested[expr] `parser:"'[' ( @@ ( ',' @@ )* )? ']'"`
}

type typeRef struct {
	parsing.Rule
	Name   lexer.Token  `parser:"@Ident"`
	Member *lexer.Token `parser:"( '.' @Ident )?"`
}

// replInput is declarations and statements in any mix, of which the last needs no `;`.
type replInput struct {
	Items []*replItem `parser:"@@*"`
}

type replItem struct {
	parsing.Rule
	Link       *link       `parser:"  @@"`
	Definition *definition `parser:"| @@"`
	Simple     *simpleStmt `parser:"| @@ (?= ';' | EOF) ';'?"`
	Loop       *statement  `parser:"| @@"`
}

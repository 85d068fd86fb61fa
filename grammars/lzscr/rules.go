package lzscr

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

// The classes that end in Ahead are the empty tokens of lookahead.go.

type file struct {
	Inner *inner `parser:"@@?"`
}

type inner struct {
	parsing.Rule
	Group []parsing.Recovered[item] `parser:"  GroupAhead @@*"`
	Exprs []parsing.Built[expr]     `parser:"| @@ ( ',' @@ )*"`
}

type item struct {
	TypeDecl *typeDecl              `parser:"( @@"`
	Binding  parsing.Built[binding] `parser:"| BindingAhead @@"`
	Expr     *expr                  `parser:"| @@ ) (?= ';' | ')' | EOF) ';'?"`
}

type binding struct {
	parsing.Rule
	Function *functionHead `parser:"( (?= '~' Ident (?! '=' | ':' | '@')) @@"`
	Pattern  *pattern      `parser:"| @@ )"`
	Value    expr          `parser:"'=' @@"`
}

type functionHead struct {
	parsing.Rule
	Name   lexer.Token            `parser:"'~' @Ident"`
	Params []parsing.Built[param] `parser:"@@+"`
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

// expr has the loosest operator to itself, because the body of a lambda stops there.
type expr struct {
	First orElse    `parser:"@@"`
	Rest  []*branch `parser:"@@*"`
}

type branch struct {
	Bar     lexer.Token `parser:"@'|'"`
	Operand orElse      `parser:"@@"`
}

// orElse stands for every level of this table, which gives it its shape.
type orElse struct {
	First apply        `parser:"@@"`
	Rest  []*operation `parser:"@@*"`
}

var precedence = parsing.Precedence{
	{Rule: "OrElse", Operators: []string{"||"}},
	{Rule: "Flow", Operators: []string{"^|", "|>"}},
	{Rule: "Equality", Operators: []string{"==", "!="}},
	{Rule: "Compare", Operators: []string{"<", "<=", ">", ">=", ".<", ".<=", ".>", ".>="}},
	{Rule: "Cons", Operators: []string{":"}, Associativity: parsing.Right},
	{Rule: "Sum", Operators: []string{"+", "-", ".+", ".-"}},
	{Rule: "Product", Operators: []string{"*", "/", ".*", "./"}},
}

type operation struct {
	Operator lexer.Token `parser:"(?! '|') @Operator"`
	Operand  apply       `parser:"@@"`
}

type apply struct {
	Func parsing.Built[atom]   `parser:"@@"`
	Args []parsing.Built[atom] `parser:"@@*"`
}

type atom struct {
	parsing.Rule
	Var        lexer.Token            `parser:"  '~' @Ident"`
	Literal    lexer.Token            `parser:"| @( Int | Float | String | Char | Member )"`
	Tag        lexer.Token            `parser:"| @Ident"`
	Paren      *paren                 `parser:"| @@"`
	List       *list                  `parser:"| @@"`
	Braces     *braces                `parser:"| @@"`
	ModeMap    *modeMap               `parser:"| @@"`
	Lambda     parsing.Nested[lambda] `parser:"| '\\\\' @@"`
	Raise      *paren                 `parser:"| '^' @@"`
	Effect     *effect                `parser:"| @@"`
	Annotation *annotation            `parser:"| @@"`
}

type paren struct {
	Inner parsing.Nested[inner] `parser:"'(' @@? ')'"`
}

type list struct {
	Elements []parsing.Nested[expr] `parser:"'[' ( @@ ( ',' @@ )* )? ']'"`
}

type braces struct {
	Content parsing.Nested[recordOrBlock] `parser:"'{' @@? '}'"`
}

type recordOrBlock struct {
	Lookahead *fieldHead `parser:"  (?= @@)"`
	Record    *fields    `parser:"  @@"`
	Block     *expr      `parser:"| @@"`
}

type fields struct {
	List []parsing.Built[field] `parser:"@@ ( (?! ( ',' | ';' ) '}') ( ',' | ';' ) @@ )* ( ',' | ';' )?"`
}

type field struct {
	parsing.Rule
	Head  fieldHead `parser:"@@"`
	Value expr      `parser:"@@"`
}

type fieldHead struct {
	Name   lexer.Token                `parser:"@Ident"`
	Params []parsing.Built[paramAtom] `parser:"@@* ':'"`
}

type modeMap struct {
	Modes   []parsing.Nested[field] `parser:"'.{' ( @@ ( ',' @@ )* )?"`
	Default parsing.Nested[expr]    `parser:"( ';' @@ )? '}'"`
}

type lambda struct {
	Params []parsing.Built[param] `parser:"@@+"`
	Body   orElse                 `parser:"'->' @@"`
}

type effect struct {
	Name  *lexer.Token          `parser:"'!' ( @( Ident | Member )"`
	Block parsing.Nested[stmts] `parser:"    | '{' @@ '}' )"`
}

type stmts struct {
	List []parsing.Recovered[stmt] `parser:"@@+"`
}

type stmt struct {
	Pattern *pattern `parser:"( PatternAhead @@ '<-' )?"`
	Value   expr     `parser:"@@ (?= ';' | '}' | EOF) ';'?"`
}

type annotation struct {
	Type parsing.Nested[typeExpr] `parser:"'%{' @@ '}'"`
	Expr parsing.Nested[expr]     `parser:"@@?"`
}

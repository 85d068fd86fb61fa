package taytsh

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

// expr is the specification's Ternary, with a chain of them kept flat.
type expr struct {
	First or         `parser:"@@"`
	Rest  []*ternary `parser:"@@*"`
}

// ternary's Else is the condition of the next one, if there is one.
type ternary struct {
	Then parsing.Nested[expr] `parser:"'?' @@"`
	Else or                   `parser:"':' @@"`
}

// or stands for every level of this table, which gives it its shape.
type or struct {
	First parsing.Built[unary] `parser:"@@"`
	Rest  []*operation         `parser:"@@*"`
}

var precedence = parsing.Precedence{
	{Rule: "Or", Operators: []string{"||"}},
	{Rule: "And", Operators: []string{"&&"}},
	{Rule: "Compare", Operators: comparisons, Associativity: parsing.None},
	{Rule: "BitOr", Operators: []string{"|"}},
	{Rule: "BitXor", Operators: []string{"^"}},
	{Rule: "BitAnd", Operators: []string{"&"}},
	{Rule: "Shift", Operators: []string{"<<", ">>", ">>>"}},
	{Rule: "Sum", Operators: []string{"+", "-"}},
	{Rule: "Product", Operators: []string{"*", "/", "%"}},
}

var comparisons = []string{"==", "!=", "<", "<=", ">", ">="}

type operation struct {
	Operator lexer.Token          `parser:"@Operator"`
	Operand  parsing.Built[unary] `parser:"@@"`
}

type unary struct {
	Operator *lexer.Token          `parser:"  @( '-' | '!' | '~' )"`
	Operand  parsing.Nested[unary] `parser:"  @@"`
	Postfix  postfix               `parser:"| @@"`
}

type postfix struct {
	Primary  primary   `parser:"@@"`
	Suffixes []*suffix `parser:"@@*"`
}

type suffix struct {
	parsing.Rule
	Member    *lexer.Token `parser:"  '.' @( Ident | SoftKeyword | Int )"`
	Subscript *subscript   `parser:"| @@"`
	Call      *argList     `parser:"| @@"`
}

type subscript struct {
	Index    parsing.Nested[expr] `parser:"'[' @@"`
	SliceEnd parsing.Nested[expr] `parser:"( ':' @@ )? ']'"`
}

type argList struct {
	Args []parsing.Nested[arg] `parser:"'(' ( @@ ( ',' @@ )* )? ')'"`
}

type arg struct {
	parsing.Rule
	Name  *lexer.Token `parser:"( (?= ( Ident | SoftKeyword ) ':') @( Ident | SoftKeyword ) ':' )?"`
	Value expr         `parser:"@@"`
}

type primary struct {
	parsing.Rule
	Literal   lexer.Token              `parser:"  @( Int | Float | Byte | String | Char | Bytes | 'true' | 'false' | 'nil' )"`
	Name      lexer.Token              `parser:"| @( Ident | 'self' )"`
	Fn        *fnLiteral               `parser:"| (?= '(' ( ')' | ( Ident | SoftKeyword ) ':' )) @@"`
	Paren     []parsing.Nested[expr]   `parser:"| '(' @@ ( ',' @@ )* ')'"`
	List      *listLiteral             `parser:"| @@"`
	MapOrSet  parsing.Nested[mapOrSet] `parser:"| '{' @@ '}'"`
	Annotated *annotatedPrimary        `parser:"| @@"`
}

type listLiteral struct {
	Elements []parsing.Nested[expr] `parser:"'[' ( @@ ( ',' @@ )* )? ']'"`
}

type mapOrSet struct {
	First        *expr       `parser:"@@"`
	FirstValue   *expr       `parser:"( ':' @@"`
	MoreEntries  []*mapEntry `parser:"  ( ',' @@ )*"`
	MoreElements []*expr     `parser:"| ( ',' @@ )+ )?"`
}

type mapEntry struct {
	Key   *expr `parser:"@@"`
	Value *expr `parser:"':' @@"`
}

type fnLiteral struct {
	Signature signature            `parser:"@@"`
	Body      *block               `parser:"( @@"`
	Value     parsing.Nested[expr] `parser:"| '=>' @@ )"`
}

type annotatedPrimary struct {
	Annotations []*annotation           `parser:"@@+"`
	Primary     parsing.Nested[primary] `parser:"@@"`
}

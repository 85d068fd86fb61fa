package toy

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

type program struct {
	Statements []parsing.Recovered[statement] `parser:"@@*"`
}

type statement struct {
	parsing.Rule
	Let    *letStmt    `parser:"  @@"`
	Assign *assignStmt `parser:"| @@"`
	Print  *printStmt  `parser:"| @@"`
}

type letStmt struct {
	Name  lexer.Token `parser:"'let' @Ident"`
	Value expr        `parser:"'=' @@ ';'"`
}

type assignStmt struct {
	Name  lexer.Token `parser:"@Ident"`
	Value expr        `parser:"'=' @@ ';'"`
}

type printStmt struct {
	Value expr `parser:"'print' @@ ';'"`
}

// expr stands for every level of this table, which gives it its shape.
type expr struct {
	First parsing.Built[unary] `parser:"@@"`
	Rest  []*operation         `parser:"@@*"`
}

var precedence = parsing.Precedence{
	{Rule: "Expr", Operators: []string{"+", "-"}},
	{Rule: "Term", Operators: []string{"*", "/", "%"}},
}

type operation struct {
	Operator lexer.Token          `parser:"@Operator"`
	Operand  parsing.Built[unary] `parser:"@@"`
}

type unary struct {
	parsing.Rule
	Negated parsing.Nested[unary] `parser:"  '-' @@"`
	Atom    atom                  `parser:"| @@"`
}

type atom struct {
	parsing.Rule
	Int   *lexer.Token         `parser:"  @Int"`
	Name  *lexer.Token         `parser:"| @Ident"`
	Paren parsing.Nested[expr] `parser:"| '(' @@ ')'"`
}

// replInput is statements, and then perhaps an expression to show.
type replInput struct {
	Statements []*statement `parser:"( (?= 'let' | 'print' | Ident '=') @@ )*"`
	Shown      *expr        `parser:"( @@ ';'? )?"`
}

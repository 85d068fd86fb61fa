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
	Let    *letStmt    `parser:"@@ |"`
	Assign *assignStmt `parser:"@@ |"`
	Print  *printStmt  `parser:"@@"`
}

type letStmt struct {
	Name  lexer.Token `parser:"'let' @Ident"`
	Value *expr       `parser:"'=' @@ ';'"`
}

type assignStmt struct {
	Name  lexer.Token `parser:"@Ident"`
	Value *expr       `parser:"'=' @@ ';'"`
}

type printStmt struct {
	Value *expr `parser:"'print' @@ ';'"`
}

// expr is flat; the precedence table gives it its shape.
type expr struct {
	First *unary       `parser:"@@"`
	Rest  []*operation `parser:"@@*"`
}

type operation struct {
	Operator lexer.Token `parser:"@Operator"`
	Operand  *unary      `parser:"@@"`
}

type unary struct {
	parsing.Rule
	Int     *lexer.Token          `parser:"@Int |"`
	Name    *lexer.Token          `parser:"@Ident |"`
	Paren   parsing.Nested[expr]  `parser:"'(' @@ ')' |"`
	Negated parsing.Nested[unary] `parser:"'-' @@"`
}

// entry is what the prompt takes: statements, and then perhaps an expression to show.
type entry struct {
	Statements []*statement `parser:"( (?= 'let' | 'print' | Ident '=') @@ )*"`
	Shown      *expr        `parser:"( @@ ';'? )?"`
}

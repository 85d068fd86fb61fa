// Package taytsh parses Taytsh. Programs call Parse.
//
// scan.go makes the tokens, rules*.go are the grammar, and build*.go and
// literals.go turn its rules into the syntax tree. After a mistake, recovery.go
// goes on and advice.go explains. dialect.go has all that depends on the dialect.
package taytsh

//go:generate go run ../internal/parsergen

import (
	"pentaglot/ast/taytsh"
	"pentaglot/grammars/internal/parsing"
)

// Parse parses a program. After syntax errors it returns what parsed, and an
// error with a FILE:LINE:COL line for each.
func Parse(name string, text []byte) (*taytsh.File, error) { return Syntax.Parse(name, text) }

// Syntax is the grammar as the rest of pentaglot uses it. Its types are
// internal, so it is no part of the promised API.
var Syntax = &parsing.Syntax[*taytsh.File]{
	Grammar: &parsing.Grammar{
		Lexicon:    lexicon,
		Generated:  generated,
		Precedence: precedence,
		Words:      words,
		Advise:     advise,
		Mark:       softenKeywords,
	},
	Scan:      scanInDialect,
	FileRule:  parsing.Start(fastPath.program, builder.program),
	InputRule: parsing.Start(fastPath.replInput, builder.replInput),
}

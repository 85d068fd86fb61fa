// Package toy parses Toy. Programs call Parse.
//
// scan.go makes the tokens, rules.go is the grammar, and build.go turns its rules
// into the syntax tree. After a mistake, recovery.go goes on and advice.go explains.
package toy

//go:generate go run ../internal/parsergen

import (
	"pentaglot/ast/toy"
	"pentaglot/grammars/internal/parsing"
)

// Parse parses a program. After syntax errors it returns what parsed, and an
// error with a FILE:LINE:COL line for each.
func Parse(name string, text []byte) (*toy.File, error) { return Syntax.Parse(name, text) }

// Syntax is the grammar as the rest of pentaglot uses it. Its types are
// internal, so it is no part of the promised API.
var Syntax = &parsing.Syntax[*toy.File]{
	Grammar: &parsing.Grammar{
		Lexicon:      lexicon,
		Generated:    generated,
		Precedence:   precedence,
		Words:        words,
		NestingLimit: 256,
		Advise:       advise,
	},
	FileRule:  parsing.Start(fastPath.program, builder.program),
	InputRule: parsing.Start(fastPath.replInput, builder.replInput),
}

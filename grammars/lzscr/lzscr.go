// Package lzscr parses lzscr. Programs call Parse.
//
// scan.go makes the tokens, lookahead.go marks what only a look far ahead can tell,
// rules*.go are the grammar, and build*.go and literals.go turn its rules into the
// syntax tree. After a mistake, recovery.go goes on and advice.go explains.
package lzscr

//go:generate go run ../internal/parsergen

import (
	"pentaglot/ast/lzscr"
	"pentaglot/grammars/internal/parsing"
)

// Parse parses a program or a module. After syntax errors it returns what
// parsed, and an error with a FILE:LINE:COL line for each.
func Parse(name string, text []byte) (*lzscr.File, error) { return Syntax.Parse(name, text) }

// Syntax is the grammar as the rest of pentaglot uses it. Its types are
// internal, so it is no part of the promised API.
var Syntax = &parsing.Syntax[*lzscr.File]{
	Grammar: &parsing.Grammar{
		Lexicon:    lexicon,
		Generated:  generated,
		Precedence: precedence,
		Words:      words,
		Advise:     advise,
		Mark:       markLookahead,
	},
	FileRule:  parsing.Start(fastPath.file, builder.file),
	InputRule: parsing.Start(fastPath.file, builder.file),
}

// Package greyalien parses Greyalien. Programs call Parse.
//
// scan.go makes the tokens, rules.go is the grammar, and build*.go and literals.go
// turn its rules into the syntax tree. After a mistake, recovery.go goes on and
// advice.go explains.
package greyalien

//go:generate go run ../internal/parsergen

import (
	"pentaglot/ast/greyalien"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
)

// Parse parses a module. After syntax errors it returns what parsed, and an
// error with a FILE:LINE:COL line for each.
func Parse(name string, text []byte) (*greyalien.File, error) { return Syntax.Parse(name, text) }

// Syntax is the grammar as the rest of pentaglot uses it. Its types are
// internal, so it is no part of the promised API.
var Syntax = syntax{&parsing.Syntax[*greyalien.File]{
	Grammar: &parsing.Grammar{
		Lexicon:    lexicon,
		Generated:  generated,
		Precedence: precedence,
		Words:      words,
		Advise:     advise,
	},
	FileRule:  parsing.Start(fastPath.program, builder.program),
	InputRule: parsing.Start(fastPath.replInput, builder.replInput),
	Scan:      func(r *frontend.Request, file *source.File) *parsing.Scanner { return scan(file, r.Diags) },
}}

// syntax adds what the checker needs.
type syntax struct {
	*parsing.Syntax[*greyalien.File]
}

// Module parses a module. It also returns the file as scanned, for places to refer to.
func (s syntax) Module(file *source.File, diags *diag.List) (*greyalien.File, *source.File) {
	tokens := scan(file, diags)
	return s.FileRule(s.Grammar, tokens), tokens.File
}

// Input is Module for what is typed at the REPL.
func (s syntax) Input(file *source.File, diags *diag.List) (*greyalien.File, *source.File) {
	tokens := scan(file, diags)
	return s.InputRule(s.Grammar, tokens), tokens.File
}

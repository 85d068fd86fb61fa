// Package taytsh parses Taytsh. Programs call Parse.
//
// scanner.go makes tokens, rules.go is the grammar, the build files turn its
// rules into the syntax tree, recovery.go goes on after a mistake, and advice.go
// explains it.
package taytsh

import (
	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
)

var grammar = &parsing.Grammar{
	Lexicon: lexicon,
	Productions: []parsing.Production{
		parsing.Start[program](),
		parsing.Start[entry](),
		parsing.Nest[typeExpr](),
		parsing.Nest[stmts](),
		parsing.Nest[expr](),
		parsing.Nest[unary](),
		parsing.Nest[primary](),
		parsing.Nest[exprList](),
		parsing.Nest[mapOrSet](),
		parsing.Nest[argList](),
		parsing.Recover[decl](declRecovery),
		parsing.Recover[member](memberRecovery),
		parsing.Recover[stmt](stmtRecovery),
	},
	Words:  words,
	Advise: advise,
}

// Parse parses a program. After syntax errors it returns what parsed, and an
// error with a FILE:LINE:COL line for each.
func Parse(name string, text []byte) (*taytsh.File, error) {
	return parsing.ParseText(name, text, parseFile)
}

func parseFile(file *source.File, diags *diag.List) *taytsh.File {
	b := &builder{Scanner: lexicon.Scan(file, diags)}
	return b.program(parsing.Parse[program](grammar, b.Scanner))
}

// Syntax is the grammar as the rest of pentaglot uses it. Its types are
// internal, so it is no part of the promised API.
var Syntax = syntax{grammar}

type syntax struct{ *parsing.Grammar }

func (syntax) Tokens(r *frontend.Request) ([]frontend.Token, []ast.Comment) {
	return lexicon.Scan(r.Entry, r.Diags).Tokens()
}

func (s syntax) Tree(r *frontend.Request) ast.Node { return s.File(r, r.Entry) }

// File parses one file of a request.
func (syntax) File(r *frontend.Request, file *source.File) *taytsh.File {
	if r.REPL == nil {
		return parseFile(file, r.Diags)
	}
	b := &builder{Scanner: lexicon.Scan(file, r.Diags)}
	return b.entry(parsing.Parse[entry](grammar, b.Scanner))
}

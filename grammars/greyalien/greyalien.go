// Package greyalien parses Greyalien. Programs call Parse.
//
// scan.go has the tokens and string escapes, rules.go the grammar, build*.go the
// step from rules to the syntax tree, recovery.go the way on after a mistake, and
// advice.go its explanation.
package greyalien

import (
	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
)

const definitionWords = "`fn` or `enum`"

var grammar = &parsing.Grammar{
	Lexicon: lexicon,
	Productions: []parsing.Production{
		parsing.Start[program](),
		parsing.Start[entry](),
		parsing.Nest[statements](),
		parsing.Nest[expr](),
		parsing.Nest[unary](),
		parsing.Nest[exprList](),
		parsing.Nest[fieldList](),
		parsing.Nest[pattern](),
		parsing.Recover[moduleDecl](amongDeclarations),
		parsing.Recover[link](amongDeclarations),
		parsing.Recover[definition](amongDeclarations),
		parsing.Recover[statement](amongStatements),
	},
	Words: map[string]string{
		"Definition": definitionWords, "Block": "`{`", "Expr": "an expression", "Unary": "an expression",
		"TypeRef": "a type", "Param": "a parameter", "EnumVariant": "a variant", "ExportName": "a name",
		"MatchArm": "a pattern", "Entry": "a statement or a definition",
	},
	Advise: advise,
}

// Parse parses a module. After syntax errors it returns what parsed, and an
// error with a FILE:LINE:COL line for each.
func Parse(name string, text []byte) (*greyalien.File, error) {
	return parsing.ParseText(name, text, func(file *source.File, diags *diag.List) *greyalien.File {
		tree, _ := Syntax.Module(file, diags)
		return tree
	})
}

// Syntax is the grammar as the rest of pentaglot uses it. Its types are
// internal, so it is no part of the promised API.
var Syntax = syntax{grammar}

type syntax struct{ *parsing.Grammar }

func (syntax) Tokens(r *frontend.Request) ([]frontend.Token, []ast.Comment) {
	return scan(r.Entry, r.Diags).Tokens()
}

func (s syntax) Tree(r *frontend.Request) ast.Node {
	parse := s.Module
	if r.REPL != nil {
		parse = s.Entry
	}
	tree, _ := parse(r.Entry, r.Diags)
	return tree
}

// Module parses a module. It also returns the file as scanned, for places to refer to.
func (syntax) Module(file *source.File, diags *diag.List) (*greyalien.File, *source.File) {
	b := builder{Scanner: scan(file, diags)}
	return b.program(parsing.Parse[program](grammar, b.Scanner)), b.File
}

// Entry is Module for what is typed at the prompt.
func (syntax) Entry(file *source.File, diags *diag.List) (*greyalien.File, *source.File) {
	b := builder{Scanner: scan(file, diags)}
	return b.entry(parsing.Parse[entry](grammar, b.Scanner)), b.File
}

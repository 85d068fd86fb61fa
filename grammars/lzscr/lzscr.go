// Package lzscr parses lzscr. Programs call Parse.
//
// scanner.go makes the tokens, lookahead.go marks what only a look far ahead can
// tell, rules.go is the grammar, and build*.go turn its rules into the tree.
package lzscr

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
)

var afterSemicolon = parsing.Recovery{
	Resumes:   func(previous, _ lexer.Token) bool { return previous.Value == ";" },
	Open:      []string{"(", "[", "{", ".{", "%{"},
	Close:     []string{")", "]", "}"},
	Bracketed: true,
}

var grammar = &parsing.Grammar{
	Lexicon: lexicon,
	Productions: []parsing.Production{
		parsing.Start[file](),
		parsing.Nest[inner](),
		parsing.Nest[elements](),
		parsing.Recover[item](afterSemicolon),
		parsing.Recover[stmt](afterSemicolon),
		parsing.Nest[lambda](),
		parsing.Nest[braces](),
		parsing.Nest[modes](),
		parsing.Nest[stmts](),
		parsing.Nest[annotation](),
		parsing.Nest[patterns](),
		parsing.Nest[fieldPatterns](),
		parsing.Nest[typeExpr](),
		parsing.Nest[typeUnion](),
		parsing.Nest[types](),
		parsing.Nest[fieldTypes](),
	},
	Early: 3,
	Words: map[string]string{
		"File": "an expression", "Inner": "an expression", "Expr": "an expression", "OrElse": "an expression",
		"Atom": "an expression", "Elements": "an expression", "Braces": "an expression",
		"Item": "a binding or an expression", "Stmt": "a statement", "Stmts": "a statement", "Modes": "a mode",
		"Binding": "a pattern", "Function": "a pattern", "Lambda": "a pattern", "Patterns": "a pattern", "PatternOperand": "a pattern", "PatAtom": "a pattern",
		"Param": "a pattern", "FieldParam": "a pattern", "FieldPatterns": "a field", "FieldPattern": "a field",
		"Annotation": "a type", "TypeExpr": "a type", "TypeUnion": "a type", "TypeApp": "a type", "Types": "a type",
		"FieldTypes": "a field", "FieldType": "a field", "BinderVar": "a type variable", "TypeParam": "a type variable",
		"Member": "a symbol", "FieldsAhead": "a field",
	},
	Advise: advise,
}

// Parse parses a program or a module. After syntax errors it returns what
// parsed, and an error with a FILE:LINE:COL line for each.
func Parse(name string, text []byte) (*lzscr.File, error) {
	return parsing.ParseText(name, text, parseFile)
}

func parseFile(text *source.File, diags *diag.List) *lzscr.File {
	b := builder{lexicon.Scan(text, diags)}
	markLookahead(b.Scanner)
	return b.file(parsing.Parse[file](grammar, b.Scanner))
}

// Syntax is the grammar as the rest of pentaglot uses it. Its types are
// internal, so it is no part of the promised API.
var Syntax = syntax{grammar}

type syntax struct{ *parsing.Grammar }

func (syntax) Tokens(r *frontend.Request) ([]frontend.Token, []ast.Comment) {
	return lexicon.Scan(r.Entry, r.Diags).Tokens()
}

// MarkedTokens serves frontend.ParserTokens.
func (syntax) MarkedTokens(r *frontend.Request) ([]frontend.Token, []ast.Comment) {
	s := lexicon.Scan(r.Entry, r.Diags)
	markLookahead(s)
	return s.Tokens()
}

func (s syntax) Tree(r *frontend.Request) ast.Node { return s.File(r, r.Entry) }

// File parses one file of a request. A prompt entry is a file like any other.
func (syntax) File(r *frontend.Request, text *source.File) *lzscr.File {
	return parseFile(text, r.Diags)
}

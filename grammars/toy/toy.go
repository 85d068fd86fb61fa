// Package toy parses Toy. Programs call Parse.
package toy

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/toy"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
)

var precedence = parsing.Precedence{{"+", "-"}, {"*", "/", "%"}}

var lexicon = &parsing.Lexicon{
	Keywords:           []string{"let", "print"},
	Punctuation:        []string{"=", ";", "(", ")"},
	Operators:          precedence.Operators(),
	Next:               scanToken,
	AnyBytesInComments: true,
}

var grammar = &parsing.Grammar{
	Lexicon: lexicon,
	Productions: []parsing.Production{
		parsing.Start[program](),
		parsing.Start[entry](),
		parsing.Nest[expr](),
		parsing.Nest[unary](),
		parsing.Recover[statement](parsing.Recovery{Resumes: startsStatement}),
	},
	Words:        map[string]string{"Expr": "an expression", "Unary": "an expression"},
	NestingLimit: 256,
	Advise:       advise,
}

func scanToken(s *parsing.Scanner) {
	switch c := s.Peek(0); {
	case parsing.IsWordStart(c):
		s.Word()
	case parsing.IsDigit(c):
		s.Run(parsing.Int, parsing.IsDigit)
	case s.At("//"):
		s.LineComment()
	default:
		s.Symbol()
	}
}

func startsStatement(previous, next lexer.Token) bool {
	return previous.Value == ";" || next.Type == parsing.Keyword && next.Pos.Line > previous.Pos.Line
}

// advise spots a misspelt keyword, which reads as the start of an assignment.
func advise(d *diag.Diagnostic, e parsing.SyntaxError) {
	if len(e.Before) == 1 && e.Before[0].Type == parsing.Ident {
		e.Scanner.Diags.Suggest(d, e.Before[0].Value, slices.Values(lexicon.Keywords))
	}
}

// Parse parses a program. After syntax errors it returns what parsed, and an
// error with a FILE:LINE:COL line for each.
func Parse(name string, text []byte) (*toy.File, error) {
	return parsing.ParseText(name, text, parseFile)
}

func parseFile(file *source.File, diags *diag.List) *toy.File {
	b := builder{lexicon.Scan(file, diags)}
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

// File parses one file of a request. The expression that ends a prompt entry
// becomes a Print that spans just the expression.
func (syntax) File(r *frontend.Request, file *source.File) *toy.File {
	if r.REPL == nil {
		return parseFile(file, r.Diags)
	}
	b := builder{lexicon.Scan(file, r.Diags)}
	return b.entry(parsing.Parse[entry](grammar, b.Scanner))
}

// Package frontend is the contract between the pipeline and a language: what a
// grammar offers, what a checker is given, and what it gives back.
package frontend

import (
	"pentaglot/ast"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/ebnf"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
)

// Request is one program to parse or check.
type Request struct {
	// Entry is the entry file: the one that nothing imports, or the newest REPL input.
	Entry *source.File
	// Loader finds the files that the program imports.
	Loader  source.Loader
	Diags   *diag.List
	Index   *index.Index // nil unless a tool wants the tables
	Options Options
	// REPL is set when Entry was typed at the REPL.
	REPL *REPL
}

// REPL is the state of an interactive session. An input holds declarations,
// statements and expressions in any mix, and may redefine what earlier ones did.
//
// The checker goes over the earlier inputs and then the new one, and lowers all
// their definitions, but the program's Main runs only the new input, and prints
// the value of its last expression if it has one. Variables of the inputs are
// core globals. The interpreter keeps its state from one program to the next by
// name, so a global, function, datum or type that comes from an earlier input
// must keep its core name, and a global its representation.
type REPL struct {
	Earlier []*source.File
}

// Checked is the result of checking, which may have found errors.
type Checked struct {
	// Tree is the syntax tree of the entry file, as far as it parsed.
	Tree ast.Node
	// Lower makes the core tree. It is called at most once, and only if checking
	// found no error. It may add an error itself, such as a missing entry point.
	Lower func() *core.Program
	// ValueType is the type of a REPL input's last expression, or nil.
	ValueType index.Type
}

// Token is a token as tools see it.
type Token struct {
	ast.Span
	// Class is "Ident", "Keyword", "Symbol", "Operator", "Int", "Float", "String",
	// "Char", "Invalid", or a class of the language's own.
	Class string
	Text  string
}

// Syntax is what tools need of a grammar.
type Syntax interface {
	// Tokens scans the entry file, and returns the tokens that are written in it.
	Tokens(*Request) ([]Token, []ast.Comment)
	// ParserTokens returns the tokens that Rules speak of: those of Tokens, and
	// any empty ones that the scanner adds to tell the parser what lies ahead.
	ParserTokens(*Request) ([]Token, []ast.Comment)
	// Tree parses the entry file, as REPL input if the request has a REPL.
	Tree(*Request) ast.Node
	// Rules returns the grammar of a file, as derived from the parser.
	Rules() ebnf.Grammar
	// Keywords lists the reserved words.
	Keywords() []string
}

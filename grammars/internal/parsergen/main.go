// Command parsergen compiles a grammar's participle structs into a recursive
// descent parser in plain Go: the fast path of package parsing. `go generate` runs
// it in the grammar's folder, where it writes fastpath_gen.go.
//
// It reads the package as text and passes over its own output, so it works even
// when that no longer compiles. grammar.go has its data, and the passes are:
//
//	source.go   finds the rule structs, and the token classes
//	tags.go     parses a struct's tags into a tree of ebnf.Terms
//	check.go    refuses what the fast path could not treat as participle does
//	predict.go  derives the test that says whether a term starts at the next token
//	emit.go     writes a method for each rule, and file.go the file around them
//
// It understands this much of participle's notation, and refuses the rest:
//
//	'x'  Class  'x':Class   a token with that text, that class, or both
//	a b   a | b   ( a )     a sequence, a choice, a group; all may span fields
//	a?  a*  a+              repetition
//	(?= a)  (?! a)          lookahead
//	@a                      one token, into a lexer.Token, a *lexer.Token or a bool
//	@@                      the rule T, into a T, a *T, a parsing.Built[T], Nested[T]
//	                        or Recovered[T], or a slice of one of them
package main

import (
	"fmt"
	"io/fs"
	"os"

	"pentaglot/internal/base/atomicfile"
)

const outputName = "fastpath_gen.go"

func main() {
	code, err := generate(os.DirFS("."))
	if err == nil {
		err = atomicfile.Write(outputName, code, 0o666)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "parsergen:", err)
		os.Exit(1)
	}
}

// generate returns the fast path for the package in a folder.
func generate(folder fs.FS) ([]byte, error) {
	g, err := readPackage(folder)
	if err != nil {
		return nil, err
	}
	if err := g.eachRule(g.parseTags); err != nil {
		return nil, err
	}
	g.findNullableRules()
	if err := g.eachRule(g.checkCycles, g.checkTerms); err != nil {
		return nil, err
	}
	return emitFile(g)
}

// Package parsing is what the five grammars share: scanning, the two parsers,
// the nesting limit, error recovery and the wording of syntax errors.
//
// A grammar is a set of participle structs, and participle is the parser of
// record. Its reflection is slow, so package parsergen compiles the same tags
// into plain Go: the fast path. A statement or declaration that the fast path
// does not accept goes to participle, which decides, and says what it expected.
// Participle is built only then. PENTAGLOT_PARSER=participle turns the fast path off.
//
// Grammars never backtrack: an alternative that has consumed a token is the one
// chosen. Parsing is therefore linear, and an error is found where it is. Rules
// that start alike are left-factored, or told apart by a `(?= ...)`, or by a
// class that the scanner gave.
//
//	syntax.go, grammar.go          what a language declares; start here
//	lexicon.go, scan.go, token.go  from text to tokens; characters.go words the stray ones
//	fields.go                      the types that rule structs are made of
//	start.go, parser.go            one parse, and the steps that the fast path takes
//	participle.go                  the parser of record
//	review.go                      handing a failure from the fast path to participle
//	recovery.go, wording.go        going on after a syntax error, and explaining it
//	build.go, precedence.go        from rule structs to tree nodes
//	notation.go                    the grammar as EBNF
package parsing

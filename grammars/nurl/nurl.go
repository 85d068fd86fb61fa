// Package nurl parses NURL. Programs call Parse.
//
// NURL cannot be parsed without knowing which names are types, and several of
// its forms differ only far from their first token. So a file goes through four
// steps: scan.go makes the tokens; outline.go finds the imports and the type names;
// lookahead.go, given the type names of the whole program and the measurements of
// shape.go, marks the tokens that the grammar must tell apart; and the grammar in
// rules*.go gives the rules that build*.go and literals.go turn into the syntax
// tree. After a mistake, recovery.go goes on, and advice.go and habits.go explain.
package nurl

//go:generate go run ../internal/parsergen

import (
	"cmp"
	"slices"

	"pentaglot/ast/nurl"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/base/stdlib/nurllib"
)

// Parse parses a file. To learn which names are types it also reads the files
// that this one imports, from the working directory, the bundled library or beside
// it; one that it cannot read is taken to declare none. After syntax errors it returns
// what parsed, and an error with a FILE:LINE:COL line for each.
func Parse(name string, text []byte) (*nurl.File, error) { return Syntax.Parse(name, text) }

// Syntax is the grammar as the rest of pentaglot uses it. Its types are
// internal, so it is no part of the promised API.
var Syntax = syntax{rules}

var rules = &parsing.Syntax[*nurl.File]{
	Grammar:   &parsing.Grammar{Lexicon: lexicon, Generated: generated, Words: words, Advise: advise},
	FileRule:  parsing.Start(fastPath.program, builder.program),
	InputRule: parsing.Start(fastPath.replInput, builder.replInput),
	Scan:      scanInProgram,
}

// syntax adds what the checker needs.
type syntax struct{ *parsing.Syntax[*nurl.File] }

// Prescan starts on one file, or on REPL input, for a caller that follows the imports itself.
func (syntax) Prescan(file *source.File, diags *diag.List, isInput bool) *outline {
	return prescan(file, diags, isInput)
}

// Candidates lists the files that the path of an import may mean, in order (NU13).
func (syntax) Candidates(path string) []string { return candidates(path) }

// OperandHelp serves the checker, which finds the missing operands that the next statement fills.
func (syntax) OperandHelp(operator string, has int) string { return operandHelp(operator, has) }

// scanInProgram classifies the tokens of a file, having quietly pre-scanned all that it leads to.
func scanInProgram(r *frontend.Request, file *source.File) *parsing.Scanner {
	entry := prescan(file, r.Diags, r.REPL != nil)
	pending := []*outline{entry}
	if r.REPL != nil {
		for _, earlier := range r.REPL.Earlier {
			pending = append(pending, prescan(earlier, &diag.List{}, true))
		}
	}
	types, seen := map[string]bool{}, map[string]*outline{}
	for ; len(pending) > 0; pending = pending[1:] {
		names := slices.Clip(pending[0].TypeNames)
		for _, imported := range pending[0].Imports {
			file := findImport(r.Loader, pending[0].scanner.File, imported.Path.Value)
			if file == nil {
				continue
			}
			key := r.Loader.Key(file.Name)
			if seen[key] == nil {
				seen[key] = prescan(file, &diag.List{}, false)
				pending = append(pending, seen[key])
			}
			names = append(names, imported.Qualify(seen[key].TypeNames)...)
		}
		for _, name := range names {
			types[name] = true
		}
	}
	entry.classify(func(name string) bool { return types[name] })
	return entry.scanner
}

func candidates(path string) []string { return []string{path, path + ".nu"} }

func findImport(loader source.Loader, importer *source.File, path string) *source.File {
	load := func(name string) *source.File { file, _ := loader.Load(name); return file }
	sibling := func(name string) *source.File { return load(cmp.Or(importer.Sibling(name), name)) }
	for _, find := range []func(string) *source.File{load, nurllib.Module, sibling} {
		for _, candidate := range candidates(path) {
			if file := find(candidate); file != nil {
				return file
			}
		}
	}
	return nil
}

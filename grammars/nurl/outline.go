package nurl

import (
	"slices"

	"pentaglot/ast/nurl"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/source"
	"pentaglot/internal/base/stdlib/nurllib"
)

// outline is a file after the pre-scan of NU3: scanned, and divided into
// declarations, but not yet parsed, which takes the type names of all files.
type outline struct {
	Imports []outlinedImport
	// TypeNames holds what the file makes a type name in the whole program.
	TypeNames []string

	shape
	scanner  *parsing.Scanner
	isInput  bool     // of the REPL
	starts   []int    // of the declarations, after any `pub`
	ownTypes []string // the structs and enums that the file declares
}

// outlinedImport is an import as the pre-scan sees it.
type outlinedImport struct {
	Path  *nurl.String
	alias string
}

// Qualify returns the further names that the alias, if there is one, gives to the imported file's types (NU13).
func (i outlinedImport) Qualify(types []string) []string {
	if i.alias == "" {
		return nil
	}
	return each.Map(types, func(name string) string { return i.alias + "__" + name })
}

func prescan(file *source.File, diags *diag.List, isInput bool) *outline {
	o := &outline{scanner: lexicon.Scan(file, diags), isInput: isInput}
	o.shape = shape{text: file.Text, tokens: o.scanner.Lexemes}

	var outermost []int
	collect := func(i int) { outermost = append(outermost, i) }
	if !o.pairBrackets(func(int) bool { return false }, collect) && !isInput {
		// The file is refused in any case; its layout keeps one bracket from spoiling the rest.
		outermost = nil
		o.pairBrackets(func(i int) bool { return o.startsLine(i) && o.startsDeclaration(i) }, collect)
	}
	o.measureTypes()

	skipTo := 0
	for _, i := range outermost {
		skipTo = max(skipTo, o.afterTypeParams(i))
		continuesFFI := o.word(i) == "@" && o.word(i-2) == "&" && o.class(i-1) == parsing.String
		if i >= skipTo && o.startsDeclaration(i) && !continuesFFI {
			o.declare(i)
		}
	}
	o.TypeNames = nurllib.TypeNames(file, slices.Clone(o.ownTypes))
	return o
}

func (o *outline) startsLine(i int) bool {
	start := o.tokens[i].Bounds().Start
	return start == 0 || o.text[start-1] == '\n'
}

// startsDeclaration judges a token outside all brackets. In REPL input, statements stand there too.
func (o *outline) startsDeclaration(i int) bool {
	switch o.word(i) {
	case "$", "pub":
		return true
	case "&":
		return o.class(i+1) == parsing.String
	case "@":
		return o.isName(i+1) && o.word(i+2) != "{"
	case ":":
		// After the `]` of type parameters it would bring in a supertrait, and is an error there.
		return o.declaredType(i) != none || !o.isInput && o.word(i-1) != "]"
	case "%":
		body := o.afterDeclaredName(i + 1)
		return o.isIdent(i+1) && (!o.isInput || o.word(body) == "{" || o.word(o.afterType(body)) == "{")
	}
	return false
}

// declaredType returns the position of the name of the struct or enum that starts at i, or none.
func (o *outline) declaredType(i int) int {
	switch {
	case o.word(i) != ":":
	case o.word(i+1) == "|" && o.isIdent(i+2):
		return i + 2
	case o.isIdent(i+1) && o.word(o.afterDeclaredName(i+1)) == "{":
		return i + 1
	}
	return none
}

func (o *outline) declare(i int) {
	o.tokens[i].SetClass(declaration)
	if o.word(i) != "pub" {
		o.starts = append(o.starts, i)
	}
	if name := o.declaredType(i); name != none {
		o.ownTypes = append(o.ownTypes, canonical(o.word(name)))
	}
	if o.word(i) == "$" && o.class(i+1) == parsing.String {
		found := outlinedImport{Path: &nurl.String{Span: o.tokens[i+1].Bounds(), Value: unquote(o.word(i + 1))}}
		if o.isIdent(i + 2) {
			found.alias = canonical(o.word(i + 2))
		}
		o.Imports = append(o.Imports, found)
	}
}

// Parse parses the file, given which names are types. It may be called once.
func (o *outline) Parse(isType func(string) bool) *nurl.File {
	o.classify(isType)
	return rules.Scanned(o.scanner, o.isInput)
}

// piece is a declaration that is parsed only if it is needed.
type piece struct {
	// Sigil is the declaration's first token. Name is set for `@` and `&`.
	Sigil, Name string
	Start       int // in the text
	Parse       func() nurl.Decl
}

// Pieces stands in for Parse on a file of the bundled library, which has no
// errors and no `pub`. A program pays only for the functions that it calls.
func (o *outline) Pieces(isProgramType func(string) bool) []piece {
	isType := func(name string) bool { return isProgramType(name) || slices.Contains(o.ownTypes, name) }
	pieces := make([]piece, len(o.starts))
	for n, start := range o.starts {
		end := len(o.tokens)
		if n+1 < len(o.starts) {
			end = o.starts[n+1]
		}
		parse := func() nurl.Decl { return o.part(start, end).Parse(isType).Decls[0] }
		pieces[n] = piece{Sigil: o.word(start), Start: o.tokens[start].Bounds().Start, Parse: parse}
		switch o.word(start) {
		case "@":
			pieces[n].Name = o.word(start + 1)
		case "&":
			pieces[n].Name = o.word(start + 3)
		}
	}
	return pieces
}

// part returns the outline of one declaration.
func (o *outline) part(start, end int) *outline {
	scanner := *o.scanner
	scanner.Lexemes = o.tokens[start:end]
	return &outline{shape: measure(o.text, scanner.Lexemes), scanner: &scanner, starts: []int{0}}
}

// measure returns the shape of tokens, as far as it is known before they are classified.
func measure(text string, tokens []parsing.Lexeme) shape {
	s := shape{text: text, tokens: tokens}
	s.pairBrackets(func(int) bool { return false }, func(int) {})
	s.measureTypes()
	return s
}

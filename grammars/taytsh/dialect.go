package taytsh

import (
	"slices"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
)

// tongues is the dialect that the Tongues transpiler writes. Its rulings, LD1 and so
// on, are in docs/languages/taytsh-tongues.md.
const tongues = "tongues"

// scanInDialect scans a file in the dialect that an option or a pragma chooses. At
// the REPL that is a pragma of the first input, since what has run cannot be read anew.
func scanInDialect(r *frontend.Request, file *source.File) *parsing.Scanner {
	s := lexicon.Scan(file, r.Diags)
	first := s
	if r.REPL != nil && len(r.REPL.Earlier) > 0 && r.REPL.Earlier[0] != file {
		first = lexicon.Scan(r.REPL.Earlier[0], &diag.List{})
	}
	if r.Options.Dialect == tongues || slices.Contains(pragmasIn(first.Comments, first.Lexemes), tongues) {
		s.Dialect = tongues
		freeWords(s)
	}
	return s
}

// pragmasIn returns NAME for each `-- pragma NAME` before the first token.
func pragmasIn(comments []ast.Comment, tokens []parsing.Lexeme) (names []string) {
	for _, comment := range comments {
		if len(tokens) > 0 && comment.Start > tokens[0].Bounds().Start {
			break
		}
		if words := strings.Fields(strings.TrimPrefix(comment.Text, "--")); len(words) == 2 && words[0] == "pragma" {
			names = append(names, words[1])
		}
	}
	return names
}

// freeWords makes ordinary names of `obj` and `self` (LD14). A rule that spells one
// out still matches it, so `obj` stays a type, and `self` a receiver.
func freeWords(s *parsing.Scanner) {
	for i, token := range s.Lexemes {
		if word := s.Text(token); token.Class() == parsing.Keyword && (word == "obj" || word == "self") {
			s.Lexemes[i].SetClass(parsing.Ident)
		}
	}
}

// softenKeywords makes each other keyword of the dialect a SoftKeyword, which the rules
// take as the name of a field, a method, a parameter or a variant (LD14).
func softenKeywords(s *parsing.Scanner) {
	if s.Dialect != tongues {
		return
	}
	for i, token := range s.Lexemes {
		if token.Class() == parsing.Keyword {
			s.Lexemes[i].SetClass(softKeywordClass)
		}
	}
}

// hexDigitsAfter says how many digits follow the letter of an escape in a literal of some class (LD13).
func (b builder) hexDigitsAfter(letter rune, literal parsing.Class) int {
	switch {
	case letter == 'x':
		return 2
	case b.Dialect != tongues || literal == bytesClass:
	case letter == 'u':
		return 4
	case letter == 'U':
		return 8
	}
	return 0
}

// hexEscapes words hexDigitsAfter.
func (b builder) hexEscapes(literal parsing.Class) string {
	if b.hexDigitsAfter('u', literal) > 0 {
		return `\x, \u and \U with two, four and eight hex digits`
	}
	return `\x with two hex digits`
}

// refuse reports a form that only the dialect has, unless that is being read. The form
// stays in the tree, so that no errors follow from it.
func (b builder) refuse(form ast.Node, message, help string) {
	if b.Dialect != tongues {
		b.Errorf(form, "%s", message).Help = help
	}
}

func (b builder) refuseDialectDecl(d taytsh.Decl) {
	switch d := d.(type) {
	case *taytsh.Let: // LD2
		keyword := ast.Span{Start: d.Start, End: d.Start + len("let")}
		b.refuse(keyword, "expected a declaration, found the keyword `let`", onlyDeclarations)
	case *taytsh.StructDecl:
		b.refuseDialectMembers(d)
	case *taytsh.InterfaceDecl:
		if d.Parent != nil { // LD7
			b.refuse(d.Parent, "an interface cannot be part of another", "")
		}
		if len(d.Fields) > 0 { // LD5
			b.refuse(d.Fields[0].Name, "an interface has no fields or methods", "")
		}
	}
}

func (b builder) refuseDialectMembers(d *taytsh.StructDecl) {
	if b.Dialect != tongues && each.Is(d.Members, isMethod) { // LD3
		b.refuse(d.Name, "the struct "+diag.Quote(d.Name.Name)+" needs at least one field", "")
	}
	for _, member := range d.Members {
		switch member := member.(type) {
		case *taytsh.Field:
			if member.Default != nil { // LD4
				b.refuse(member.Default, "a field has no default value", "")
			}
		case *taytsh.AnnotatedDecl: // LD7
			b.refuse(member.Annotations[0], "a method takes no annotations", "")
		}
	}
}

func isMethod(m taytsh.Member) bool {
	switch m.(type) {
	case *taytsh.FnDecl, *taytsh.AnnotatedDecl:
		return true
	}
	return false
}

func (b builder) refuseDialectSignature(s *taytsh.Signature) {
	if s.Self != nil && s.Self.Name == "this" { // LD1
		b.refuse(s.Self, "the receiver of a method is spelt `self`, not `this`", "")
	}
	for _, param := range s.Params {
		if param.Default != nil { // LD4
			b.refuse(param.Default, "a parameter has no default value", "")
		}
	}
}

func (b builder) refuseDialectLoop(names []ast.Ident) {
	if len(names) > 2 { // LD15
		b.refuse(names[2], "a loop has at most two variables", "")
	}
}

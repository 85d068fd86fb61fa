package parsing

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/ebnf"
)

// SyntaxError is what Grammar.Advise knows of an error.
type SyntaxError struct {
	Scanner *Scanner
	// Before holds the tokens of the failed item up to the one Found.
	Before []Lexeme
	// First and Last are those of Before, or zero Tokens if it is empty.
	First, Last lexer.Token
	Found       lexer.Token
	// Gap is just before Found.
	Gap Gap
	// Expected is in the words of the message, and may be empty.
	Expected string
}

// Previous returns the text of the token n places before the one found, in
// whichever item, or "".
func (e SyntaxError) Previous(n int) string { return e.Gap.Moved(-n).Next().Value }

// LineHas reports whether one of some texts precedes the token found on its line.
func (e SyntaxError) LineHas(texts ...string) bool {
	for gap := e.Gap; !gap.StartsLine(); gap = gap.Moved(-1) {
		if gap.After(texts...) {
			return true
		}
	}
	return false
}

// Message words the error, given what was expected, if that is known.
func (e SyntaxError) Message(expected string) string {
	if expected == "" {
		return "did not expect " + describe(e.Found) + " here"
	}
	return "expected " + expected + ", found " + describe(e.Found)
}

// report words a failure in the item that starts at a token.
func (p *Parser) report(failed *failure, itemStart int) {
	s, gap := p.scanner, Gap{p.scanner, failed.at}
	previous, found := gap.Previous(), gap.Next()
	switch {
	case p.review.overruled:
		return
	case failed.tooDeep:
		s.Errorf(SpanOf(previous), "this is nested more deeply than the limit of %d levels", p.grammar.nestingLimit())
		return
	case isListTooLong(failed.cause):
		s.Errorf(SpanOf(found), "this list has reached participle's limit of %d items", participle.MaxIterations).
			Helpf("unset PENTAGLOT_PARSER: the fast path has no such limit")
		return
	case found.Type == Invalid, previous.Type == Invalid && found.EOF():
		return // the scanner has reported it
	case failed.at == p.lastReport:
		return // a list that fails at a token makes the lists around it fail there too
	}
	p.lastReport = failed.at

	e := SyntaxError{Scanner: s, Before: s.Lexemes[itemStart:failed.at], Found: found, Gap: gap}
	if len(e.Before) > 0 {
		e.First, e.Last = s.token(itemStart), previous
	}
	at := SpanOf(found)
	if found.EOF() {
		at = ast.Span{Start: SpanOf(previous).End, End: SpanOf(previous).End}
	}
	if !s.Diags.Full() {
		e.Expected = p.grammar.expectation(failed.cause)
	}
	d := s.Errorf(at, "%s", e.Message(e.Expected))
	d.Unfinished = found.EOF()
	if s.Diags.Full() {
		return
	}
	noteOpenBracket(d, e)
	if p.grammar.Advise != nil {
		p.grammar.Advise(d, e)
	}
}

// isListTooLong recognises the only other kind of error that participle has for our tags.
func isListTooLong(err error) bool {
	_, is := err.(*participle.ParseError)
	return is
}

func describe(t lexer.Token) string {
	switch t.Type {
	case lexer.EOF:
		return "the end of the file"
	case Keyword:
		return "the keyword " + diag.Quote(t.Value)
	case String:
		return "a string"
	}
	return diag.Quote(t.Value)
}

// noteOpenBracket points at the bracket that an expected one would close, if
// that is on an earlier line.
func noteOpenBracket(d *diag.Diagnostic, e SyntaxError) {
	var opening, closing string
	switch e.Expected {
	case "`)`":
		opening, closing = "(", ")"
	case "`]`":
		opening, closing = "[", "]"
	case "`}`":
		opening, closing = "{", "}"
	default:
		return
	}
	file, depth := e.Scanner.File, 0
	for _, l := range slices.Backward(e.Before) {
		switch text := e.Scanner.Text(l); {
		case text == closing:
			depth++
		case l.Class() == String || !strings.HasSuffix(text, opening):
		case depth > 0:
			depth--
		default:
			if file.LineOf(l.Bounds().Start) < file.LineOf(e.Found.Pos.Offset) {
				d.Notef(file.At(l), "the %s is opened here", diag.Quote(text))
			}
			return
		}
	}
}

// expectation rewords what participle expected, which it offers only as text.
func (g *Grammar) expectation(err error) string {
	unexpected, ok := err.(*participle.UnexpectedTokenError)
	if !ok {
		return ""
	}
	bare := *unexpected
	bare.Unexpected = lexer.Token{}
	_, expected, found := strings.Cut(bare.Message(), "(expected ")
	if !found {
		return ""
	}
	term := ebnf.ParseTerm(unwrapNames(strings.TrimSuffix(expected, ")")))
	return diag.Join(g.firstWords(term, nil), "or")
}

// unwrapNames turns "Nested[path/to/package.expr]" into "Expr".
func unwrapNames(notation string) string {
	for _, wrapper := range []string{"Built[", "Nested[", "Recovered["} {
		pieces := strings.Split(notation, wrapper)
		for i, piece := range pieces[1:] {
			qualified, rest, _ := strings.Cut(piece, "]")
			pieces[i+1] = capitalise(qualified[strings.LastIndexByte(qualified, '.')+1:]) + rest
		}
		notation = strings.Join(pieces, "")
	}
	return notation
}

// firstWords appends the words for what can start a term.
func (g *Grammar) firstWords(term *ebnf.Term, words []string) []string {
	var word string
	switch term.Kind {
	case ebnf.Literal:
		word = "`" + term.Text + "`"
	case ebnf.Token:
		word = g.wordForClass(term.Text)
	case ebnf.Name:
		if word = g.Words[term.Text]; word == "" {
			return g.firstWords(g.allRules().Body(term.Text), words)
		}
	case ebnf.Sequence:
		for _, part := range term.Parts {
			words = g.firstWords(part, words)
			if !slices.Contains([]ebnf.Kind{ebnf.Optional, ebnf.ZeroOrMore, ebnf.Ahead, ebnf.NotAhead}, part.Kind) {
				break
			}
		}
	case ebnf.Ahead, ebnf.NotAhead:
	default:
		for _, part := range term.Parts {
			words = g.firstWords(part, words)
		}
	}
	if word == "" || slices.Contains(words, word) {
		return words
	}
	return append(words, word)
}

// wordForClass takes a class in any case, as participle prints them in lower case.
// It returns "" for one that errors do not mention.
func (g *Grammar) wordForClass(class string) string {
	for name := range g.Lexicon.Classes {
		if strings.EqualFold(name, class) {
			return g.Words[name]
		}
	}
	switch strings.ToLower(class) {
	case "ident":
		return "a name"
	case "int":
		return "an integer"
	case "float":
		return "a float"
	case "string":
		return "a string"
	case "char":
		return "a character"
	case "operator":
		return "an operator"
	}
	return ""
}

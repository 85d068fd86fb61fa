package parsing

import (
	"slices"
	"strings"
	"unicode"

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
	Before []lexer.Token
	Found  lexer.Token
	// Expected is in the words of the message, and may be empty.
	Expected string

	earlier []lexer.Token // all of the file's, up to the one Found
}

// Previous returns the text of the token n places before the one found, in
// whichever item, or "".
func (e SyntaxError) Previous(n int) string {
	if n > len(e.earlier) {
		return ""
	}
	return e.earlier[len(e.earlier)-n].Value
}

// Line returns the tokens that precede the one found on its line.
func (e SyntaxError) Line() []lexer.Token {
	start := len(e.earlier)
	for start > 0 && e.earlier[start-1].Pos.Line == e.Found.Pos.Line {
		start--
	}
	return e.earlier[start:]
}

// Message words the error, given what was expected, if that is known.
func (e SyntaxError) Message(expected string) string {
	if expected == "" {
		return "did not expect " + describe(e.Found) + " here"
	}
	return "expected " + expected + ", found " + describe(e.Found)
}

func (p *parser) report(err error, tokens *lexer.PeekingLexer, itemStart lexer.RawCursor) {
	if deep, ok := err.(*tooDeep); ok {
		p.scanner.Errorf(deep.opening, "this is nested more deeply than the limit of %d levels", p.grammar.nestingLimit())
		return
	}
	earlier := tokens.Range(0, tokens.RawCursor())
	e := SyntaxError{Scanner: p.scanner, Before: earlier[itemStart:], Found: *tokens.Peek(), earlier: earlier}
	last := previous(tokens)
	// A list that fails at a token makes the lists around it fail there too.
	if e.Found.Type == Invalid || last.Type == Invalid && e.Found.EOF() || e.Found.Pos.Offset == p.lastReport {
		return
	}
	p.lastReport = e.Found.Pos.Offset

	at := SpanOf(e.Found)
	if e.Found.EOF() {
		at = ast.Span{Start: SpanOf(last).End, End: SpanOf(last).End}
	}
	if !p.scanner.Diags.Full() {
		e.Expected = p.grammar.expectation(err)
	}
	d := p.scanner.Errorf(at, "%s", e.Message(e.Expected))
	d.Unfinished = e.Found.EOF()
	if p.scanner.Diags.Full() {
		return
	}
	p.noteOpenBracket(d, e)
	if p.grammar.Advise != nil {
		p.grammar.Advise(d, e)
	}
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
func (p *parser) noteOpenBracket(d *diag.Diagnostic, e SyntaxError) {
	var opening string
	switch e.Expected {
	case "`)`":
		opening = "("
	case "`]`":
		opening = "["
	case "`}`":
		opening = "{"
	default:
		return
	}
	depth := 0
	for _, t := range slices.Backward(e.Before) {
		switch {
		case t.Value == e.Expected[1:2]:
			depth++
		case t.Type == String || !strings.HasSuffix(t.Value, opening):
		case depth > 0:
			depth--
		default:
			if t.Pos.Line < e.Found.Pos.Line {
				d.Notef(p.scanner.File.At(SpanOf(t)), "the %s is opened here", diag.Quote(t.Value))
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
	_, notation, found := strings.Cut(bare.Message(), "(expected ")
	if !found {
		return ""
	}
	return diag.Join(g.firstWords(ebnf.ParseTerm(unwrapNames(strings.TrimSuffix(notation, ")"))), nil), "or")
}

// firstWords appends the words for what can start a term.
func (g *Grammar) firstWords(term *ebnf.Term, words []string) []string {
	var word string
	switch term.Kind {
	case ebnf.Literal:
		word = "`" + term.Text + "`"
	case ebnf.Token, ebnf.Name:
		word = g.wordFor(capitalise(term.Text))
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

func (g *Grammar) wordFor(name string) string {
	for known, word := range g.Words {
		if strings.EqualFold(known, name) { // participle prints classes in lower case
			return word
		}
	}
	switch name {
	case "Ident":
		return "a name"
	case "Int":
		return "an integer"
	}
	var b strings.Builder
	b.WriteString("a")
	if strings.ContainsAny(name[:1], "AEIO") {
		b.WriteString("n")
	}
	for _, r := range name {
		if unicode.IsUpper(r) {
			b.WriteByte(' ')
		}
		b.WriteRune(unicode.ToLower(r))
	}
	return b.String()
}

func capitalise(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

package parsing

import (
	"fmt"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
)

// The tests' language is lists, as in `a 1; { b; };`. Its fast path is written
// by hand, so that it can have a bug: it refuses the word `bug`.

type list struct {
	Items []Recovered[entry] `parser:"@@*"`
}

type entry struct {
	Rule
	Name   *lexer.Token `parser:"( @Ident"`
	Counts []*count     `parser:"  @@*"`
	Inner  Nested[list] `parser:"| '{' @@ '}' ) ';'"`
}

type count struct {
	Digits lexer.Token `parser:"@Int"`
}

var entryRecovery = Recovery{
	Resumes:   func(gap Gap) bool { return gap.After(";") },
	Open:      []string{"{"},
	Close:     []string{"}"},
	Bracketed: true,
}

func newListSyntax() *Syntax[*shown] {
	start := Start(listParser.list, listBuilder.list)
	return &Syntax[*shown]{FileRule: start, InputRule: start, Grammar: &Grammar{
		Lexicon: &Lexicon{Keywords: []string{"if"}, Punctuation: []string{"{", "}", ";", ";;"}, Next: scanListToken},
		Generated: Generated{
			EBNF: "List = Entry* .\n" + `Entry = (<Ident> Count* | "{" List "}") ";" .` + "\nCount = <Int> .",
			Productions: func() []Production {
				return []Production{NestedProduction(listBuilder.list), RecoveredProduction(listBuilder.entry, &entryRecovery)}
			},
		},
		NestingLimit: 3,
	}}
}

func scanListToken(s *Scanner) {
	switch c := s.Peek(0); {
	case IsWordStart(c):
		s.Word()
	case IsDigit(c):
		s.Run(Int, IsDigit)
	case c == '#':
		s.LineComment()
	default:
		s.Symbol()
	}
}

type listParser struct{ *Parser }

func (p listParser) list(r *list) bool {
	for p.AtItem(&entryRecovery) {
		*Append(&r.Items) = Item[entry](p.Parser, &entryRecovery, func() ast.Node {
			var r entry
			if !p.entry(&r) {
				return nil
			}
			return listBuilder{p.Builder}.entry(&r)
		})
	}
	return true
}

func (p listParser) entry(r *entry) bool {
	start := p.Position()
	if p.AtClass(Ident) && !p.At("bug") {
		r.Name = new(p.Take())
		for p.AtClass(Int) {
			New(Append(&r.Counts)).Digits = p.Take()
		}
	} else {
		var inner list
		if !p.Accept("{") || !p.Enter() || !p.list(&inner) || !p.Accept("}") {
			return false
		}
		p.Leave()
		r.Inner = listBuilder{p.Builder}.list(&inner)
	}
	ended := p.Accept(";")
	r.Rule = p.Since(start)
	return ended
}

// shown is a node that is just its description.
type shown struct {
	ast.Span
	text string
}

type listBuilder struct{ *Builder }

func (b listBuilder) list(r *list) *shown {
	if r == nil {
		return &shown{text: "nothing"}
	}
	var texts []string
	bad := func(text ast.Skipped) *shown { return &shown{text: fmt.Sprint("bad", text.Names)} }
	for _, item := range Items(b.Builder, r.Items, bad) {
		texts = append(texts, item.text)
	}
	return &shown{text: "(" + strings.Join(texts, " ") + ")"}
}

func (b listBuilder) entry(r *entry) *shown {
	if r.Inner != nil {
		return As[*shown](r.Inner)
	}
	if r.Name.Value == "wrong" {
		b.Errorf(r.Span(), "this is wrong")
	}
	return &shown{r.Span(), fmt.Sprintf("%s@%d-%d", r.Name.Value, r.Span().Start, r.Span().End)}
}

// parseList describes the tree of a text, and its errors.
func parseList(s *Syntax[*shown], text string) string {
	r := &frontend.Request{Entry: &source.File{Name: "t", Text: text}, Diags: &diag.List{}}
	result := s.File(r, r.Entry).text
	for _, d := range r.Diags.Sorted() {
		result += fmt.Sprintf(" | %d: %s", d.At.Start, d.Message)
	}
	return result
}

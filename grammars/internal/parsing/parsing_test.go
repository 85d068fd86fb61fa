package parsing

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
)

func TestBothParsers(t *testing.T) {
	t.Setenv("PENTAGLOT_VERIFY", "1")
	for _, parser := range []string{"", "participle"} {
		t.Setenv("PENTAGLOT_PARSER", parser)
		for text, want := range map[string]string{
			"":                    "()",
			"a 1 2; { b; {}; };":  "(a@0-6 (b@9-11 ()))",
			"a b; c;":             "(bad[a b] c@5-7) | 2: expected `;`, found `b`",
			"if; a;":              "(bad[] a@4-6) | 0: expected a name or `{`, found the keyword `if`",
			"{ a b; c; }; d;":     "((bad[a b] c@7-9) d@13-15) | 4: expected `;`, found `b`",
			"{ a; b; } 1; c;":     "(bad[a b] c@13-15) | 10: expected `;`, found `1`",
			"a { b; c; }; d;":     "(bad[a b c] d@13-15) | 2: expected `;`, found `{`",
			"{ { a":               "(bad[a]) | 5: expected `;`, found the end of the file",
			"a; }":                "nothing | 3: did not expect `}` here",
			"a $; b;":             "(bad[a] b@5-7) | 2: unexpected character `$`",
			"{{{};};};":           "(((())))",
			"{{{{};};};}; a;":     "((((bad[]))) a@13-15) | 3: this is nested more deeply than the limit of 3 levels",
			"wrong; { wrong; } 1": "(wrong@0-6 bad[wrong]) | 0: this is wrong | 18: expected `;`, found `1`",

			// The layout shows that the last brace is not that of `a`.
			"{\n  a { b;\n}; c;": "((bad[a b]) c@14-16) | 6: expected `;`, found `{`",
		} {
			if got := parseList(newListSyntax(), text); got != want {
				t.Errorf("%q by %q:\n got %s\nwant %s", text, parser, got, want)
			}
		}
	}
}

func TestParticipleIsBuiltOnlyWhenNeeded(t *testing.T) {
	for _, c := range []struct {
		parser, text string
		built        bool
	}{{"", "a; { b; };", false}, {"", "a b;", true}, {"participle", "a;", true}} {
		t.Setenv("PENTAGLOT_PARSER", c.parser)
		s := newListSyntax()
		parseList(s, c.text)
		if built := s.reference.rules != nil; built != c.built {
			t.Errorf("%+v: built is %v", c, built)
		}
	}
}

func TestParticipleOverrulesTheFastPath(t *testing.T) {
	t.Setenv("PENTAGLOT_VERIFY", "")
	t.Setenv("PENTAGLOT_PARSER", "")
	for text, want := range map[string]string{
		"wrong; { bug; }; a;": "(wrong@0-6 (bug@9-13) a@17-19) | 0: this is wrong",
		"a b; bug c;":         "(bad[a b] bad[bug c]) | 2: expected `;`, found `b` | 9: expected `;`, found `c`",
	} {
		if got := parseList(newListSyntax(), text); got != want {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}

	t.Setenv("PENTAGLOT_VERIFY", "1")
	defer func() {
		if got := fmt.Sprint(recover()); got != "the fast path fails at t:1:4, and participle does not" {
			t.Errorf("got %s", got)
		}
	}()
	parseList(newListSyntax(), "a; bug;")
}

func TestListsLongerThanParticiplesLimit(t *testing.T) {
	if participle.MaxIterations != 1_000_000 {
		t.Fatalf("participle's global is %d, which would affect an embedder's parsers", participle.MaxIterations)
	}
	defer func(limit int) { participle.MaxIterations = limit }(participle.MaxIterations)
	participle.MaxIterations = 10
	t.Setenv("PENTAGLOT_VERIFY", "1")

	counts, entries := "a"+strings.Repeat(" 1", 20), strings.Repeat("a;", 20)
	for _, c := range []struct{ parser, text, want string }{
		{"", counts + ";", "(a@0-42)"},
		{"", counts + " b;", "| 42: did not expect `b` here"},
		{"", "{" + entries + "} b;", "| 43: expected `;`, found `b`"}, // the review sees one entry
		{"participle", counts + ";", "| 22: this list has reached participle's limit of 10 items"},
	} {
		t.Setenv("PENTAGLOT_PARSER", c.parser)
		if got := parseList(newListSyntax(), c.text); !strings.HasSuffix(got, c.want) {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestParsesMayOverlap(t *testing.T) {
	s := newListSyntax()
	var all sync.WaitGroup
	for n := range 8 {
		all.Go(func() {
			want := fmt.Sprintf("(bad[a b]) | %d: expected `;`, found `b`", n+2)
			for range 50 {
				if got := parseList(s, strings.Repeat(" ", n)+"a b;"); got != want {
					t.Errorf("got %s, want %s", got, want)
				}
			}
		})
	}
	all.Wait()
}

func TestTokens(t *testing.T) {
	r := &frontend.Request{Entry: &source.File{Text: "if iffy;;; 12 # note\n“x” é1"}, Diags: &diag.List{}}
	tokens, comments := newListSyntax().Tokens(r)
	var got []string
	for _, token := range tokens {
		got = append(got, token.Class+" "+token.Text)
	}
	const want = "Keyword if, Ident iffy, Symbol ;;, Symbol ;, Int 12, Invalid “x”, Invalid é1"
	if strings.Join(got, ", ") != want || len(comments) != 1 || comments[0].Text != "# note" || r.Diags.Errors() != 2 {
		t.Errorf("got %q, the comments %v and %d errors", got, comments, r.Diags.Errors())
	}
}

var levels = Precedence{
	{Rule: "Equal", Operators: []string{"="}, Associativity: None},
	{Rule: "Sum", Operators: []string{"+", "-"}},
	{Rule: "Power", Operators: []string{"^"}, Associativity: Right},
}

func TestFold(t *testing.T) {
	for text, want := range map[string]string{
		"a":           "a",
		"a+b-c":       "(a+b-c)",
		"a^b+c=d-e^f": "(((a^b)+c)=(d-(e^f)))",
		"a+b^c^d-e":   "(a+(b^c^d)-e)",
	} {
		operand := func(i int) *shown { return &shown{ast.Span{Start: i, End: i + 1}, text[i : i+1]} }
		var rest []int
		for i := 1; i < len(text); i += 2 {
			rest = append(rest, i)
		}
		split := func(i int) (lexer.Token, *shown) { return lexer.Token{Value: text[i : i+1]}, operand(i + 1) }
		got := Fold(levels, operand(0), rest, split, func(span ast.Span, operands []*shown, operators []ast.Operator) *shown {
			joined := operands[0].text
			for i, operator := range operators {
				joined += operator.Text + operands[i+1].text
			}
			return &shown{span, "(" + joined + ")"}
		})
		if got.text != want || got.Span != (ast.Span{End: len(text)}) {
			t.Errorf("%s: got %v, want %s", text, got, want)
		}
	}
}

func TestRulesSpellOutPrecedence(t *testing.T) {
	g := &Grammar{Lexicon: &Lexicon{Operators: levels.Operators()}, Precedence: levels, Generated: Generated{EBNF: `
File = Equal* .
Equal = Atom Operation* .
Operation = <Operator> Atom .
Atom = <Int> | "(" <Operator> ")" .
ReplInput = Equal .
`}}
	const want = `File = Equal* .
Equal = Sum ("=" Sum)? .
Sum = Power (("+" | "-") Power)* .
Power = Atom ("^" Power)? .
Atom = <Int> | "(" ("=" | "+" | "-" | "^") ")" .
`
	if got := g.Rules().String(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestSuffixesAddUpThroughOperands(t *testing.T) {
	// Each pair is where an operand starts and how many suffixes it has, inner operands first.
	const half = SuffixLimit / 2
	for _, c := range []struct {
		operands [][2]int
		errors   int
	}{
		{[][2]int{{0, SuffixLimit}}, 0},
		{[][2]int{{0, SuffixLimit + 1}}, 1},
		{[][2]int{{0, SuffixLimit}, {9, SuffixLimit}}, 0},
		{[][2]int{{5, half}, {7, half}, {0, half}}, 0},
		{[][2]int{{5, half}, {7, 1}, {0, half + 1}}, 1},
		{[][2]int{{7, half}, {5, half}, {0, 1}}, 1},
		{[][2]int{{0, half + 1}, {7, 1}, {5, half}}, 0},
	} {
		b := &Builder{File: &source.File{}}
		for _, operand := range c.operands {
			b.AllowSuffixes(ast.Span{Start: operand[0]}, operand[1])
		}
		if b.Errors() != c.errors {
			t.Errorf("%v: got %d errors", c.operands, b.Errors())
		}
	}
}

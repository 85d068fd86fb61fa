package lzscr_test

import (
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"pentaglot/ast"
	tree "pentaglot/ast/lzscr"
	"pentaglot/grammars/lzscr"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/tools/conform"
	spectests "pentaglot/spec-tests"
)

func TestSyntaxErrors(t *testing.T) {
	for text, want := range map[string]string{
		"!{ }":            "t:1:4: error: expected a statement, found `}`",
		"!{ ~x <- 1 }":    "t:1:4: error: the last statement of a `!{ }` block cannot have `<-`",
		"%{ Int -> } 1":   "t:1:11: error: expected a type, found `}`",
		"'ab'":            "t:1:1: error: a character literal is one character between single quotes",
		"(1;; 2)":         "t:1:4: error: expected a binding or an expression, found `;`",
		"(~a = 1, 2)":     "t:1:8: error: did not expect `,` here",
		".{ A: 1, }":      "t:1:10: error: expected a field, found `}`",
		"0x_":             "t:1:1: error: the integer `0x_` has no digit",
		"1 + 2)":          "t:1:6: error: this `)` closes nothing",
		"[1, 2":           "t:1:6: error: expected `]`, found the end of the file",
		"\"\\u{d800}\"":   "t:1:2: error: the escape `\\u{d800}` is not a Unicode scalar value",
		"\\~x => 1":       "t:1:5: error: expected `->`, found `=`",
		"\\ -> 1":         "t:1:3: error: expected a pattern, found `->`",
		"\\(.A ~x) -> 1":  "t:1:6: error: expected `)`, found `~`",
		"\\(~a; ~b) -> 1": "t:1:3: error: did not expect a `;` or `=` inside these parentheses",
		"{ a: 1,, b: 2 }": "t:1:8: error: expected a field, found `,`",
		"{- {- -}":        "t:1:1: error: this comment is never closed",
		"~ 1":             "t:1:3: error: expected a name, found `1`",
		"~a = 1 +;\n~b = (2 * ; 3);\n!{ ~x <- ; ] }": "t:1:9: error: expected an expression, found `;`\nt:2:11: error: expected an expression, found `;`\nt:3:10: error: expected an expression, found `;`\nt:3:12: error: expected `}`, found `]`\nt:3:14: error: this `}` closes nothing",
		"~a = 1\n~b = 2": "t:2:4: error: did not expect `=` here",
	} {
		if _, err := lzscr.Parse("t", []byte(text)); fmt.Sprint(err) != want {
			t.Errorf("%q:\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestBracesAreRecordsOnlyAfterAFieldHead(t *testing.T) {
	for text, isRecord := range map[string]bool{
		"{}":                               true,
		"{ Foo : ~xs }":                    true,
		"{ Some ~x : ~xs }":                true,
		"{ f %{ %a } (A 1, [_ : ~t]): 1 }": true,
		"{ f { a: ~x @ B } (): 1; }":       true,
		"{ Some (~f ~x) : ~xs }":           false,
		"{ Some [1 + 1] : ~xs }":           false,
		"{ Some { a: 1; b: 2 } : ~xs }":    false,
		"{ Some %{ .Int } 1 : ~xs }":       false,
		"{ ~x : ~xs }":                     false,
		"{ Foo }":                          false,
	} {
		file, err := lzscr.Parse("t", []byte(text))
		if _, got := file.Inner.(*tree.Record); err != nil || got != isRecord {
			t.Errorf("%s: got %T, %v", text, file.Inner, err)
		}
	}
}

func TestTheManualShowsTheGrammar(t *testing.T) {
	page, err := os.ReadFile("../../docs/languages/lzscr.md")
	if err != nil {
		t.Fatal(err)
	}
	if want := "```ebnf\n" + lzscr.Syntax.Rules().String() + "```"; !strings.Contains(string(page), want) {
		t.Errorf("LZ2 should have\n%s", want)
	}
}

// TestMarksAgreeWithTheParser requires that the tree has a group, a binding or a statement
// with a pattern just where lookahead.go has put a mark.
func TestMarksAgreeWithTheParser(t *testing.T) {
	cases, err := conform.Load(spectests.Archives, "lzscr")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		file, err := lzscr.Parse(c.Name, c.Files[c.Main])
		if err != nil {
			continue
		}
		parsed := map[string][]int{}
		ast.Walk(file, func(n ast.Node) bool {
			switch n := n.(type) {
			case *tree.Group:
				parsed["GroupAhead"] = append(parsed["GroupAhead"], n.Start)
			case *tree.Binding:
				parsed["BindingAhead"] = append(parsed["BindingAhead"], n.Start)
			case *tree.Stmt:
				if n.Pattern != nil {
					parsed["PatternAhead"] = append(parsed["PatternAhead"], n.Start)
				}
			}
			return true
		})
		text, _ := source.Decode(c.Name, c.Files[c.Main])
		tokens, _ := lzscr.Syntax.ParserTokens(&frontend.Request{Entry: text, Diags: &diag.List{}})
		marked := map[string][]int{}
		for _, token := range tokens {
			if token.Text == "" {
				marked[token.Class] = append(marked[token.Class], token.Start)
			}
		}
		if !reflect.DeepEqual(marked, parsed) {
			t.Errorf("%s: marked %v, but parsed %v", c.Name, marked, parsed)
		}
	}
}

func TestNesting(t *testing.T) {
	// Each form is what comes before the nest, opens a level, is innermost, closes a level and comes after.
	for _, form := range [][5]string{
		{"", "(", "1", ")", ""}, {"", "[", "1", "]", ""}, {"", "{", "1", "}", ""}, {"", "{a:", "1", "}", ""},
		{"", "{A ", "1", "}", ""}, {"", ".{a:", "1", "}", ""}, {"", ".{;", "1", "}", ""}, {"", "!{", "1", "}", ""},
		{"", "^(", "1", ")", ""}, {"", `\_ -> `, "1", "", ""}, {"", "%{?} ", "1", "", ""}, {"", "(~a = ", "1", ")", ""},
		{"", "(", "_", ")", " = 1"}, {"", "[", "_", "]", " = 1"}, {"", "{a:", "_", "}", " = 1"},
		{"%{", "(", "?", ")", "}"}, {"%{", "[", "?", "]", "}"}, {"%{", "{a:", "?", "}", "}"},
	} {
		limit := 1000 - len(form[0])/2
		for depth, accepted := range map[int]bool{limit: true, limit + 1: false, 5000: false} {
			text := form[0] + strings.Repeat(form[1], depth) + form[2] + strings.Repeat(form[3], depth) + form[4]
			_, err := lzscr.Parse("t", []byte(text))
			if accepted != (err == nil) || err != nil && strings.Count(err.Error(), "error: this is nested") != strings.Count(err.Error(), "error:") {
				t.Errorf("%d of %q: %.200v", depth, form[1], err)
			}
		}
	}
}

func BenchmarkParse(b *testing.B) {
	const unit = "~walk ~f ~acc = \\[] -> ~acc | \\(~x : ~rest) -> ~walk ~f (~f ~acc (~x * 2 + 1)) ~rest;\n"
	text := []byte(strings.Repeat(unit, 1<<20/len(unit)))
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if _, err := lzscr.Parse("t", text); err != nil {
			b.Fatal(err)
		}
	}
}

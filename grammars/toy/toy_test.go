package toy_test

import (
	"fmt"
	"strings"
	"testing"

	"pentaglot/grammars/toy"
)

func TestSyntaxErrors(t *testing.T) {
	for text, want := range map[string]string{
		"print 1 +;\nlet = 2;\nprint (3;": "t:1:10: error: expected an expression, found `;`\n" +
			"t:2:5: error: expected a name, found `=`\nt:3:9: error: expected `)`, found `;`",
		"print 1":         "t:1:8: error: expected `;`, found the end of the file",
		";":               "t:1:1: error: expected a statement, found `;`",
		"print 1 $ 2;":    "t:1:9: error: unexpected character `$`",
		"print\u00a01;":   "t:1:6: error: unexpected no-break space U+00A0: type an ordinary space instead",
		"// \xe9\nx\xe9;": "t:2:2: error: the file is not UTF-8 text: it has the byte 0xE9 here",
	} {
		if _, err := toy.Parse("t", []byte(text)); fmt.Sprint(err) != want {
			t.Errorf("%q:\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestNesting(t *testing.T) {
	for _, form := range [][2]string{{"(", ")"}, {"-", ""}} {
		for depth, accepted := range map[int]bool{256: true, 257: false, 200000: false} {
			text := "print " + strings.Repeat(form[0], depth) + "1" + strings.Repeat(form[1], depth) + ";"
			_, err := toy.Parse("t", []byte(text))
			if accepted != (err == nil) || err != nil && !strings.HasPrefix(err.Error(), "t:1:263: error: this is nested") {
				t.Errorf("%d of %q: %v", depth, form[0], err)
			}
		}
	}
}

func TestRulesAreThoseOfTheSpecification(t *testing.T) {
	var names []string
	for _, rule := range toy.Syntax.Rules() {
		names = append(names, rule.Name)
	}
	const want = "Program Statement LetStmt AssignStmt PrintStmt Expr Term Unary Atom"
	if got := strings.Join(names, " "); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

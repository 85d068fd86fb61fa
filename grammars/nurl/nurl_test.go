package nurl_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"pentaglot/grammars/nurl"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
)

func TestWaitingOperator(t *testing.T) {
	for statement, want := range map[string]string{
		"+":                        "`+` has 0 of its 2 operands",
		"+ 1 * 2":                  "`*` has 1 of its 2 operands",
		"+ * 1 2":                  "`+` has 1 of its 2 operands",
		"( f a - b )":              "`-` has 1 of its 2 operands",
		"? < a b { }":              "`?` has 2 of its 3 operands",
		"? a b ? c":                "`?` has 1 of its 3 operands",
		"# *i":                     "`#` has 0 of its 1 operand",
		"+ # *i p":                 "`+` has 1 of its 2 operands",
		"= . p":                    "`.` has 1 of its 2 operands",
		"& [ i | 1 2 ]":            "`&` has 1 of its 2 operands",
		`| \ *i p → i { 1 }`:       "`|` has 1 of its 2 operands",
		"?? x { A → ! }":           "`!` has 0 of its 1 operand",
		"( f [*i] ^^ @ ?i { F } )": "`^^` has 1 of its 2 operands",
		": *i p":                   "expected an expression",
	} {
		_, err := nurl.Parse("t", []byte("@ main → v { "+statement+" }"))
		if _, got, _ := strings.Cut(fmt.Sprint(err), "error: "); !strings.HasPrefix(got, want) || strings.Contains(got, "\n") {
			t.Errorf("%s:\n got %v\nwant %s", statement, err, want)
		}
	}
}

func TestEachErrorIsReportedOnce(t *testing.T) {
	_, err := nurl.Parse("t", []byte(`@ a -> i { 1 }
@ unclosed → v {
    ( f 1
    : n 2
@ c → v {
    : i
    = x 1
}
: S { i x
@ d → v { ) }`))
	want := "t:1:5: error: unexpected `->`: type the arrow `→` (U+2192) instead\n" +
		"t:4:5: error: expected `)`, found `:`\n" +
		"t:5:1: error: expected `}`, found `@`\n" +
		"t:7:5: error: expected a name, found `=`\n" +
		"t:10:1: error: expected `}`, found `@`\n" +
		"t:10:11: error: expected a statement, found `)`"
	if fmt.Sprint(err) != want {
		t.Errorf("got\n%v\nwant\n%s", err, want)
	}
}

func TestTokensKnowTheTypesOfImports(t *testing.T) {
	tokens, _ := nurl.Syntax.Tokens(&frontend.Request{
		Entry:  &source.File{Name: "t", Text: "$ `lib` @ f → v { \\ Own String Other }"},
		Loader: source.FS(fstest.MapFS{"lib.nu": {Data: []byte("$ `stdlib/core/io` : Own {}")}}),
		Diags:  &diag.List{},
	})
	var classes []string
	for _, token := range tokens[7:11] {
		classes = append(classes, token.Class)
	}
	if got, want := strings.Join(classes, " "), "Closure TypeName TypeName Ident"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

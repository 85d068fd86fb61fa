package taytsh_test

import (
	"fmt"
	"strings"
	"testing"

	"pentaglot/ast"
	tree "pentaglot/ast/taytsh"
	"pentaglot/grammars/taytsh"
)

func TestGrouping(t *testing.T) {
	for text, want := range map[string]string{
		"a || b && c == d | e ^ f & g >>> h + i * j": "b && c == d | e ^ f & g >>> h + i * j; c == d | e ^ f & g >>> h + i * j; " +
			"d | e ^ f & g >>> h + i * j; e ^ f & g >>> h + i * j; f & g >>> h + i * j; g >>> h + i * j; h + i * j; i * j",
		"a - b + c * d * e - f":         "c * d * e",
		"a < b ? c ? d : e : f ? g : h": "a < b; c ? d : e",
		"-a.b[1:2].0.1":                 "a.b[1:2].0.1; a.b[1:2].0; a.b[1:2]; a.b",
		"f(a: b)\n(c)":                  "f(a: b)",
		"{1: (x: int) -> int => x + 1}": "(x: int) -> int => x + 1; x + 1",
	} {
		source := "fn F() -> void { " + text + " }"
		file, err := taytsh.Parse("t", []byte(source))
		if err != nil {
			t.Fatal(err)
		}
		var parts []string
		ast.Walk(file, func(n ast.Node) bool {
			part := source[n.Bounds().Start:n.Bounds().End]
			if _, isExpr := n.(tree.Expr); isExpr && len(part) > 1 && part != text {
				parts = append(parts, part)
			}
			return true
		})
		if got := strings.Join(parts, "; "); got != want {
			t.Errorf("%s:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestABlockWithoutItsBraceIsOneError(t *testing.T) {
	const text = "fn F() -> void {\n    if a b {\n        G()\n    H()\n}\nfn Main() -> void {}\n"
	if _, err := taytsh.Parse("t", []byte(text)); fmt.Sprint(err) != "t:2:10: error: expected `{`, found `b`" {
		t.Errorf("got %v", err)
	}
}

func TestParseReturnsWhatParsed(t *testing.T) {
	file, err := taytsh.Parse("t", []byte("fn A( {}\nfn B() -> void {\n    let = 1\n    B()\n}\n"))
	if want := "t:1:7: error: expected a parameter or `)`, found `{`\nt:3:9: error: expected a name, found `=`"; fmt.Sprint(err) != want {
		t.Errorf("got %v\nwant %s", err, want)
	}
	body := file.Decls[1].(*tree.FnDecl).Body.Stmts
	if got, want := fmt.Sprintf("%T %T %T", file.Decls[0], body[0], body[1]), "*taytsh.BadDecl *taytsh.BadStmt *taytsh.ExprStmt"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

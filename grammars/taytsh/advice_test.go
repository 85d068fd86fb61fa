package taytsh_test

import (
	"errors"
	"strings"
	"testing"

	"pentaglot/grammars/taytsh"
	"pentaglot/internal/base/diag"
)

func TestAMistakeGetsOneErrorThatExplainsIt(t *testing.T) {
	body := func(text string) string { return "fn Main() -> void {\n" + text + "\n}" }
	for _, c := range []struct{ text, want string }{
		{body("F((+1))"), "expected an expression, found `+`"},
		{body("F(+1)"), "expected an expression or `)`"},
		{body("/* note */ F()"), "a comment starts with `--`"},
		{"fn F() -> void {} }", "has no `{` to close"},
		{"struct S { a: int, b: int }", "not separated by commas"},
		{"struct S { a: int = 1 }", "no default value"},
		{"struct S { default: int }", "a keyword cannot be a name"},
		{"fn F(a) -> void {}", "as in `a: int`"},
		{"fn F() {}", "states its result type"},
		{body("f = fn(a: int) -> int { return a }"), "a function literal looks like"},
		{body("f = (a) -> int => a"), "a function literal looks like"},
		{body("let mut x: int"), "remove `mut`"},
		{body("let a: int, b: int = F()"), "declares one variable"},
		{body("var x: int = 1"), "as in `let x: int = 1`"},
		{body("if a { } elif b { }"), "`else if`"},
		{body("for i in 0..3 { }"), "range(0, 10)"},
		{body("match c { case Red { } }"), "`case Color.Red"},
		{body("match c { default { } case nil { } }"), "`default` comes last"},
		{body("try { } catch { }"), "names its value"},
		{body("return 1, 2"), "a tuple needs parentheses"},
		{body("let x: int??"), "optionals do not nest"},
		{body("let x: int? | string"), "after the whole union"},
		{body("let xs: list<int>"), "`list[int]`"},
		{body("x = int(s)"), "`ParseInt`"},
		{body("if a and b { }"), "`&&`"},
		{body("i++"), "`+= 1`"},
		{body("x = 2 ** 3"), "`Pow`"},
		{body("if x = 1 { }"), "compare with `==`"},
		{body("Point(x = 1)"), "name an argument"},
		{body("if x in xs { }"), "`Contains"},
		{body("x = .5"), "both sides of its point"},
		{body("F(1_000)"), "holds no `_`"},
		{body("F(f\"{x}\")"), "`Format"},
	} {
		_, err := taytsh.Parse("t", []byte(c.text))
		var d *diag.Diagnostic
		if !errors.As(err, &d) || err.Error() != d.Error() {
			t.Errorf("%q: want one error, got %v", c.text, err)
		} else if !strings.Contains(d.Message+"\n"+d.Help, c.want) {
			t.Errorf("%q: got %q with the help %q, want %q", c.text, d.Message, d.Help, c.want)
		}
	}
}

package greyalien_test

import (
	"errors"
	"strings"
	"testing"

	"pentaglot/grammars/greyalien"
	"pentaglot/internal/base/diag"
)

func TestAMistakeGetsOneErrorThatExplainsIt(t *testing.T) {
	body := func(text string) string { return "fn main() {\n" + text + "\n}" }
	for _, c := range []struct{ text, want string }{
		{body("print(+1);"), "expected an expression or `)`"},
		{body("# note"), "a comment starts with `//`"},
		{"fn main() {} }", "has no `{` to close"},
		{"fn main(): Int {}", "follows `->`"},
		{"enum E { V(Int, Int) }", "at most one value"},
		{"import \"m\";", "`name.grl`"},
		{body("if a { } elif b { } else { };"), "`else if`"},
		{body("print(if a { 1; } else { 2; } + 1);"), "needs parentheses"},
		{body("match a { 1 => 2 };"), "the body of an arm is a block"},
		{body("match a { 1 => { }, 2 => { } };"), "not separated by commas"},
		{body("match a { -1 => { } };"), "cannot be negative"},
		{body("2 => { };"), "lacks its `}`"},
		{body("set x += 1;"), "`set x = x + 1;`"},
		{body("x++;"), "`set x = x + 1;`"},
		{body("set r.a = 1;"), "values cannot be changed"},
		{body("let mut x = 1;"), "remove `mut`"},
		{body("var x = 1;"), "`let x = 1;`"},
		{body("return 1"), "ends with `;` too"},
		{body("for x in xs { }"), "a range of integers"},
		{body("{ print(1); }"), "no free-standing blocks"},
		{body("print \"a\";"), "`print(...);`"},
		{body("let xs: [Int] = [];"), "leave the annotation out"},
		{body("print(a and b);"), "`&&`"},
		{body("if a = 1 { } else { };"), "compare with `==`"},
		{body("print(1.5);"), "all numbers are integers"},
	} {
		_, err := greyalien.Parse("t", []byte(c.text))
		var d *diag.Diagnostic
		if !errors.As(err, &d) || err.Error() != d.Error() {
			t.Errorf("%q: want one error, got %v", c.text, err)
		} else if !strings.Contains(d.Message+"\n"+d.Help, c.want) {
			t.Errorf("%q: got %q with the help %q, want %q", c.text, d.Message, d.Help, c.want)
		}
	}
}

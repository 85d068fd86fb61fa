package nurl_test

import "testing"

// Each program has one mistake of a newcomer, and must draw one message that explains it.
func TestOneMessageForEachHabit(t *testing.T) {
	const head = "$ `stdlib/core/vec` : P { i x } : | E { A i  B }\n"
	inMain := func(statements string) string { return head + "@ main → v {\n" + statements + "\n}" }
	for _, c := range []struct{ text, at, advice string }{
		{"@ main { }", "{", "write `→ v`"},
		{"@ main() → v {}", ")", "without parentheses"},
		{"fn main() { }", "fn", "a function starts with `@`"},
		{"/* the entry */\n@ main → v {}", "/", "no block comments"},
		{"@ twice n x → i { 2 }", "n", "a type stands before the name"},
		{"@ g int n → v {}", "int", "that type is called `i`"},
		{"$ `stdlib/std/json`", "`stdlib/std/json`", "std/thread"},
		{inMain(": i c 'a'"), "'a'", "a character is its code"},
		{inMain(": i x = 5"), "=", "a binding has no `=`"},
		{inMain(": i x 5;\n( nurl_print_int x )"), ";", "no statement ends in `;`"},
		{inMain(": ~ i x 5\nx = 6"), "6", "has its `=` first"},
		{inMain(": ~ k 0\nk += 1"), "=", "write `= x + x 1`"},
		{inMain("? = 1 1 {} {}"), "=", "compare with `==`"},
		{inMain(": y 5 + 1\n( flush_all )") + " @ flush_all → v {}", "( flush_all )", "as in `+ a b`"},
		{inMain(": x 5\n: y -x"), "}", "negate with `- 0 a`"},
		{inMain(": p @ P {}\n: y p.x"), "}", "as in `. point x`"},
		{inMain(": x ( + 1 2 )"), "+", "never group"},
		{inMain(": x 1\n: y * ( x ) 2"), "x", "never group"},
		{inMain("( nurl_print 5 )"), "5", "`nurl_str_int`"},
		{inMain("( nurl_print_int `5` )"), "`5`", "`nurl_str_to_int`"},
		{inMain("? T { ( puts `a` ) }\n( puts `b` )"), "( puts `b` )", "only if the condition is false"},
		{inMain("( puts `a )\n( puts `b` )"), "` )\n}", "closing backtick missing"},
		{inMain(": b ok true"), "true", "`T` and `F`"},
		{inMain(": int x 1\n( nurl_print_int x )"), "int", "that type is called `i`"},
		{inMain("return 0"), "return", "`^` returns"},
		{inMain(": xs [1 2 3]"), "1", "`[ i | 1 2 3 ]`"},
		{inMain(": xs [i | 1 ]\n: n . xs len"), "len", "its `length`"},
		{inMain(": P p P { 1 }"), "P", "`@ P { … }`"},
		{inMain(": p @ P { x: 1 }"), ":", "have no labels"},
		{inMain(": e ( A 1 )"), "A", "`@ E { A … }`"},
		{inMain(": e E::B"), "E::B", "has no prefix"},
		{inMain("( vec_new )"), "vec_new", "`( vec_new [i] … )`"},
		{inMain(": Vec [i] xs ( vec_new [i] )"), "[", "`( Vec i )`"},
		{inMain("?? 1 { _ => {} }"), "=", "instead of `=>`"},
	} {
		if n := language.WantAdvice(t, c.text, c.at, c.advice); n > 1 {
			t.Errorf("%s\ndraws %d messages", c.text, n)
		}
	}
}

func TestAMissingImportIsReportedOnce(t *testing.T) {
	language := language
	language.Files = map[string]string{"kit/a.nu": "$ `./tree` @ leaf → Tree { ( tree_new ) }"}
	const text = "$ `tree.nu` $ `kit/a.nu` : | Wood { One Tree  Two Tree Tree } : Park { i Tree oak }\n" +
		`@ main → v { : Tree t ( leaf ) : ~ ( Grove i ) g 0 : size \ Tree x → i { 1 } ( tree_free t ) }`
	if n := language.WantAdvice(t, text, "`tree.nu`", "cannot find the module"); n > 1 {
		t.Errorf("it draws %d messages", n)
	}
}

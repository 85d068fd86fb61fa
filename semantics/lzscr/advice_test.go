package lzscr_test

import "testing"

// Each program has one mistake of a newcomer, which the first message must explain.
func TestFirstMessageExplainsHabit(t *testing.T) {
	for _, c := range []struct{ text, at, advice string }{
		{"// note\n1", "/", "a comment runs from `#`"},
		{"-- note\n1", "-", "a comment runs from `#`"},
		{`"a" ++ "b"`, "+", "`~str_concat`"},
		{"1 /= 2", "/", "`!=`"},
		{`\~x => ~x`, "=", "the arrow is `->`"},
		{"~x :: Int = 1; ~x", ":", "gives a type"},
		{"True && False", "&&", "`~and a b`"},
		{"!True", "True", "`~not`"},
		{`~println "a"`, "~println", "`!println`"},
		{"~r = {a = 1}; ~r", "=", "`name: value`"},
		{`\0 -> 1 | ~n -> 2`, "->", "each branch"},
		{"~x = 1; !println 1; !println 2", "!println 2", "never runs"},
		{"~y = 2\n~y + 1", "~y", "is a `;` or a `,` missing"},
		{"!{ !println 1\n!println 2 }", "!println", "is a `;` or a `,` missing"},
		{"[1 2 3]", "2", "is a `,` missing"},
		{"if 1 > 0 then 1 else 2", "if 1", "there is no `if`"},
		{"~id -1", "~id", "needs parentheses"},
		{`\Some ~x -> ~x | \None -> 0`, "0", "`\\(Some ~x)`"},
		{`\None -> 0 | \Some ~x -> ~x`, "~x -> ~x", "`\\(Some ~x)`"},
		{`~Str .length "a"`, ".length", "`{char_at, concat, len, slice}`"},
	} {
		language.WantAdvice(t, c.text, c.at, c.advice)
	}
}

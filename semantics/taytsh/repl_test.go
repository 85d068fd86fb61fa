package taytsh_test

import "testing"

func TestREPL(t *testing.T) {
	language.WantSession(t, [][2]string{
		{"let xs: list[int] = [1]  Append(xs, 2)", ""},
		{"xs", "[1, 2]\n: list[int]"},
		{"fn Size() -> int { return Len(xs) }", "cannot capture `xs`: a function sees only its own variables and the top level"},
		{"struct P { n: int }  fn Get2(p: P) -> int { return p.n }  let p: P = P(1)", ""},
		{"struct P { s: string }  let xs: string = \"new\"  Len(xs) + Get2(p)", "4\n: int"},
		{"[P(xs)]", "[P(s: new)]\n: list[P]"},
		{"fn Get2() -> int { return 9 }  for i in range(2) { p.n += Get2() }  p", "P(n: 19)\n: P"},
		{"let maybe: int?  maybe = 1", ""},
		{"maybe + 1", "`+` is not defined for `int?`"},
		{"interface I {}  struct A : I { n: int }  fn F(i: I) -> int { match i { default a { return a.n } } }", ""},
		{"struct B : I { s: string }  F(B(\"\"))", "no case matches this value"},
		{"Writeln(Stdout, xs)", "new\n"},
	})
}

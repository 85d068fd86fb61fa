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

func TestREPLInTheDialect(t *testing.T) {
	language.WantSession(t, [][2]string{
		{"-- pragma tongues", ""},
		{"fn Next() -> int { return N + 1 }  let N: int = 4  Next()", "5\n: int"},
		{"N = 6  Next()", "7\n: int"},
		{"let N: string = \"new\"", ""},
		{"(Next(), N)", "(7, new)\n: (int, string)"},
		{"fn Reset() -> void { N = \"\" }", "cannot assign to `N`, which is declared at the top level"},
		{"fn Size() -> int { return Len(XS) }  Size()  let XS: list[int] = [1]", "`XS` is read before it is initialized"},
		{"LATER  let LATER: int", "`LATER` has no value yet: top-level variables are initialized in order"},
		{"for N in range(2) { WriteOut(ToString(N)) }  N", "01new\n: string"},
		{"interface I {}  struct A : I { n: int = 3  fn __repr__(this) -> string { return \"a\" } }  A()", "a\n: A"},
		{"fn Field(i: I) -> int { return i.n }  fn Text(i: I) -> string { return i.__repr__() }", ""},
		{"struct B : I {}  Sorted([(Field(A()), 1), (2, 2)])", "[(2, 2), (3, 1)]\n: list[(int, int)]"},
		{"Field(B())", "this value has no field `n` of type `int`"},
		{"Text(B())", "this value's struct was declared after the call"},
	})
}

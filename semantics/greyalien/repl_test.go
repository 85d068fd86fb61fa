package greyalien_test

import "testing"

func TestREPL(t *testing.T) {
	language := language
	language.Files = map[string]string{"lib.grl": "export { twice }; fn twice(n) { return n * 2; }"}
	language.WantSession(t, [][2]string{
		{"1 + 2", "3\n: Int"},
		{`let xs = []; print("once")`, "once\n: Unit"},
		{"let old = xs", ""},
		{"set xs = [{b: 1, a: xs}]; xs", "[{b: 1, a: []}]\n: [{b: Int, a: ...}]"},
		{"old == xs[0].a", "true\n: Bool"},
		{"enum E { A, B(Int) } fn f(e) { return match e { A => { 0; } B(n) => { n; } }; }", ""},
		{"let e = B(7);", ""},
		{"import lib; lib.twice(f(e))", "14\n: Int"},
		{"enum E { B }", ""},
		{"[f(e), 1]; print(e, B)", "main.E.B(7) main.E.B\n: Unit"},
		{`let e = "text"; e`, "text\n: String"},
		{"fn e() { return 5; } e()", "5\n: Int"},
		{"for i in 0 .. 2 { print(i); }", "0\n1\n"},
		{"if false { ghost; {}.x; } else { };", "undefined name `ghost`; this fails if it is reached" +
			"`{}` has no field `x`; this fails if it is reached: Unit"},
		{"let lost = 1 / 0", "division by zero"},
		{"lost", "undefined name `lost`; this fails if it is reachedundefined name `lost`"},
		{"while false { let lost = 1; }", ""},
		{"lost", "undefined variable `lost`: its `let` has not run"},
		{"return 1", "`return` outside a function"},
		{"fn g() {", "unfinished"},
		{"1 +", "unfinished"},
	})
}

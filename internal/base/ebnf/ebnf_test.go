package ebnf

import "testing"

func TestPrintingUndoesParsing(t *testing.T) {
	const text = `A = "a" ("|" | <B> C)* (?! "x" | "y") D? .
C = (?= "\\":Closure A) (A A)+ | ":" .
`
	if got := Parse(text).String(); got != text {
		t.Errorf("got\n%swant\n%s", got, text)
	}
}

func TestReachable(t *testing.T) {
	g := Parse("A = C B? .\nUnused = A .\nB = A .\nC = <D> .")
	if got, want := g.Reachable().String(), "A = C B? .\nB = A .\nC = <D> .\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

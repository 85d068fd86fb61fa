package ebnf

import "testing"

func TestPrintingUndoesParsing(t *testing.T) {
	const text = `A = "a" ("|" | <B> C)* (?! "x" | "y") D? .
C = (?= "\\" A) (A A)+ | ":" .
`
	if got := Parse(text).String(); got != text {
		t.Errorf("got\n%swant\n%s", got, text)
	}
}

package taytsh_test

import (
	"fmt"
	"strings"
	"testing"

	"pentaglot/semantics/internal/checktest"
)

func TestNestingLimit(t *testing.T) {
	const start = "fn Id(n: int) -> int { return n } fn Main() -> void { let xs: list[int]  let x: int?  let o: obj  x = 1 "
	for _, form := range [][4]string{
		{"o = ", "(", "1", ")"}, {"o = ", "(1, ", "1", ")"}, {"o = ", "[", "1", "]"}, {"o = ", "{1: ", "1", "}"},
		{"o = ", "- ", "1", ""}, {"o = ", "~", "1", ""}, {"o = ", "!", "true", ""}, {"o = ", "true ? ", "1", " : 2"},
		{"o = ", "Id(", "1", ")"}, {"o = ", "Id(n: ", "1", ")"}, {"o = ", "Abs(", "1", ")"}, {"o = ", "xs[", "0", "]"},
		{"o = ", "() -> obj => ", "1", ""}, {"o = ", "() -> obj { return ", "1", "}"},
		{"let t: ", "list[", "int", "]"}, {"let t: ", "(int, ", "int", ")"}, {"let t: ", "map[int, ", "int", "]?"},
		{"", "if true {", "", "}"}, {"", "if true {} else {", "", "}"}, {"", "while x > 0 { x += 1 ", "", "}"},
		{"", "for _ in xs {", "x = nil", "}"}, {"", "match o { default {", "", "}}"},
		{"", "try {", "return", "} catch e {} finally { x = 2 }"}, {"", "try { return } finally {", "", "}"},
	} {
		// The body of Main is the first level.
		for depth, accepted := range map[int]bool{999: true, 1000: false, 3000: false} {
			language.WantLimit(t, start+form[0]+checktest.Nested(depth, form[1], form[2], form[3])+" }", accepted, 1000)
		}
	}
}

// A literal is checked once, however many members of a union it might become.
func TestNestedUnionContexts(t *testing.T) {
	const depth = 300
	text := "fn Main() -> void { let u: " + strings.Repeat("list[int] | list[", depth) + "string" + strings.Repeat("]", depth) +
		" = " + strings.Repeat("[", depth) + `"a"` + strings.Repeat("]", depth) + " }"
	if err := language.FirstError(t, text); err != "" {
		t.Error(err)
	}
}

// Each turn carries nil one variable further, so checking a turn at a time would be quadratic.
func TestNilTravelsALongChain(t *testing.T) {
	const n = 10_000
	for last, want := range map[string]string{"1": "", "nil": "`+` is not defined for `int?`"} {
		text := "fn Main() -> void {" + checktest.Numbered(n+1, "let v§: int? v§ = 1 ") +
			"while v0 + 1 > 0 {" + checktest.Numbered(n, "v§ = v¶ ") + fmt.Sprintf("v%d = %s }}", n, last)
		if got := language.FirstError(t, text); got != want {
			t.Errorf("with %s: got %q", last, got)
		}
	}
}

func TestLongFlatRuns(t *testing.T) {
	run := func(text string) string { return checktest.Numbered(100_000, text) }
	// Each row is declarations, statements that set the obj o, and its value.
	for name, row := range map[string][3]string{
		"sum":         {"", "o = " + run("§ + ") + "0", "4999950000"},
		"shifts":      {"", "let n: int  o = 3" + run(" << n") + " << 2", "12"},
		"conjunction": {"", "let x: int? = 1  o = " + run("x != nil && ") + "x > 0", "true"},
		"ternaries":   {"", "let n: int = 99998  o = " + run("n == § ? ¶ : ") + "0", "99999"},
		"elements":    {"", "o = Sum([" + run("§, ") + "0])", "4999950000"},
		"else if":     {"", "let n: int = 99998 " + run("if n == § { o = ¶ } else ") + "{}", "99999"},
		"fields":      {"struct S {" + run("f§: int ") + "z: int }", "o = S(z: 0" + run(", f§: ¶") + ").f99998", "99999"},
		"variants":    {"enum E {" + run("V§ ") + "}", "match E.V99998 {" + run("case E.V§ { o = ¶ } ") + "}", "99999"},
	} {
		t.Run(name, func(t *testing.T) {
			language.WantOutput(t, row[0]+"\nfn Main() -> void { let o: obj "+row[1]+" WritelnOut(ToString(o)) }", row[2])
		})
	}
}

// As for nil, each turn carries another type one variable further.
func TestATypeTravelsALongChain(t *testing.T) {
	const n = 10_000
	for last, want := range map[string]string{"1": "", "true": "`+` is not defined for `bool | int`"} {
		text := "-- pragma tongues\nfn Main() -> void {" + checktest.Numbered(n+1, "let v§: int | bool = 0 v§ = 1 ") +
			"while v0 + 1 > 0 {" + checktest.Numbered(n, "v§ = v¶ ") + fmt.Sprintf("v%d = %s }}", n, last)
		if got := language.FirstError(t, text); got != want {
			t.Errorf("with %s: got %q", last, got)
		}
	}
}

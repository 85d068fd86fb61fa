package taytsh_test

import (
	"fmt"
	"strings"
	"testing"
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
			text := start + form[0] + strings.Repeat(form[1], depth) + form[2] + strings.Repeat(form[3], depth) + " }"
			if err := compile(t, unit(text)); accepted != (err == "") || !accepted && !strings.Contains(err, "limit of 1000") {
				t.Errorf("%d of %q: got %q", depth, form[1], err)
			}
		}
	}
}

// A literal is checked once, however many members of a union it might become.
func TestNestedUnionContexts(t *testing.T) {
	const depth = 300
	text := "fn Main() -> void { let u: " + strings.Repeat("list[int] | list[", depth) + "string" + strings.Repeat("]", depth) +
		" = " + strings.Repeat("[", depth) + `"a"` + strings.Repeat("]", depth) + " }"
	if err := compile(t, unit(text)); err != "" {
		t.Error(err)
	}
}

// numbered repeats text, with # for a number and @ for the next.
func numbered(n int, text string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.ReplaceAll(strings.ReplaceAll(text, "#", fmt.Sprint(i)), "@", fmt.Sprint(i+1)))
	}
	return b.String()
}

// Each turn carries nil one variable further, so checking a turn at a time would be quadratic.
func TestNilTravelsALongChain(t *testing.T) {
	const n = 10_000
	for last, want := range map[string]string{"1": "", "nil": "`+` is not defined for `int?`"} {
		text := "fn Main() -> void {" + numbered(n+1, "let v#: int? v# = 1 ") +
			"while v0 + 1 > 0 {" + numbered(n, "v# = v@ ") + fmt.Sprintf("v%d = %s }}", n, last)
		if got := compile(t, unit(text)); got != want {
			t.Errorf("with %s: got %q", last, got)
		}
	}
}

func TestLongFlatRuns(t *testing.T) {
	n := 100_000
	if testing.Short() {
		n /= 10
	}
	each := func(text string) string { return numbered(n, text) }
	for name, parts := range map[string][2]string{
		"sum":         {"", each("# + ") + "0"},
		"shifts":      {"", "let n: int  1" + each(" << n")},
		"conjunction": {"", "let x: int?  " + each("x != nil && ") + "x > 0"},
		"ternaries":   {"", each("false ? # : ") + "0"},
		"elements":    {"", "[" + each("#, ") + "0]"},
		"else if":     {"", each("if false {} else ") + "{}"},
		"fields":      {"struct S {" + each("f#: int ") + "z: int }", "S(z: 0" + each(", f#: 1") + ").z"},
		"variants":    {"enum E {" + each("V# ") + "}", "match E.V7 {" + each("case E.V# {} ") + "}"},
	} {
		if err := compile(t, unit(parts[0]+"\nfn Main() -> void {"+parts[1]+"}")); err != "" {
			t.Errorf("%s: %s", name, err)
		}
	}
}

package greyalien_test

import (
	"strings"
	"testing"

	"pentaglot/semantics/internal/checktest"
)

func TestNestingLimit(t *testing.T) {
	for _, form := range [][3]string{
		{"(", "1", ")"}, {"[", "1", "]"}, {"{a: ", "1", "}"}, {"-", "1", ""}, {"!", "true", ""},
		{"id(", "1", ")"}, {"xs[", "0", "]"},
		{"if ", "1", " { } else { }"}, {"if 1 { 1; } else { ", "1", "; }"},
		{"match ", "1", " { n => { n; } }"}, {"match 1 { _ => { ", "1", "; } }"},
	} {
		// The body of main is the first level.
		for depth, accepted := range map[int]bool{999: true, 1000: false, 50_000: false} {
			nested := checktest.Nested(depth, form[0], form[1], form[2])
			language.WantLimit(t, "fn id(x) { return x; } fn main() { let xs = [0]; "+nested+"; }", accepted, 1000)
		}
	}
	for depth, accepted := range map[int]bool{999: true, 1000: false, 50_000: false} {
		for _, loop := range []string{"while 0 {", "for i in 0 .. 1 {"} {
			language.WantLimit(t, "fn main() {"+strings.Repeat(loop, depth)+strings.Repeat("}", depth+1),
				accepted, 1000)
		}
		pattern := checktest.Nested(depth, "S(", "n", ")")
		language.WantLimit(t, "enum N { Z, S(N) } fn main() { match Z { "+pattern+" => { } }; }", accepted, 1000)
	}
}

func TestLongFlatRuns(t *testing.T) {
	const long = 100_000
	run := func(text string) string { return checktest.Numbered(long, text) }
	// Each row is declarations, an expression and its value.
	for name, row := range map[string][3]string{
		"sum":           {"", run("§ + ") + "0", "4999950000"},
		"concatenation": {"", `""` + run(" + §"), run("§")},
		"conjunction":   {"", run("§ < ¶ && ") + "1 > 2", "false"},
		"elements":      {"", "[" + run("¶, ") + "0][99998]", "99999"},
		"fields":        {"", "{" + run("f§: ¶, ") + "z: 0}.f99998", "99999"},
		"else if":       {"", run("if § == 99998 { ¶; } else ") + "{ 0; }", "99999"},
		"arms":          {"", `match "99998" {` + run(`"§" => { ¶; }`) + "}", "99999"},
		"variants":      {"enum E {" + run("V§, ") + "Z(Int) }", "V99998", "main.E.V99998"},
		"deep type": {
			"fn f0(x) { return 0; }" + checktest.Numbered(long/10, "fn f¶(x) { return f§([x]) + 1; }"),
			"f10000(1)", "10000",
		},
	} {
		t.Run(name, func(t *testing.T) { language.WantOutput(t, row[0]+" fn main() { print("+row[1]+"); }", row[2]) })
	}
}

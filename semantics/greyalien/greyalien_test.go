package greyalien_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pentaglot/internal/base/index"
	"pentaglot/internal/pipeline"
	"pentaglot/semantics/internal/checktest"
)

var unit, compile = checktest.Units(pipeline.Named("greyalien")), checktest.Compile

func TestNestingLimit(t *testing.T) {
	for _, form := range [][3]string{
		{"(", "1", ")"}, {"[", "1", "]"}, {"{a: ", "1", "}"}, {"-", "1", ""}, {"!", "true", ""},
		{"id(", "1", ")"}, {"xs[", "0", "]"},
		{"if ", "1", " { } else { }"}, {"if 1 { 1; } else { ", "1", "; }"},
		{"match ", "1", " { n => { n; } }"}, {"match 1 { _ => { ", "1", "; } }"},
	} {
		// The body of main is the first level.
		for depth, accepted := range map[int]bool{999: true, 1000: false, 50_000: false} {
			nested := strings.Repeat(form[0], depth) + form[1] + strings.Repeat(form[2], depth)
			checkLimit(t, fmt.Sprint(depth, form), "fn id(x) { return x; } fn main() { let xs = [0]; "+nested+"; }", accepted)
		}
	}
	for depth, accepted := range map[int]bool{999: true, 1000: false, 50_000: false} {
		for _, loop := range []string{"while 0 {", "for i in 0 .. 1 {"} {
			checkLimit(t, loop, "fn main() {"+strings.Repeat(loop, depth)+strings.Repeat("}", depth+1), accepted)
		}
		pattern := strings.Repeat("S(", depth) + "n" + strings.Repeat(")", depth)
		checkLimit(t, "pattern", "enum N { Z, S(N) } fn main() { match Z { "+pattern+" => { } }; }", accepted)
	}
}

func checkLimit(t *testing.T, name, text string, accepted bool) {
	t.Helper()
	if err := compile(t, unit(text)); accepted != (err == "") || !accepted && !strings.Contains(err, "limit of 1000") {
		t.Errorf("%s: got %q", name, err)
	}
}

func TestLongFlatRuns(t *testing.T) {
	const long = 100_000
	numbered := func(n int, format string) string {
		var b strings.Builder
		for i := range n {
			b.WriteString(strings.ReplaceAll(strings.ReplaceAll(format, "#", fmt.Sprint(i)), "@", fmt.Sprint(i+1)))
		}
		return b.String()
	}
	for name, text := range map[string]string{
		"sum":           "fn main() { print(" + numbered(long, "# + ") + "0); }",
		"concatenation": "fn main() { print(\"\"" + numbered(long, " + #") + "); }",
		"conjunction":   "fn main() { print(" + numbered(long, "true && ") + "true); }",
		"elements":      "fn main() { print([" + numbered(long, "#, ") + "0]); }",
		"fields":        "fn main() { print({" + numbered(long, "f#: 1, ") + "z: 0}.z); }",
		"else if":       "fn main() { print(" + numbered(long, "if 0 { #; } else ") + "{ 0; }); }",
		"arms":          "fn main() { match \"\" {" + numbered(long, `"#" => { }`) + "}; }",
		"variants":      "enum E {" + numbered(long, "V#, ") + "Z(Int) } fn main() { print(V7); }",
		"deep type":     "fn main() { } fn f0(x) { }" + numbered(long/10, "fn f@(x) { f#([x]); }"),
	} {
		if err := compile(t, unit(text)); err != "" {
			t.Errorf("%s: %s", name, err)
		}
	}
}

func TestIndex(t *testing.T) {
	u := unit(`export { area };
enum Shape { Dot, Box(Int) }
fn area(r) { return r.w * r.h; }
fn main() { let s: Shape = Box(area({w: 1, h: 2})); match s { Box(n) => { print(n); } }; }`)
	u.Index = &index.Index{}
	compile(t, u)
	uses := map[*index.Symbol]int{}
	for _, use := range u.Index.Uses {
		if uses[use.Symbol]++; use.At.File.Slice(use.At) != use.Symbol.Name {
			t.Errorf("%s is not a use of %s", use.At, use.Symbol.Name)
		}
	}
	var got []string
	for _, s := range u.Index.Symbols {
		got = append(got, fmt.Sprintf("%s %s: %v, used %d", s.Kind, s.Name, s.Type, uses[s]))
	}
	for _, want := range []string{
		"function print: fn(...) -> Unit, used 1",
		"function area: fn(r: {w: Int, h: Int}) -> Int, used 2",
		"enum Shape: <nil>, used 1",
		"variant Box: fn(Int) -> Shape, used 2",
		"parameter r: {w: Int, h: Int}, used 2",
		"field w: Int, used 1",
		"variable n: Int, used 1",
	} {
		if !slices.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, strings.Join(got, "\n"))
		}
	}
}

package interp_test

import (
	"strings"
	"testing"

	"pentaglot"
)

// A program that does ten times the work must allocate no more.
func TestHotPathsDoNotAllocate(t *testing.T) {
	for name, text := range map[string]string{
		"calls.ty":      "fn F(n: int, x: float) -> int { return n + 1 }\nfn Main() -> void { for i in range(TURNS) { F(i, 1.5) } }",
		"throws.ty":     "fn F(n: int) -> int { throw n }\nfn Main() -> void { for i in range(TURNS) { try { F(i) + 1 } catch e: obj {} } }",
		"integers.grl":  "fn main() { let n = 4000000000000000000; for i in 0 .. TURNS { set n = n + i * 2 - i / 3; } }",
		"curried.lzscr": "~add3 ~a ~b ~c = ~a + ~b + ~c; ~go ~n ~s = ~if (~n == 0) ~s (~go (~n - 1) (~add3 ~s ~n 1)); ~go TURNS 0 > 0",
		"tables.grl":    "fn name(i) { return [\"a\", \"b\", \"c\"][i]; }\nfn main() { for i in 0 .. TURNS { name(1); } }",
		"oldest.ty":     "fn Main() -> void { let m: set[int] = {1, 2, 3}\n for i in range(TURNS) { for k in m { break } } }",
		"or.lzscr":      "~go ~n = (~q = 9 / ~n; ~if (~q < 0 || ~q > 8) ~q (~go (~n - 1))); ~go TURNS",
		"structs.nu":    ": P { i x i y }\n@ step P p → P { ^ @ P { + . p x 1 . p y } }\n@ main → v { : ~ P p @ P { 0 0 } ~ < . p x TURNS { = p ( step p ) } }",
	} {
		allocations := func(turns string) float64 {
			program, err := pentaglot.Load(name, strings.ReplaceAll(text, "TURNS", turns), pentaglot.LoadOptions{})
			if err != nil {
				t.Fatal(err)
			}
			return testing.AllocsPerRun(2, func() {
				if _, err := program.Run(t.Context(), pentaglot.RunOptions{}); err != nil {
					t.Fatal(err)
				}
			})
		}
		if few, many := allocations("1000"), allocations("10000"); many > few+10 {
			t.Errorf("%s: %v allocations, then %v", name, few, many)
		}
	}
}

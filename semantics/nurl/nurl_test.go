package nurl_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pentaglot/internal/base/index"
	"pentaglot/internal/pipeline"
	"pentaglot/semantics/internal/checktest"
)

var unit, compile = checktest.Units(pipeline.Named("nurl")), checktest.Compile

func checkLimit(t *testing.T, name, text string, accepted bool, limit string) {
	t.Helper()
	if err := compile(t, unit(text)); accepted != (err == "") || !accepted && !strings.Contains(err, "limit of "+limit) {
		t.Errorf("%s: got %q", name, err)
	}
}

// numbered repeats a text in which `§` is the count so far and `¶` the next.
func numbered(n int, text string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.ReplaceAll(strings.ReplaceAll(text, "§", fmt.Sprint(i)), "¶", fmt.Sprint(i+1)))
	}
	return b.String()
}

func TestNestingLimit(t *testing.T) {
	const head = ": Box [A] { *A p } @ id i n → i { n } @ main → v { : p # *i 0 "
	for _, form := range [][4]string{
		{"", "+ 1 ", "1", ""}, {"", "- ", "1", " 1"}, {"", "! ", "T", ""}, {": n ", "~ ", "1", ""}, {"", "# i ", "1", ""},
		{"", "( id ", "1", " )"}, {"", "{ ", "1", " }"}, {"", ". p ", "0", ""}, {"", "? T ", "1", " 1"}, {"", "? ", "T", " T T"},
		{"", "?? 1 { _ → ", "1", " }"}, {"", "~ F { ", "", "}"}, {"", "; { ", "", "}"}, {"", `\ → v { `, "", "}"},
		{"", "?? { _ → { ", "", "} }"}, {": ", "* ", "i q 0", ""}, {"} : i C ", "+ 1 ", "1 @ f → v {", ""},
		{"} @ f ", "? ", "i o → v {", ""}, {"} @ f ", "[ ", "i o → v {", ""}, {"} @ f ", "! i ", "i o → v {", ""},
	} {
		for depth, accepted := range map[int]bool{1000: true, 1001: false, 50_000: false} {
			nested := form[0] + strings.Repeat(form[1], depth) + form[2] + strings.Repeat(form[3], depth)
			checkLimit(t, fmt.Sprint(depth, form), head+nested+" }", accepted, "1000")
		}
	}
	for depth, accepted := range map[int]bool{998: true, 1001: false, 50_000: false} {
		for _, form := range [][3]string{{"( Box ", "i", " )"}, {"(@ ", "i", ")"}} {
			checkLimit(t, form[0], head+"Z "+strings.Repeat(form[0], depth)+form[1]+strings.Repeat(form[2], depth)+" }", accepted, "1000")
		}
		checkLimit(t, "literals", ": | L { Nil Cons L } @ main → v { "+strings.Repeat("@ L { Cons ", depth)+strings.Repeat("}", depth+1), accepted, "1000")
		checkLimit(t, "slices", "@ main → v { "+strings.Repeat("[ i | . ", depth/2)+"{ [ i | ] }"+strings.Repeat(" 1 ]", depth/2)+" }", accepted, "1000")
	}
}

func TestLimitsOnTypesAndInstances(t *testing.T) {
	doubling := func(n int) string { return ": S0 { i n } " + numbered(n, ": S¶ { S§ x S§ y } ") + "@ main → v {}" }
	checkLimit(t, "4096 scalars", doubling(12), true, "")
	checkLimit(t, "2^100 scalars", doubling(100), false, "4096")

	inward := func(n int) string {
		return numbered(n, ": S§ { S¶ x } ") + fmt.Sprintf(": S%d { i n } @ main → v {}", n)
	}
	checkLimit(t, "structs in structs", inward(999), true, "")
	checkLimit(t, "structs in structs", inward(20_000), false, "1000")

	checkLimit(t, "growing struct", ": L [A] { *( L *A ) next } @ main → v { Z ( L i ) }", false, "2000")
	checkLimit(t, "branching struct", ": L [A] { *( L *A ) x *( L ?A ) y } @ main → v { Z ( L i ) }", false, "50000")
	checkLimit(t, "doubling argument", ": P [A B] {} @ f [A] → v { ( f [( P A A )] ) } @ main → v { ( f [i] ) }", false, "2000")
	checkLimit(t, "branching calls", numbered(40, "@ f§ [A] → v { ( f¶ [*A] ) ( f¶ [?A] ) } ")+"@ f40 [A] → v {} @ main → v { ( f0 [i] ) }", false, "50000")
}

func TestLongFlatRuns(t *testing.T) {
	const long = 100_000
	for name, text := range map[string]string{
		"statements":   "@ main → v { : ~ n 0 " + numbered(long, "= n § ") + "}",
		"elements":     "@ main → v { [ i | " + numbered(long, "§ ") + "] }",
		"else if":      "@ main → i { " + numbered(long, "? F § ") + "0 }",
		"arms":         "@ main → i { ?? 1 { " + numbered(long/2, "§ ? T → 1 § → 2 ") + "_ → 0 } }",
		"variants":     ": | E { " + numbered(long, "V§ ") + "} @ main → i { ?? V7 { " + numbered(long-1, "V¶ | ") + "V0 → 1 } }",
		"owners":       "@ main → v { " + numbered(long/10, ": t§ ( nurl_str_int § ) ? F { ^ } {} ; {} ") + "}",
		"calls":        "@ f0 → s { ( nurl_str_int 0 ) } " + numbered(long/5, "@ f¶ → s { ( f§ ) } ") + "@ main → v { ( f20000 ) }",
		"linked types": numbered(long/5, ": S§ { *S¶ next } ") + ": S20000 {} @ main → v { Z S0 }",
	} {
		if err := compile(t, unit(text)); err != "" {
			t.Errorf("%s: %s", name, err)
		}
	}
}

func TestOnlyWhatMainReachesIsLowered(t *testing.T) {
	var names []string
	for _, f := range unit("$ `stdlib/core/string.nu` @ unused → v {} @ main → i { ( is_digit 1 ) }").Lower().Funcs {
		names = append(names, f.Name)
	}
	if got := strings.Join(names, " "); got != "main is_digit" {
		t.Errorf("lowered %s", got)
	}
}

func TestIndex(t *testing.T) {
	u := unit("$ `stdlib/core/char` ch" + `
: Box [A] { A item }
: | Shape { Dot Line i }
% Size [T] { @ size T x → i  @ twice T x → i { * 2 ( size x ) } }
% Size Shape { @ size Shape shape → i { ?? shape { Dot → 0  Line n → n } } }
@ open [B: Size] ( Box B ) box → B { . box item }
@ pad i width = 1 → i { ( ch::is_digit width ) }
@ main → v { : line @ Shape { Line ( pad width: 2 ) }  ( nurl_print_int ( twice line ) ) }`)
	u.Index = &index.Index{}
	if err := compile(t, u); err != "" {
		t.Fatal(err)
	}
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
		"function nurl_print_int: i number → v, used 1",
		"function nurl_str_int: i number → s, used 0",
		"function is_digit: i byte → i, used 1",
		"module ch: <nil>, used 1",
		"struct Box: <nil>, used 1",
		"field item: A, used 1",
		"type B: <nil>, used 2",
		"parameter box: ( Box B ), used 1",
		"interface Size: <nil>, used 2",
		"method size: T x → i, used 2",
		"method twice: T x → i, used 1",
		"variant Line: Shape, used 2",
		"parameter width: i, used 2",
		"variable line: Shape, used 1",
	} {
		if !slices.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, strings.Join(got[len(got)-30:], "\n"))
		}
	}
}

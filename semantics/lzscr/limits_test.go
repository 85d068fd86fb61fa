package lzscr_test

import (
	"flag"
	"strconv"
	"strings"
	"testing"

	"pentaglot/internal/base/frontend"
)

var runLength = flag.Int("run-length", 2000, "how long the flat runs are; try 100000")

// numbered repeats a piece, with its number from 1 for # and the number before for §.
func numbered(piece string, count int) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(strings.ReplaceAll(strings.ReplaceAll(piece, "#", strconv.Itoa(i+1)), "§", strconv.Itoa(i)))
	}
	return text.String()
}

func TestFlatRuns(t *testing.T) {
	n := *runLength
	// Each row is the start, the repeated piece, the end and the result, where N is the length.
	for name, row := range map[string][4]string{
		"sum":          {"0", " + 1", "", "N"},
		"calls":        {"~f ~x = ~x; 0", " + ~f 1", "", "N"},
		"pipes":        {"0", " |> ~add 1", "", "N"},
		"handlers":     {"^(0)", ` ^| (\~n -> ^(~n + 1))`, " ^| ~id", "N"},
		"or":           {"~f ~x = False", " || ~x == #", "; ~f N", "True"},
		"cons":         {"~length (", "# : ", "[])", "N"},
		"list":         {"~length [", "#, ", "0] - 1", "N"},
		"tuple":        {`(\(`, "_, ", "~last) -> ~last) (" + numbered("#, ", n) + "N)", "N"},
		"payloads":     {"~str_len (~to_str (Wide", " 0", ")) / 3 - 1", "N"},
		"arguments":    {"~id", " ~id", " N", "N"},
		"fields":       {"~r = {", "f#: #, ", "}; ~r .f1" + numbered(" * 0 + ~r .f#", n), "N"},
		"literals":     {`(\0 -> 0`, ` | \# -> #`, ") N", "N"},
		"tags":         {`(\T0 -> 0`, ` | \T# -> #`, ") T" + strconv.Itoa(n), "N"},
		"alternatives": {`~z = \0 -> 0; (~z`, ` | ~z`, " | ~id) N", "N"},
		"patterns":     {`(\(`, "_ : ", "~rest) -> ~length ~rest) (~range 1 (2 * N))", "N"},
		"statements":   {"!{ ~v0 <- 0;", " ~v# <- ~v§ + 1;", " ~v" + strconv.Itoa(n) + " }", "N"},
		"bindings":     {"~v0 = ~id 0;", " ~v# = ~v§ + 1;", " ~v" + strconv.Itoa(n), "N"},
		"locals":       {"~f ~x = (~v0 = ~id ~x;", " ~v# = ~v§ + 1;", " ~v" + strconv.Itoa(n) + "); ~f 0", "N"},
		"functions":    {"~f0 ~x = ~x;", " ~f# ~x = ~f§ (~x + 1);", " ~f" + strconv.Itoa(n) + " 0", "N"},
		"captures":     {"~g ~k = (~f0 ~x = ~x;", " ~k# = ~id ~k; ~f# ~x = ~f§ (~x + ~k#);", " ~f" + strconv.Itoa(n) + " 0); ~g 1", "N"},
		"arrows":       {"~f = %{", " Int ->", " Int } ^(0); N", "N"},
		"nested types": {"~v0 = 0;", " ~v# = [~v§];", " N", "N"},
	} {
		t.Run(name, func(t *testing.T) {
			length := strings.NewReplacer("N", strconv.Itoa(n))
			if out, failure := run(t, unit(length.Replace(row[0]+numbered(row[1], n)+row[2]), frontend.Options{})); out != length.Replace(row[3])+"\n" {
				t.Errorf("printed %.100q, failure %.200v", out, failure)
			}
		})
	}
}

func TestDeepestNestingRuns(t *testing.T) {
	for _, form := range [][2]string{
		{"(", ")"}, {"[", "]"}, {"{ a: ", " }"}, {".{ ; ", " }"}, {"!{ 0; ", " }"}, {"Some (", ")"}, {"^(", `) ^| ~id`},
		{`\_ -> `, ""}, {"%{ ? } ", ""}, {"(~x = ", "; ~x)"}, {"(1 + ", ")"}, {"~if True 1 (", ")"}, {"(~f _ = ", "; ~f 0)"},
	} {
		if out, failure := run(t, unit(strings.Repeat(form[0], 1000)+"1"+strings.Repeat(form[1], 1000), frontend.Options{})); out == "" {
			t.Errorf("%s: %v", form[0], failure)
		}
	}
}

func TestLimits(t *testing.T) {
	doubling := func(times int) string {
		return "~f0 ~x = (~x, ~x);" + numbered(" ~f# ~x = ~f§ (~f§ ~x);", times) + " 0"
	}
	unfolding := func(times int) string {
		return "%T0 %a = %{ A %a };" + numbered(" %T# %a = %{ A (T§ [%a]) (T§ (%a, %a)) };", times) + " %{ T" + strconv.Itoa(times) + " Int } ^(0)"
	}
	for _, row := range [][2]string{
		{`\` + numbered("_ ", 10_000) + "-> 0", ""},
		{`\` + numbered("_ ", 10_001) + "-> 0", "limit of 10000 levels"},
		{doubling(16), ""},
		{doubling(60), "too large"},
		{unfolding(10), ""},
		{unfolding(60), "too large"},
		{"~v0 = 0;" + numbered(" ~v# = (~v§, ~v§);", 200) + " ~v200 + 1", "…"},
	} {
		if _, refusal := compile(t, unit(row[0], frontend.Options{})); (refusal == "") != (row[1] == "") || !strings.Contains(refusal, row[1]) {
			t.Errorf("%.60s: got %.200q, want %q", row[0], refusal, row[1])
		}
	}
}

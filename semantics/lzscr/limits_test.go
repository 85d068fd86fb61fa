package lzscr_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"pentaglot/semantics/internal/checktest"
)

// flatRuns returns programs with runs of n pieces. Each row is the start, the repeated
// piece, the end and the result, where N is the length.
func flatRuns(n int) map[string][4]string {
	return map[string][4]string{
		"sum":          {"0", " + 1", "", "N"},
		"calls":        {"~f ~x = ~x; 0", " + ~f 1", "", "N"},
		"pipes":        {"0", " |> ~add 1", "", "N"},
		"handlers":     {"^(0)", ` ^| (\~n -> ^(~n + 1))`, " ^| ~id", "N"},
		"or":           {"~f ~x = False", " || ~x == ¶", "; ~f N", "True"},
		"cons":         {"~length (", "¶ : ", "[])", "N"},
		"list":         {"~length [", "¶, ", "0] - 1", "N"},
		"tuple":        {`(\(`, "_, ", "~last) -> ~last) (" + checktest.Numbered(n, "¶, ") + "N)", "N"},
		"payloads":     {"~str_len (~to_str (Wide", " 0", ")) / 3 - 1", "N"},
		"arguments":    {"~id", " ~id", " N", "N"},
		"fields":       {"~r = {", "f¶: ¶, ", "}; ~r .f1" + checktest.Numbered(n, " * 0 + ~r .f¶"), "N"},
		"literals":     {`(\0 -> 0`, ` | \¶ -> ¶`, ") N", "N"},
		"tags":         {`(\T0 -> 0`, ` | \T¶ -> ¶`, ") T" + strconv.Itoa(n), "N"},
		"alternatives": {`~z = \0 -> 0; (~z`, ` | ~z`, " | ~id) N", "N"},
		"patterns":     {`(\(`, "_ : ", "~rest) -> ~length ~rest) (~range 1 (2 * N))", "N"},
		"statements":   {"!{ ~v0 <- 0;", " ~v¶ <- ~v§ + 1;", " ~v" + strconv.Itoa(n) + " }", "N"},
		"bindings":     {"~v0 = ~id 0;", " ~v¶ = ~v§ + 1;", " ~v" + strconv.Itoa(n), "N"},
		"locals":       {"~f ~x = (~v0 = ~id ~x;", " ~v¶ = ~v§ + 1;", " ~v" + strconv.Itoa(n) + "); ~f 0", "N"},
		"functions":    {"~f0 ~x = ~x;", " ~f¶ ~x = ~f§ (~x + 1);", " ~f" + strconv.Itoa(n) + " 0", "N"},
		"captures": {
			"~g ~k = (~f0 ~x = ~x;", " ~k¶ = ~id ~k; ~f¶ ~x = ~f§ (~x + ~k¶);",
			" ~f" + strconv.Itoa(n) + " 0); ~g 1", "N",
		},
		"arrows":       {"~f = %{", " Int ->", " Int } ^(0); N", "N"},
		"nested types": {"~v0 = 0;", " ~v¶ = [~v§];", " N", "N"},
	}
}

func TestLongFlatRuns(t *testing.T) {
	// In these, each piece makes a function or a thunk, which costs ten times what a term does.
	costly := []string{"handlers", "bindings", "locals", "functions", "captures"}
	for _, n := range []int{100_000, 20_000} {
		length := strings.NewReplacer("N", strconv.Itoa(n))
		for name, row := range flatRuns(n) {
			if slices.Contains(costly, name) != (n == 20_000) {
				continue
			}
			t.Run(name, func(t *testing.T) {
				text := row[0] + checktest.Numbered(n, row[1]) + row[2]
				language.WantOutput(t, length.Replace(text), length.Replace(row[3]))
			})
		}
	}
}

func TestDeepestNestingRuns(t *testing.T) {
	const depth = 1000
	// Each row opens and closes a level around 1, and then has the result.
	for _, row := range [][3]string{
		{"(", ")", "1"},
		{"[", "]", checktest.Nested(depth, "[", "1", "]")},
		{"{ a: ", " }", checktest.Nested(depth-1, "{a: (", "{a: 1}", ")}")},
		{".{ ; ", " }", checktest.Nested(depth-1, "{; (", "{; 1}", ")}")},
		{"!{ 0; ", " }", "1"},
		{"Some (", ")", checktest.Nested(depth, "Some ", "1", "")},
		{"^(", `) ^| ~id`, "1"},
		{`\_ -> `, "", "<fun>"},
		{"%{ ? } ", "", "1"},
		{"(~x = ", "; ~x)", "1"},
		{"(1 + ", ")", "1001"},
		{"~if False 0 (", ")", "1"},
		{"(~f _ = ", "; ~f 0)", "1"},
	} {
		language.WantOutput(t, checktest.Nested(depth, row[0], "1", row[1]), row[2])
	}
}

func TestLimits(t *testing.T) {
	doubling := func(times int) string {
		return "~f0 ~x = (~x, ~x);" + checktest.Numbered(times, " ~f¶ ~x = ~f§ (~f§ ~x);") + " 0"
	}
	unfolding := func(times int) string {
		decls := checktest.Numbered(times, " %T¶ %a = %{ A (T§ [%a]) (T§ (%a, %a)) };")
		return "%T0 %a = %{ A %a };" + decls + " %{ T" + strconv.Itoa(times) + " Int } ^(0)"
	}
	for _, row := range [][2]string{
		{`\` + checktest.Numbered(10_000, "_ ") + "-> 0", ""},
		{`\` + checktest.Numbered(10_001, "_ ") + "-> 0", "limit of 10000 levels"},
		{doubling(16), ""},
		{doubling(60), "too large"},
		{unfolding(10), ""},
		{unfolding(60), "too large"},
		{"~v0 = 0;" + checktest.Numbered(200, " ~v¶ = (~v§, ~v§);") + " ~v200 + 1", "…"},
	} {
		refusal := language.FirstError(t, row[0])
		if (refusal == "") != (row[1] == "") || !strings.Contains(refusal, row[1]) {
			t.Errorf("%.60s: got %.200q, want %q", row[0], refusal, row[1])
		}
	}
}

package nurl_test

import (
	"fmt"
	"testing"

	"pentaglot/semantics/internal/checktest"
)

func TestNestingLimit(t *testing.T) {
	const head = ": Box [A] { *A p } @ id i n → i { n } @ main → v { : p # *i 0 "
	for _, form := range [][4]string{
		{"", "+ 1 ", "1", ""}, {"", "- ", "1", " 1"}, {"", "! ", "T", ""},
		{": n ", "~ ", "1", ""}, {"", "# i ", "1", ""},
		{"", "( id ", "1", " )"}, {"", "{ ", "1", " }"}, {"", ". p ", "0", ""},
		{"", "? T ", "1", " 1"}, {"", "? ", "T", " T T"},
		{"", "?? 1 { _ → ", "1", " }"}, {"", "~ F { ", "", "}"}, {"", "; { ", "", "}"}, {"", `\ → v { `, "", "}"},
		{"", "?? { _ → { ", "", "} }"}, {": ", "* ", "i q 0", ""}, {"} : i C ", "+ 1 ", "1 @ f → v {", ""},
		{"} @ f ", "? ", "i o → v {", ""}, {"} @ f ", "[ ", "i o → v {", ""}, {"} @ f ", "! i ", "i o → v {", ""},
	} {
		for depth, accepted := range map[int]bool{1000: true, 1001: false, 50_000: false} {
			nested := form[0] + checktest.Nested(depth, form[1], form[2], form[3])
			language.WantLimit(t, head+nested+" }", accepted, 1000)
		}
	}
	for depth, accepted := range map[int]bool{998: true, 1001: false, 50_000: false} {
		for _, form := range [][3]string{{"( Box ", "i", " )"}, {"(@ ", "i", ")"}} {
			language.WantLimit(t, head+"Z "+checktest.Nested(depth, form[0], form[1], form[2])+" }", accepted, 1000)
		}
		literals := checktest.Nested(depth, "@ L { Cons ", "", "}")
		language.WantLimit(t, ": | L { Nil Cons L } @ main → v { "+literals+"}", accepted, 1000)
		elements := checktest.Nested(depth/2, "[ i | . ", "{ [ i | ] }", " 1 ]")
		language.WantLimit(t, "@ main → v { "+elements+" }", accepted, 1000)
	}
}

func TestLimitsOnTypesAndInstances(t *testing.T) {
	doubling := func(n int) string {
		return ": S0 { i n } " + checktest.Numbered(n, ": S¶ { S§ x S§ y } ") + "@ main → v {}"
	}
	language.WantLimit(t, doubling(12), true, 0)
	language.WantLimit(t, doubling(100), false, 4096)

	inward := func(n int) string {
		return checktest.Numbered(n, ": S§ { S¶ x } ") + fmt.Sprintf(": S%d { i n } @ main → v {}", n)
	}
	language.WantLimit(t, inward(999), true, 0)
	language.WantLimit(t, inward(20_000), false, 1000)

	language.WantLimit(t, ": L [A] { *( L *A ) next } @ main → v { Z ( L i ) }", false, 2000)
	language.WantLimit(t, ": L [A] { *( L *A ) x *( L ?A ) y } @ main → v { Z ( L i ) }", false, 50000)
	language.WantLimit(t, ": P [A B] {} @ f [A] → v { ( f [( P A A )] ) } @ main → v { ( f [i] ) }", false, 2000)
	branching := checktest.Numbered(40, "@ f§ [A] → v { ( f¶ [*A] ) ( f¶ [?A] ) } ")
	language.WantLimit(t, branching+"@ f40 [A] → v {} @ main → v { ( f0 [i] ) }", false, 50000)
}

func TestLongFlatRuns(t *testing.T) {
	const long = 100_000
	numbered := checktest.Numbered
	// Each row is declarations, the body of a function that gives an `i`, and its value.
	for name, row := range map[string][3]string{
		"statements": {"", ": ~ n 0 " + numbered(long, "= n + n § ") + "n", "4999950000"},
		"elements":   {"", ": xs [ i | " + numbered(long, "¶ ") + "] : n 99998 . xs n", "99999"},
		"else if":    {"", ": n 99998 " + numbered(long, "? == n § ¶ ") + "0", "99999"},
		"arms":       {"", ": n 49998 ?? n { " + numbered(long/2, "§ ? F → 0 § → ¶ ") + "_ → 0 }", "49999"},
		"variants": {
			": | E { " + numbered(long, "V§ ") + "}",
			"?? V7 { " + numbered(long-2, "V¶ | ") + "V0 → 1 V99999 → 2 }", "1",
		},
		"owners": {
			"", numbered(long/10, ": t§ ( nurl_str_int § ) ? F { ^ 0 } {} ; {} ") + "( nurl_str_to_int t9999 )", "9999",
		},
		"calls": {
			"@ f0 → s { ( nurl_str_int 42 ) } " + numbered(long/5, "@ f¶ → s { ( f§ ) } "),
			"( nurl_str_to_int ( f20000 ) )", "42",
		},
		"linked types": {numbered(long/5, ": S§ { *S¶ next } ") + ": S20000 {}", "Z S0", "8"},
	} {
		t.Run(name, func(t *testing.T) {
			language.WantOutput(t, row[0]+" @ run → i { "+row[1]+" } @ main → v { ( nurl_print_int ( run ) ) }", row[2])
		})
	}
}

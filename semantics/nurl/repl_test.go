package nurl_test

import "testing"

func TestREPL(t *testing.T) {
	language := language
	language.Files = map[string]string{"lib.nu": ": ~ i count 5 @ next → i { = count + count 1 count }"}
	language.WantSession(t, [][2]string{
		{"+ 1 2", "3\n: i"},
		{"% 7 4", "3\n: i"},
		{": ~ n 1  ( nurl_print `once\\n` )", "once\n"},
		{"@ bump inout i x → v { = x + x 1 }  ( bump n )  n", "2\n: i"},
		{": text ( nurl_str_int n )", ""},
		{"text", "`2`\n: s"},
		{"$ `lib` lib  ( lib::next )", "6\n: i"},
		{"$ `lib`  ( next )", "7\n: i"},
		{": Spot { i x  f y }  : | Shape { Dot  At Spot b }", ""},
		{": shape @ Shape { At @ Spot { 1 0.5 } T }  shape", "@ Shape { At @ Spot { 1 0.5 } T }\n: Shape"},
		{"[ ?u | @ ?u { T 255 } @ ?u { F } ]", "[ ?u | @ ?u { T 255 } @ ?u { F } ]\n: [?u"},
		{"@ scale i by → (@ i i) { \\ i x → i { * x by } }  : triple ( scale 3 )", ""},
		{"@ scale → s { `new` }  : other \\ → i { 0 }  ( triple n )", "6\n: i"},
		{"( scale )", "`new`\n: s"},
		{": Spot { s name }  : n @ Spot { `here` }  n", "@ Spot { `here` }\n: Spot"},
		{"?? shape { At p → . p x  Dot → 0 }", "1\n: i"},
		{"$ `stdlib/core/string`  : t ( string_from `ab` )", ""},
		{"( string_push_int t 1 ) ( string_data t )", "`ab1`\n: s"},
		{"? T ( nurl_print `x\\n` ) 1", "x\n"},
		{"= text `y`", "cannot assign to the constant `text`"},
		{"/ 1 0", "division by zero"},
		{"@ f → v {", "unfinished"},
		{"+ 1", "unfinished"},
	})
}

package lzscr_test

import "testing"

func TestREPL(t *testing.T) {
	language.WantSession(t, [][2]string{
		{"1 + 2", "3\n: .Int"},
		{`~x = !{ !println "once"; 21 }`, ""},
		{"~x + ~x", "once\n42\n: .Int"},
		{
			`~p = \~v -> ~to_str (~v, ~x); ~k = ~id (Pair 1); ~zero = ~id \0 -> "zero"; (~k, ~zero 0)`,
			"(Pair 1, zero)\n: (Pair .Int, .Str)",
		},
		{`~x = "new"; ~p { z: ~x }`, "({z: new}, 21)\n: .Str"},
		{"~k 2 3 4 == Pair 1 2 3 4", "True\n: .Bool"},
		{`(~zero | \_ -> "other") 5`, "other\n: .Str"},
		{`~bad = !{ !print "tried "; ^(Oops) }; ~slow = ~length [1 / 0, ~slow]`, ""},
		{"~bad", "tried uncaught raise ^(Oops)"},
		{`~bad ^| \~e -> ~to_str ~e`, "Oops\n: .Str"},
		{"~slow", "division by zero"},
		{"~slow", "division by zero"},
		{"~y = ~id 1; ~y / 0", "division by zero"},
		{`~y = ~id "fresh"; ~y`, "fresh\n: .Str"},
		{"%T = %{ A | B }", ""},
		{"%{ T } A", "A\n: (A | B)"},
		{"~f ~n = (", "unfinished"},
		{"!{ 1;", "unfinished"},
		{"1 +", "unfinished"},
	})
}

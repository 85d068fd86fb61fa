package lzscr_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/interp"
)

func TestPrompt(t *testing.T) {
	var out strings.Builder
	machine := interp.NewMachine(interp.Options{Host: interp.Host{Stdout: &out}})
	prompt := &frontend.REPL{}
	for _, step := range [][2]string{
		{"1 + 2", "3\n: .Int"},
		{`~x = !{ !println "once"; 21 }`, ""},
		{"~x + ~x", "once\n42\n: .Int"},
		{`~p = \~v -> ~to_str (~v, ~x); ~k = ~id (Pair 1); ~zero = ~id \0 -> "zero"; (~k, ~zero 0)`, "(Pair 1, zero)\n: (Pair .Int, .Str)"},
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
	} {
		out.Reset()
		u := unit(step[0], frontend.Options{})
		u.REPL = prompt
		if program, refusal := compile(t, u); program == nil && u.Diags.Sorted()[0].Unfinished {
			out.WriteString("unfinished")
		} else if program == nil {
			out.WriteString(refusal)
		} else if failure := machine.Run(t.Context(), interp.Load(program)).Failure; failure != nil {
			out.WriteString(failure.Message)
			machine.Discard(u.Entry)
		} else if prompt.Earlier = append(prompt.Earlier, u.Entry); u.Checked.ValueType != nil {
			fmt.Fprint(&out, ": ", u.Checked.ValueType)
		}
		if out.String() != step[1] {
			t.Errorf("%s: got %q, want %q", step[0], out.String(), step[1])
		}
	}
}

func TestIndex(t *testing.T) {
	u := unit(`%T %a = %{ Box %a }; ~r = { size: 1 }; ~f ~x = %{ T ? } Box (~Str .len ~x + ~r .size); !println (~f "")`, frontend.Options{})
	u.Index = &index.Index{}
	if !u.Check() { // which loads and infers the whole library
		t.Fatal(u.Diags.Sorted()[0])
	}
	var uses []string
	for _, use := range u.Index.Uses {
		uses = append(uses, fmt.Sprintf("%s %s %v", use.At.File.Slice(use.At), use.Symbol.Kind, use.Symbol.Type))
	}
	slices.Sort(uses)
	want := []string{
		"Str constant {char_at: .Str -> .Int -> (None | Some .Char), concat: .Str -> .Str -> .Str, len: .Str -> .Int, slice: .Str -> .Int -> .Int -> .Str}",
		"T enum <nil>", "a type <nil>", "f function .Str -> Box .Int", "len function .Str -> .Int", "println function %a -> .Unit",
		"r variable {size: .Int}", "size field .Int", "x parameter .Str",
	}
	if !slices.Equal(uses, want) {
		t.Errorf("got %q", uses)
	}
	for _, symbol := range u.Index.Symbols {
		if record, ok := symbol.Type.(index.Container); ok && symbol.Name == "fs" && len(record.Members()) == 7 {
			return
		}
	}
	t.Error("`!fs` lacks its members")
}

package nurl_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/interp"
)

func TestPrompt(t *testing.T) {
	t.Setenv("PENTAGLOT_VERIFY", "1")
	var out strings.Builder
	machine := interp.NewMachine(interp.Options{Host: interp.Host{Stdout: &out}})
	loader := source.FS(fstest.MapFS{"lib.nu": {Data: []byte(": ~ i count 5 @ next → i { = count + count 1 count }")}})
	prompt := &frontend.REPL{}
	for _, step := range [][2]string{
		{"+ 1 2", "3\n"},
		{"% 7 4", "3\n"},
		{": ~ n 1  ( nurl_print `once\\n` )", "once\n"},
		{"@ bump inout i x → v { = x + x 1 }  ( bump n )  n", "2\n"},
		{": text ( nurl_str_int n )", ""},
		{"text", "`2`\n"},
		{"$ `lib` lib  ( lib::next )", "6\n"},
		{"$ `lib`  ( next )", "7\n"},
		{": Spot { i x  f y }  : | Shape { Dot  At Spot b }", ""},
		{": shape @ Shape { At @ Spot { 1 0.5 } T }  shape", "@ Shape { At @ Spot { 1 0.5 } T }\n"},
		{"[ ?u | @ ?u { T 255 } @ ?u { F } ]", "[ ?u | @ ?u { T 255 } @ ?u { F } ]\n"},
		{"@ scale i by → (@ i i) { \\ i x → i { * x by } }  : triple ( scale 3 )", ""},
		{"@ scale → s { `new` }  : other \\ → i { 0 }  ( triple n )", "6\n"},
		{"( scale )", "`new`\n"},
		{": Spot { s name }  : n @ Spot { `here` }  n", "@ Spot { `here` }\n"},
		{"?? shape { At p → . p x  Dot → 0 }", "1\n"},
		{"$ `stdlib/core/string`  : t ( string_from `ab` )", ""},
		{"( string_push_int t 1 ) ( string_data t )", "`ab1`\n"},
		{"? T ( nurl_print `x\\n` ) 1", "x\n"},
		{"= text `y`", "cannot assign to the constant `text`"},
		{"/ 1 0", "division by zero"},
		{"@ f → v {", "unfinished"},
		{"+ 1", "unfinished"},
	} {
		out.Reset()
		entry := &source.File{Name: "<prompt>", Text: step[0]}
		u := pipeline.Named("nurl").New(entry, loader, frontend.Options{})
		u.REPL = prompt
		if program := u.Compile(); program != nil {
			prompt.Earlier = append(prompt.Earlier, entry)
			if failure := machine.Run(t.Context(), interp.Load(program)).Failure; failure != nil {
				out.WriteString(failure.Message)
			}
		}
		for _, d := range u.Diags.Sorted() {
			if d.Unfinished {
				d.Message = "unfinished"
			}
			out.WriteString(d.Message)
		}
		if out.String() != step[1] {
			t.Errorf("%s: got %q, want %q", step[0], out.String(), step[1])
		}
	}
}

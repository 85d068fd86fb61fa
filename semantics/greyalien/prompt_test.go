package greyalien_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/interp"
)

func TestPrompt(t *testing.T) {
	var out strings.Builder
	machine := interp.NewMachine(interp.Options{Host: interp.Host{Stdout: &out}})
	loader := source.FS(fstest.MapFS{"lib.grl": {Data: []byte("export { twice }; fn twice(n) { return n * 2; }")}})
	prompt := &frontend.REPL{}
	for _, step := range [][2]string{
		{"1 + 2", "3\n"},
		{`let xs = []; print("once")`, "once\n"},
		{"let old = xs", ""},
		{"set xs = [{b: 1, a: xs}]; xs", "[{b: 1, a: []}]\n"},
		{"old == xs[0].a", "true\n"},
		{"enum E { A, B(Int) } fn f(e) { return match e { A => { 0; } B(n) => { n; } }; }", ""},
		{"let e = B(7);", ""},
		{"import lib; lib.twice(f(e))", "14\n"},
		{"enum E { B }", ""},
		{"[f(e), 1]; print(e, B)", "main.E.B(7) main.E.B\n"},
		{`let e = "text"; e`, "text\n"},
		{"fn e() { return 5; } e()", "5\n"},
		{"for i in 0 .. 2 { print(i); }", "0\n1\n"},
		{"if false { ghost; {}.x; } else { };", "undefined variable `ghost`; this fails if it is reached`{}` has no field `x`; this fails if it is reached"},
		{"let lost = 1 / 0", "division by zero"},
		{"lost", "undefined variable `lost`: its `let` has not run"},
		{"return 1", "`return` outside a function"},
		{"fn g() {", "unfinished"},
		{"1 +", "unfinished"},
	} {
		out.Reset()
		entry := &source.File{Name: "<prompt>", Text: step[0]}
		u := pipeline.Named("greyalien").New(entry, loader, frontend.Options{})
		u.REPL = prompt
		if program := u.Compile(); program != nil {
			if err := core.Verify(program); err != nil {
				t.Fatal(err)
			}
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

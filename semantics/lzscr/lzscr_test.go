package lzscr_test

import (
	"flag"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/testing/difftest/lzscrgen"
	"pentaglot/internal/tools/conform"
	"pentaglot/interp"
	"pentaglot/semantics/lzscr/internal/resolve"
)

var seeds = flag.Uint64("seeds", 12, "how many generated programs to compare with the oracle")

var unchecked = frontend.Options{NoTypecheck: true}

func unit(text string, options frontend.Options) *pipeline.Unit {
	return pipeline.Named("lzscr").New(&source.File{Name: "main.lzscr", Text: text}, source.Loader{}, options)
}

// compile takes a program as far as it goes, and returns it or its first error.
func compile(t testing.TB, u *pipeline.Unit) (*core.Program, string) {
	t.Helper()
	program := u.Compile()
	for _, d := range u.Diags.Sorted() {
		if strings.HasPrefix(d.Message, "internal error") {
			t.Fatal(d, d.Help)
		}
	}
	if program == nil {
		return nil, u.Diags.Sorted()[0].Error()
	}
	if err := core.Verify(program); err != nil {
		t.Fatal(err)
	}
	return program, ""
}

// run returns what a program prints, and any failure.
func run(t *testing.T, u *pipeline.Unit) (string, *diag.Diagnostic) {
	t.Helper()
	program, refusal := compile(t, u)
	if program == nil {
		t.Fatal(refusal)
	}
	var out strings.Builder
	outcome := interp.NewMachine(interp.Options{Host: interp.Host{Stdout: &out}}).Run(t.Context(), interp.Load(program))
	return out.String(), outcome.Failure
}

func cases(t testing.TB) []*conform.Case {
	all, err := conform.Load(os.DirFS("../../spec-tests"), "lzscr")
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestAcceptedCasesRunAlikeUnchecked(t *testing.T) {
	for _, c := range cases(t) {
		text := string(c.Files[c.Main])
		if c.Reject != "" || strings.Contains(text, "fs") {
			continue
		}
		u := unit(text, unchecked)
		files := fstest.MapFS{}
		for name, data := range c.Files {
			files[name] = &fstest.MapFile{Data: data}
		}
		u.Loader = source.FS(files)
		if out, failure := run(t, u); out != c.Stdout || (failure != nil) != (c.Status != 0) {
			t.Errorf("%s: printed %q, failure %v", c.Name, out, failure)
		}
	}
}

func TestGeneratedProgramsAgreeWithTheOracle(t *testing.T) {
	for seed := range *seeds {
		text := lzscrgen.Expressions(seed)
		var o oracle
		terms, _ := resolve.Program(&unit(text, unchecked).Request)
		raises := o.run(terms)
		for _, options := range []frontend.Options{{}, unchecked, {StrictEffects: true}} {
			out, failure := run(t, unit(text, options))
			// The oracle leaves out the result.
			if result, agrees := strings.CutPrefix(out, o.out.String()); !agrees || raises != (failure != nil) || raises != (result == "") {
				t.Fatalf("seed %d, %+v: failure %v\n got %q\nwant %q", seed, options, failure, out, o.out.String())
			}
		}
	}
}

// The speed of every engine rests on these shapes.
func TestLoweringLeavesOut(t *testing.T) {
	const noClosure, noTry, noRecord, noBox, noCall = "closure", "try", "record", "box", "call"
	for text, absent := range map[string][]string{
		`~f ~n = ~if (~n < 2) ~n (~f (~n - 1) + ~f (~n - 2)); ~f 9`:                   {noClosure, noBox},
		`~f ~n = (~a = ~g ~n; ~b = ~g ~a; ~if (~b > 1) ~a ~b); ~g ~n = ~n / ~n; ~f 9`: {noClosure, noRecord},
		`~f ~n = (~q = 100 / ~n; ~if (~n > 5) ~q (~if (~n > 0) (~q + ~q) 0)); ~f 9`:   {noClosure, noRecord},
		`~f ~k = (~go ~i = ~if (~i > ~k) ~i (~go (~i * 2)); ~go 1); ~f 9`:             {noClosure, noBox},
		`~f = \(0, ~a) -> ~a | \(~n, ~a) -> ~f (~n - 1, ~a + ~n); ~f (9, 0)`:          {noRecord, noBox, noCall},
		`~f ~n = (\(0, 0) -> 0 | \(_, ~b) -> ~b) (~n / 3, ~n / 5); ~f 9`:              {noRecord, noClosure},
		`~f ~n = ~g ~n || ~n > 5; ~g ~n = ~n == 0; ~f 9`:                              {noTry},
		`~f ~n = (~x = 1 / ~n; ~if (~n > 0) ~x ^(0) + ~x); ~f 9`:                      {noTry},
		`~f = \A -> 1 | \(B ~n) -> ~n | \(C _ _) -> 3; ~f A`:                          {noTry, noClosure, noCall},
		`~S = ~Builtins .string; ~f ~s = ~S .len (~Str .concat ~s ~s); ~f "a"`:        {noClosure, noCall},
	} {
		program, _ := compile(t, unit(text, frontend.Options{}))
		present := map[string]bool{}
		for _, f := range program.Funcs {
			core.Walk(f.Body, func(e core.Expr) {
				_, isTry := e.(*core.Try)
				if present[noTry] = present[noTry] || isTry; f.Title != "f" && f.Title != "go" {
					return
				}
				switch e.(type) {
				case *core.Closure:
					present[noClosure] = true
				case *core.New:
					present[noRecord] = true
				case *core.Box:
					present[noBox] = true
				case *core.Call:
					present[noCall] = true
				}
			})
		}
		for _, what := range absent {
			if present[what] {
				t.Errorf("%s has a %s", text, what)
			}
		}
	}
}

func TestOnlyWhatIsReachedIsLoaded(t *testing.T) {
	terms, _ := resolve.Program(&unit("1 + 1", frontend.Options{}).Request)
	if len(terms.Library) != 1 {
		t.Errorf("`1 + 1` loads %d definitions", len(terms.Library))
	}
}

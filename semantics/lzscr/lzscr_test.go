package lzscr_test

import (
	"flag"
	"os"
	"strings"
	"testing"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/testing/difftest/lzscrgen"
	"pentaglot/internal/tools/conform"
	"pentaglot/semantics/internal/checktest"
	"pentaglot/semantics/lzscr/internal/resolve"
)

var seeds = flag.Uint64("seeds", 12, "how many generated programs to compare with the oracle")

var (
	language  = checktest.Language{Name: "lzscr"}
	unchecked = checktest.Language{Name: "lzscr", Options: frontend.Options{NoTypecheck: true}}
	strict    = checktest.Language{Name: "lzscr", Options: frontend.Options{StrictEffects: true}}
)

func TestAcceptedCasesRunAlikeUnchecked(t *testing.T) {
	cases, err := conform.Load(os.DirFS("../../spec-tests"), "lzscr")
	if err != nil || len(cases) == 0 {
		t.Fatal("no cases: ", err)
	}
	for _, c := range cases {
		if !c.Runs() {
			continue
		}
		language := unchecked
		language.Files = map[string]string{}
		for name, data := range c.Files {
			language.Files[name] = string(data)
		}
		out, failure := language.Run(t, language.Files[c.Main])
		if out != c.Stdout || (failure != nil) != (c.Status != 0) {
			t.Errorf("%s: printed %q, failure %v", c.Name, out, failure)
		}
	}
}

func TestGeneratedProgramsAgreeWithTheOracle(t *testing.T) {
	for seed := range *seeds {
		text := lzscrgen.Expressions(seed)
		var o oracle
		terms, _ := resolve.Program(&unchecked.Unit(text).Request)
		raises := o.run(terms)
		for _, mode := range []checktest.Language{language, unchecked, strict} {
			out, failure := mode.Run(t, text)
			// The oracle leaves out the result.
			result, agrees := strings.CutPrefix(out, o.out.String())
			if !agrees || raises != (failure != nil) || raises != (result == "") {
				t.Fatalf("seed %d, %+v: failure %v\n got %q\nwant %q", seed, mode.Options, failure, out, o.out.String())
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
		program, _ := checktest.Compile(t, language.Unit(text))
		present := map[string]bool{}
		for _, f := range program.Funcs {
			core.Walk(f.Body, func(e core.Expr) {
				_, isTry := e.(*core.Try)
				present[noTry] = present[noTry] || isTry
				if f.Title != "f" && f.Title != "go" {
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
	terms, _ := resolve.Program(&language.Unit("1 + 1").Request)
	if len(terms.Library) != 1 {
		t.Errorf("`1 + 1` loads %d definitions", len(terms.Library))
	}
}

func TestIndex(t *testing.T) {
	const text = `%T %a = %{ Box %a }; ~r = { size: 1 };
~f ~x = %{ T ? } Box (~Str .len ~x + ~r .size); !println (~f "")`
	tables := language.WantIndex(t, text, // which loads and infers the whole library
		"constant Str: {char_at: .Str -> .Int -> (None | Some .Char), concat: .Str -> .Str -> .Str, "+
			"len: .Str -> .Int, slice: .Str -> .Int -> .Int -> .Str}, used 1",
		"enum T: <nil>, used 1",
		"type a: <nil>, used 1",
		"function f: .Str -> Box .Int, used 1",
		"function len: .Str -> .Int, used 1",
		"function println: %a -> .Unit, used 1",
		"variable r: {size: .Int}, used 1",
		"field size: .Int, used 1",
		"parameter x: .Str, used 1",
		"fs has read_text", "fs has write_text", "fs has append_text", "fs has list_dir",
		"fs has remove_file", "fs has create_dir", "fs has metadata",
	)
	if len(tables.Uses) != 9 {
		t.Errorf("there are %d uses, not just those 9", len(tables.Uses))
	}
}

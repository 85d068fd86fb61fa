package pipeline_test

import (
	"flag"
	"strings"
	"testing"

	"pentaglot/codegen"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/tools/conform"
	spectests "pentaglot/spec-tests"
)

func FuzzToy(f *testing.F)       { fuzz(f, "toy") }
func FuzzGreyalien(f *testing.F) { fuzz(f, "greyalien") }
func FuzzTaytsh(f *testing.F)    { fuzz(f, "taytsh") }
func FuzzLzscr(f *testing.F)     { fuzz(f, "lzscr") }
func FuzzNURL(f *testing.F)      { fuzz(f, "nurl") }

// fuzz requires that the two parsers agree, that no text is an internal error, and that
// what is accepted lowers to core and SSA that verify. The bits of mode choose the options.
func fuzz(f *testing.F, name string) {
	prepareToCompare(f)
	limitMinimising()
	cases, err := conform.Load(spectests.Archives, name)
	if err != nil {
		f.Fatal(err)
	}
	// Short programs mutate to more purpose, and run quickly.
	const longestSeed, longestInput = 300, 2000
	for i, c := range cases {
		if text := c.Files[c.Main]; len(text) <= longestSeed {
			f.Add(text, byte(i))
		}
	}
	f.Fuzz(func(t *testing.T, text []byte, mode byte) {
		s := sample{language: pipeline.Named(name), name: "fuzz", text: text, isInput: mode&12 == 12}
		u := s.unit()
		if u == nil || len(text) > longestInput {
			t.Skip()
		}
		compareParsers(t, s)

		first, second := mode&1 != 0, mode&2 != 0
		u.Options = frontend.Options{
			StrictMath: first, StrictToString: second, NoTypecheck: first, StrictEffects: second, Types: "pretty",
		}
		// An index and SSA each cost several times the rest, so only some inputs get them.
		wantsIndex, wantsSSA := mode&16 != 0, mode&96 == 96
		if wantsIndex {
			u.Index = &index.Index{}
		}
		program := u.Compile()
		for _, d := range u.Diags.Sorted() {
			if report := (diag.Style{}).Render(d); strings.HasPrefix(d.Message, "internal error") || d.At.File == nil {
				t.Fatal(report)
			}
		}
		if wantsIndex {
			requireTypesHaveText(t, u)
		}
		if program != nil && wantsSSA {
			if _, err := codegen.Emit(program, "ssa", codegen.Options{Verify: true}); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func requireTypesHaveText(t *testing.T, u *pipeline.Unit) {
	for _, s := range u.Index.Symbols {
		if s.At.File == u.Entry && s.Type != nil && s.Type.String() == "" {
			t.Errorf("the type of %s has no text", s.Name)
		}
	}
}

// limitMinimising replaces Go's default, which spends up to a minute on shrinking
// each input that reaches new code, and tries no other meanwhile.
func limitMinimising() {
	if limit := flag.Lookup("test.fuzzminimizetime"); limit.Value.String() == limit.DefValue {
		limit.Value.Set("20x")
	}
}

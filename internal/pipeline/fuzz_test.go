package pipeline_test

import (
	"strings"
	"testing"

	"pentaglot/codegen"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/tools/conform"
	spectests "pentaglot/spec-tests"
)

func FuzzToy(f *testing.F)       { fuzz(f, "toy") }
func FuzzGreyalien(f *testing.F) { fuzz(f, "greyalien") }
func FuzzTaytsh(f *testing.F)    { fuzz(f, "taytsh") }
func FuzzLzscr(f *testing.F)     { fuzz(f, "lzscr") }
func FuzzNURL(f *testing.F)      { fuzz(f, "nurl") }

// fuzz requires that no text is an internal error, and that what is accepted
// lowers to core and SSA that verify. The bits of mode choose the options.
func fuzz(f *testing.F, name string) {
	f.Setenv("PENTAGLOT_VERIFY", "1")
	cases, err := conform.Load(spectests.Archives, name)
	if err != nil {
		f.Fatal(err)
	}
	for i, c := range cases {
		const longestSeed = 1000 // short programs mutate to more purpose
		if text := c.Files[c.Main]; len(text) <= longestSeed {
			f.Add(text, byte(i))
		}
	}
	f.Fuzz(func(t *testing.T, text []byte, mode byte) {
		file, err := source.Decode("fuzz", text)
		if err != nil {
			t.Skip(err)
		}
		u := pipeline.Named(name).New(file, source.Loader{}, frontend.Options{
			StrictMath: mode&1 != 0, StrictToString: mode&2 != 0, NoTypecheck: mode&1 != 0, StrictEffects: mode&2 != 0, Types: "pretty",
		})
		u.Index = &index.Index{}
		if mode&12 == 12 {
			u.REPL = &frontend.REPL{}
		}
		program := u.Compile()
		for _, d := range u.Diags.Sorted() {
			if report := (diag.Style{}).Render(d); strings.HasPrefix(d.Message, "internal error") || d.At.File == nil {
				t.Fatal(report)
			}
		}
		for _, s := range u.Index.Symbols {
			if s.At.File == file && s.Type != nil && s.Type.String() == "" {
				t.Errorf("the type of %s has no text", s.Name)
			}
		}
		if program != nil {
			if _, err := codegen.Emit(program, "ssa", codegen.Options{Verify: true}); err != nil {
				t.Fatal(err)
			}
		}
	})
}

package codegen_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/tools/conform"
	"pentaglot/interp"
	spectests "pentaglot/spec-tests"
)

func compile(t *testing.T, name, text string) *core.Program {
	t.Helper()
	unit := pipeline.ForFile(name).New(&source.File{Name: name, Text: text}, source.Loader{}, frontend.Options{})
	p := unit.Compile()
	if p == nil {
		t.Fatal(diag.Style{}.Render(unit.Diags.Sorted()...))
	}
	return p
}

// The loops index arrays that nothing else refers to, in ways that tempt an optimiser
// to keep only an address outside them.
func TestArraysOutliveTheirLoops(t *testing.T) {
	t.Setenv("PENTAGLOT_GC_STRESS", "1")
	text, err := os.ReadFile("testdata/loops.ty")
	if err != nil {
		t.Fatal(err)
	}
	programs := map[string]string{"loops": string(text)}
	cases, err := conform.Load(spectests.Archives, "taytsh")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		if strings.Contains(c.Name, "collector/") { // under stress, short runs are enough
			programs[c.Name] = regexp.MustCompile(`\[1000, .*\]`).ReplaceAllString(string(c.Files[c.Main]), "[100, 1000, 10000]")
		}
	}
	for name, text := range programs {
		t.Run(name, func(t *testing.T) {
			p, want := compile(t, "main.ty", text), &strings.Builder{}
			outcome, _ := pipeline.Run(t.Context(), p, pipeline.Interp, interp.Options{Host: interp.Host{Stdout: want}})
			if outcome.Failure != nil || want.Len() == 0 {
				t.Fatalf("the interpreter gave %v and %q", outcome.Failure, want)
			}
			onEachTarget(t, p, 0, want.String())
		})
	}
}

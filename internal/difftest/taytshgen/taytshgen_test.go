package taytshgen_test

import (
	"strings"
	"testing"

	"pentaglot/internal/diag"
	"pentaglot/internal/difftest/taytshgen"
	"pentaglot/internal/frontend"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/source"
	"pentaglot/interp"
)

func TestProgramsAreAcceptedAndRun(t *testing.T) {
	t.Setenv("PENTAGLOT_VERIFY", "1")
	const programs = 20
	lines := 0
	for seed := range uint64(programs) {
		text := taytshgen.Program(seed)
		if text != taytshgen.Program(seed) {
			t.Fatalf("seed %d gives two programs", seed)
		}
		unit := pipeline.Taytsh.New(&source.File{Name: "main.ty", Text: text}, source.Loader{}, frontend.Options{})
		tree := unit.Compile()
		if tree == nil {
			t.Fatalf("seed %d:\n%s", seed, diag.Style{}.Render(unit.Diags.Sorted()...))
		}
		var stdout strings.Builder
		outcome, err := pipeline.Run(t.Context(), tree, pipeline.Interp, interp.Options{Host: interp.Host{Stdout: &stdout}})
		if err != nil || outcome.Failure != nil && !strings.HasPrefix(outcome.Failure.Message, "uncaught throw") {
			t.Errorf("seed %d: %v, %v", seed, err, outcome.Failure)
		}
		lines += strings.Count(stdout.String(), "\n")
	}
	if lines < 50*programs {
		t.Errorf("the programs print only %d lines", lines)
	}
}

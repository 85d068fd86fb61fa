package nurlgen_test

import (
	"strings"
	"testing"

	"pentaglot/internal/diag"
	"pentaglot/internal/difftest/nurlgen"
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
		text := nurlgen.Program(seed)
		if text != nurlgen.Program(seed) {
			t.Fatalf("seed %d gives two programs", seed)
		}
		unit := pipeline.NURL.New(&source.File{Name: "main.nu", Text: text}, source.Loader{}, frontend.Options{})
		tree := unit.Compile()
		if tree == nil {
			t.Fatalf("seed %d:\n%s", seed, diag.Style{}.Render(unit.Diags.Sorted()...))
		}
		var stdout strings.Builder
		outcome, err := pipeline.Run(t.Context(), tree, pipeline.Interp, interp.Options{Host: interp.Host{Stdout: &stdout}})
		if err != nil || outcome.Failure != nil {
			t.Errorf("seed %d: %v, %v", seed, err, outcome.Failure)
		}
		lines += strings.Count(stdout.String(), "\n")
	}
	if lines < 20*programs {
		t.Errorf("the programs print only %d lines", lines)
	}
}

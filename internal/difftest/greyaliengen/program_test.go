package greyaliengen_test

import (
	"strings"
	"testing"

	"pentaglot/internal/core"
	"pentaglot/internal/difftest/greyaliengen"
	"pentaglot/internal/frontend"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/source"
	"pentaglot/interp"
)

func TestProgramsAreAcceptedAndRun(t *testing.T) {
	for seed := range uint64(40) {
		text := greyaliengen.Program(seed)
		if text != greyaliengen.Program(seed) {
			t.Fatalf("seed %d gives two programs", seed)
		}
		unit := pipeline.Greyalien.New(&source.File{Name: "main.grl", Text: text}, source.Loader{}, frontend.Options{})
		program := unit.Compile()
		if program == nil {
			t.Fatalf("seed %d: %v", seed, unit.Diags.Sorted()[0])
		}
		if err := core.Verify(program); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		var out strings.Builder
		outcome, _ := pipeline.Run(t.Context(), program, pipeline.Interp, interp.Options{Host: interp.Host{Stdout: &out}})
		// Only the last statement is ever meant to fail.
		if f := outcome.Failure; out.Len() == 0 || f != nil && f.At.File.LineOf(f.At.Start) != strings.Count(text, "\n")-1 {
			t.Errorf("seed %d printed %d bytes: %v", seed, out.Len(), f)
		}
	}
}

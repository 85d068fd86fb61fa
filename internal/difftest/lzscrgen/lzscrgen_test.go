package lzscrgen_test

import (
	"strings"
	"testing"

	"pentaglot/internal/difftest/lzscrgen"
	"pentaglot/internal/frontend"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/source"
	"pentaglot/interp"
)

func TestProgramsAreAcceptedAndRun(t *testing.T) {
	for seed := range uint64(8) {
		text := lzscrgen.Program(seed)
		if text != lzscrgen.Program(seed) {
			t.Fatalf("seed %d gives two programs", seed)
		}
		unit := pipeline.Lzscr.New(&source.File{Name: "main.lzscr", Text: text}, source.Loader{}, frontend.Options{})
		program := unit.Compile()
		if program == nil {
			t.Fatalf("seed %d: %v", seed, unit.Diags.Sorted()[0])
		}
		var out strings.Builder
		outcome, _ := pipeline.Run(t.Context(), program, pipeline.Interp, interp.Options{Host: interp.Host{Stdout: &out}})
		// Only the program's own value stands outside every handler.
		if f := outcome.Failure; strings.Count(out.String(), "\n") < 5 || f != nil && !strings.HasPrefix(f.Message, "uncaught raise") {
			t.Errorf("seed %d printed %d bytes: %v", seed, out.Len(), f)
		}
	}
}

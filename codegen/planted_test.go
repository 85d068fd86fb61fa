package codegen_test

import (
	"context"
	"regexp"
	"strings"
	"testing"
	"time"

	"pentaglot/codegen"
	"pentaglot/internal/base/core"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/testing/difftest"
	"pentaglot/internal/testing/difftest/toygen"
	"pentaglot/internal/testing/enginetest"
)

// TestPlantedFaultsAreCaught spoils each back end's output in one small way, and
// expects the differential harness to notice and to shrink the program.
func TestPlantedFaultsAreCaught(t *testing.T) {
	for engine, fault := range map[string]struct{ right, wrong string }{
		pipeline.LLVM:  {`(?m)^(\s+call .*)i64 -(\d{19})`, "${1}i64 $2"}, // loses the sign of a long constant
		pipeline.ARM64: {`(movk\t.*), lsl #48`, "$1, lsl #32"},           // misplaces the top of one
	} {
		t.Run(engine, func(t *testing.T) {
			enginetest.Need(t, engine)
			t.Parallel()
			spoil := func(text string) string { return regexp.MustCompile(fault.right).ReplaceAllString(text, fault.wrong) }
			sound, _ := difftest.Named(engine)
			spoilt := sound
			spoilt.Build = func(ctx context.Context, p *core.Program, o codegen.Options, use func(codegen.Runner)) error {
				return codegen.WithEdited(ctx, p, o, spoil, use)
			}
			h, program := &difftest.Harness{Engines: []difftest.Engine{sound}, Limit: time.Minute}, toygen.Program(1)
			if f := h.Compare(t.Context(), program); f != nil {
				t.Fatalf("with no fault planted: %v", f)
			}
			h.Engines = []difftest.Engine{spoilt}
			f := h.Compare(t.Context(), program)
			if f == nil || f.Got.Broken {
				t.Fatalf("got %v, want a wrong output", f)
			}
			if small := h.Shrink(t.Context(), f); strings.Count(small.Program.Text(), "\n") > 8 || small.Got == small.Want {
				t.Errorf("shrunk to:\n%s\n%v", small.Program.Text(), small)
			}
		})
	}
}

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
	"pentaglot/interp"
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
			spoilt := difftest.Engine{Name: engine, Run: func(ctx context.Context, p *core.Program, host interp.Host) (interp.Outcome, error) {
				status, err := codegen.RunEdited(ctx, p, engine, spoil, codegen.Process{Stdout: host.Stdout, Stderr: host.Stderr})
				return interp.Outcome{Status: status}, err
			}}
			h, toy, text := &difftest.Harness{Limit: time.Minute}, pipeline.Named("toy"), toygen.Program(1)
			h.Engines = []difftest.Engine{difftest.Named(engine)}
			if f := h.Compare(t.Context(), toy, text); f != nil {
				t.Fatalf("with no fault planted: %v", f)
			}
			h.Engines = []difftest.Engine{spoilt}
			f := h.Compare(t.Context(), toy, text)
			if f == nil || f.Got.Broken {
				t.Fatalf("got %v, want a wrong output", f)
			}
			if small := h.Shrink(t.Context(), f); strings.Count(small.Text, "\n") > 8 || small.Got == small.Want {
				t.Errorf("shrunk to:\n%s\n%v", small.Text, small)
			}
		})
	}
}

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
	"pentaglot/internal/testing/difftest/gen"
	"pentaglot/internal/testing/difftest/taytshgen"
	"pentaglot/internal/testing/difftest/toygen"
	"pentaglot/internal/testing/enginetest"
)

// A plant is one small change to what a back end prints.
type plant struct{ engine, right, wrong string }

// catch expects a wrong result, not a mere crash, from one of a generator's first programs.
func (p plant) catch(t *testing.T, generate func(uint64) gen.Program) (*difftest.Harness, *difftest.Fault) {
	const mostSeeds = 12
	enginetest.Need(t, p.engine)
	t.Parallel()
	sound, _ := difftest.Named(p.engine)
	spoilt := sound
	spoilt.Build = func(ctx context.Context, program *core.Program, o codegen.Options, use func(codegen.Runner)) error {
		spoil := func(text string) string { return regexp.MustCompile(p.right).ReplaceAllString(text, p.wrong) }
		return codegen.WithEdited(ctx, program, o, spoil, use)
	}
	h := &difftest.Harness{Engines: []difftest.Engine{spoilt}, Limit: 2 * time.Minute}
	control := &difftest.Harness{Engines: []difftest.Engine{sound}, Limit: h.Limit}
	for seed := range uint64(mostSeeds) {
		if f := h.Compare(t.Context(), generate(seed)); f != nil && !f.Got.Broken {
			if f := control.Compare(t.Context(), f.Program); f != nil {
				t.Fatalf("with no fault planted: %v", f)
			}
			t.Logf("caught at seed %d", seed)
			return h, f
		}
	}
	t.Fatalf("none of %d programs shows the fault", mostSeeds)
	return nil, nil
}

func TestPlantedFaultsAreCaught(t *testing.T) {
	for name, p := range map[string]plant{
		// A branch goes the wrong way when its operands are equal.
		"llvm branch":  {pipeline.LLVM, `icmp slt (i64 %\w+, %\w+\n\s+br )`, "icmp sle $1"},
		"arm64 branch": {pipeline.ARM64, `\tb\.le\t`, "\tb.lt\t"},
		// Half of a float is spilled and reloaded. LLVM's text has no spills to spoil.
		"arm64 spill": {pipeline.ARM64, `\t(str|ldr)\td(\d+, \[sp, #\d+\]\n)`, "\t$1\ts$2"},
	} {
		t.Run(name, func(t *testing.T) { p.catch(t, taytshgen.Program) })
	}
}

func TestAPlantedFaultIsShrunk(t *testing.T) {
	misplacedTop := plant{pipeline.ARM64, `(movk\t.*), lsl #48`, "$1, lsl #32"} // of a long constant
	h, f := misplacedTop.catch(t, toygen.Program)
	if small := h.Shrink(t.Context(), f); strings.Count(small.Program.Text(), "\n") > 8 || small.Got == small.Want {
		t.Errorf("shrunk to:\n%s\n%v", small.Program.Text(), small)
	}
}

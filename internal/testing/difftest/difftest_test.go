package difftest

import (
	"os"
	"testing"
	"time"

	"pentaglot/internal/pipeline"
	"pentaglot/internal/testing/enginetest"
)

func TestMain(m *testing.M) {
	os.Setenv("PENTAGLOT_VERIFY", "1")
	m.Run()
}

func TestEnginesAgree(t *testing.T) {
	const programs = 5
	for _, engine := range []string{pipeline.LLVM, pipeline.ARM64} {
		t.Run(engine, func(t *testing.T) {
			enginetest.Need(t, engine)
			h := &Harness{Engines: []Engine{Named(engine)}, Limit: 2 * time.Minute}
			for _, g := range Generators {
				h.Batch(t.Context(), g, 1, programs, func(seed uint64, f *Fault) {
					if f != nil {
						t.Errorf("%v\nto shrink it: go run ./internal/testing/difftest/soak --from %d --count 1 %s", f, seed, g.Language)
					}
				})
			}
		})
	}
}

func TestARefusedProgramIsAFault(t *testing.T) {
	h := &Harness{Limit: time.Minute}
	if f := h.Compare(t.Context(), pipeline.Named("toy"), "print missing;"); f == nil || !f.Got.Broken {
		t.Errorf("got %v", f)
	}
}

package difftest

import (
	"os"
	"testing"
	"time"

	"pentaglot/internal/testing/enginetest"
)

func TestMain(m *testing.M) {
	os.Setenv("PENTAGLOT_VERIFY", "1")
	m.Run()
}

func TestEnginesAgree(t *testing.T) {
	const programs = 5
	for _, engine := range Engines() {
		t.Run(engine.Name, func(t *testing.T) {
			enginetest.NeedAvailable(t, engine.Name, engine.Available())
			h := &Harness{Engines: []Engine{engine}, Limit: 2 * time.Minute}
			for _, g := range Generators {
				h.Batch(t.Context(), g, 1, programs, func(seed uint64, f *Fault) {
					if f != nil {
						const soak = "go run ./internal/testing/difftest/soak"
						t.Errorf("%v\nto shrink it: %s --from %d --count 1 %s", f, soak, seed, g.Language)
					}
				})
			}
		})
	}
}

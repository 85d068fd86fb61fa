// Package enginetest lets tests skip the engines that this machine cannot run.
// With PENTAGLOT_REQUIRE_ENGINES set, as in CI, they fail instead.
package enginetest

import (
	"fmt"
	"os"
	"slices"
	"testing"

	"pentaglot/internal/pipeline"
)

func required() bool { return os.Getenv("PENTAGLOT_REQUIRE_ENGINES") != "" }

// Usable reports whether an engine works here. It is an error if it must and does not.
func Usable(engine string) (bool, error) {
	if !slices.Contains(pipeline.Engines, engine) {
		return false, fmt.Errorf("there is no engine %q", engine)
	}
	err := pipeline.Available(engine)
	if required() {
		return err == nil, err
	}
	return err == nil, nil
}

// Need skips the test, saying why, unless an engine works here.
func Need(t testing.TB, engine string) {
	t.Helper()
	NeedAvailable(t, engine, pipeline.Available(engine))
}

// NeedAvailable is Need for an engine with options of its own; err says why it cannot run here.
func NeedAvailable(t testing.TB, engine string, err error) {
	t.Helper()
	if err != nil && required() {
		t.Fatalf("the %s engine is required: %v", engine, err)
	} else if err != nil {
		t.Skipf("skipping the %s engine: %v", engine, err)
	}
}

// Each runs a subtest for each engine, in parallel.
func Each(t *testing.T, test func(t *testing.T, engine string)) {
	for _, engine := range pipeline.Engines {
		t.Run(engine, func(t *testing.T) {
			Need(t, engine)
			t.Parallel()
			test(t, engine)
		})
	}
}

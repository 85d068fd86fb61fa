package difftest

import (
	"reflect"
	"strings"
	"testing"
	"time"
)

// This needs no toolchain. Engines can only disagree about programs that run and print.
func TestGeneratedProgramsRunAndPrint(t *testing.T) {
	const programs, leastLinesEach = 12, 10
	for _, g := range Generators {
		lines := 0
		for seed := range uint64(programs) {
			p := g.Program(seed)
			if !reflect.DeepEqual(p, g.Program(seed)) {
				t.Errorf("%s: seed %d gives two programs", g.Language, seed)
			}
			_, result := reference(t.Context(), p, time.Minute)
			if result.Broken {
				t.Errorf("%s: seed %d: %s", g.Language, seed, result.Error)
			}
			lines += strings.Count(result.Output, "\n")
		}
		if lines < programs*leastLinesEach {
			t.Errorf("%s: the programs print only %d lines", g.Language, lines)
		}
	}
}

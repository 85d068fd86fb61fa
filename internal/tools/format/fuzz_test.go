package format_test

import (
	"strings"
	"testing"

	"pentaglot/internal/pipeline"
	"pentaglot/internal/testing/difftest"
)

func TestGeneratedPrograms(t *testing.T) {
	for _, generator := range difftest.Generators {
		t.Run(generator.Language, func(t *testing.T) {
			t.Parallel()
			for seed := range uint64(3) {
				inline(pipeline.Named(generator.Language), generator.Program(seed).Text()).check(t)
			}
		})
	}
}

func FuzzFile(f *testing.F) {
	for i, lang := range pipeline.Languages {
		f.Add(uint8(i), sample(f, lang))
	}
	f.Fuzz(func(t *testing.T, language uint8, text string) {
		p := inline(pipeline.Languages[int(language)%len(pipeline.Languages)], text)
		// A carriage return inside a token cannot always be saved, and is then refused.
		if p.parses() && !strings.Contains(text, "\r") {
			p.check(t)
		}
	})
}

package spectests

import (
	"strings"
	"testing"
	"time"

	"pentaglot/internal/pipeline"
	"pentaglot/internal/testing/enginetest"
	"pentaglot/internal/tools/conform"
)

// TestLongFlatRuns runs chains of 100,000 terms, which TO7 promises and the other
// languages' limits allow. They are too large to keep as cases. NURL has no
// chains of operators, so it has as many statements.
func TestLongFlatRuns(t *testing.T) {
	const pairs = 50_000
	programs := map[string]struct{ before, pair, after string }{
		"toy":       {"let x = 3; print 7", " + x - 1", ";"},
		"greyalien": {"fn main() { let x = 3; print(7", " + x - 1", "); }"},
		"taytsh":    {"fn Main() -> void { let x: int = 3 WritelnOut(ToString(7", " + x - 1", ")) }"},
		"lzscr":     {"~x = 3; 7", " + ~x - 1", ""},
		"nurl":      {"@ main → v { : x 3 : ~ n 7", " = n + n x = n - n 1", " ( nurl_print_int n ) }"},
	}
	enginetest.Each(t, func(t *testing.T, engine string) {
		for _, language := range pipeline.Languages {
			t.Run(language.Name, func(t *testing.T) {
				p, main := programs[language.Name], "main"+language.Extension
				text := p.before + strings.Repeat(p.pair+"\n", pairs) + p.after
				files := map[string][]byte{main: []byte(text)}
				c := &conform.Case{Language: language, Main: main, Files: files, Stdout: "100007\n"}
				if failure := conform.Judge(t.Context(), conform.Engine(engine), c, 5*time.Minute); failure != nil {
					t.Error(failure)
				}
			})
		}
	})
}

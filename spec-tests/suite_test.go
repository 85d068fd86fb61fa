package spectests

import (
	"os"
	"testing"
	"time"

	"pentaglot/internal/testing/enginetest"
	"pentaglot/internal/tools/conform"
)

func TestMain(m *testing.M) {
	os.Setenv("PENTAGLOT_VERIFY", "1")
	m.Run()
}

// TestSuite runs every case on every engine, as in -run Suite/llvm/taytsh/text.
func TestSuite(t *testing.T) {
	cases, err := conform.Load(Archives, ".")
	if err != nil {
		t.Fatal(err)
	}
	enginetest.Each(t, func(t *testing.T, engine string) {
		for _, c := range cases {
			if !c.HoldsOn(engine) {
				continue
			}
			t.Run(c.Name, func(t *testing.T) {
				t.Parallel()
				if failure := conform.Judge(t.Context(), conform.Engine(engine), c, 2*time.Minute); failure != nil {
					t.Error(failure)
				}
			})
		}
	})
}

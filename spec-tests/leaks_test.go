package spectests

import (
	"strings"
	"testing"

	"pentaglot/internal/tools/conform"
	"pentaglot/interp"
)

// TestLibraryCasesLeakNothing holds NURL's bundled modules to what `run --leaks` checks.
func TestLibraryCasesLeakNothing(t *testing.T) {
	all, err := conform.Load(Archives, ".")
	if err != nil {
		t.Fatal(err)
	}
	checked := 0
	for _, c := range all {
		if !strings.HasPrefix(c.Name, "nurl/library-") || !c.Runs() {
			continue
		}
		checked++
		machine := interp.NewMachine(interp.Options{Leaks: true, Host: interp.Host{
			Args: c.Args, Stdin: strings.NewReader(c.Stdin), Files: true, Dir: t.TempDir(),
		}})
		outcome := machine.Run(t.Context(), interp.Load(open(c, c.Main).Compile()))
		machine.Close()
		if outcome.Status != c.Status {
			t.Errorf("%s ends with the status %d: %v", c.Name, outcome.Status, outcome.Failure)
		}
		for _, leak := range outcome.Warnings {
			t.Errorf("%s: %v", c.Name, leak)
		}
	}
	if checked == 0 {
		t.Error("no case was checked")
	}
}

package spectests

import (
	"slices"
	"strings"
	"testing"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/tools/conform"
)

// TestCasesCheckTheirMessage keeps a case from passing on the wrong error or warning.
// Standard error also quotes the source and names the file, so text from those checks nothing.
func TestCasesCheckTheirMessage(t *testing.T) {
	cases, err := conform.Load(Archives, ".")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		if c.Runs() {
			continue
		}
		severity, line := diag.Error, c.Reject
		if c.Warn != "" {
			severity, line = diag.Warning, c.Warn
		}
		unit := open(c, c.Main)
		unit.Check()
		all := unit.Diags.Sorted()
		i := slices.IndexFunc(all, func(d *diag.Diagnostic) bool { return d.Severity == severity })
		if i < 0 {
			continue // TestSuite reports it
		}
		first := all[i]
		if !slices.ContainsFunc(c.Stderr, func(text string) bool { return isOfMessage(text, first) }) {
			t.Errorf("%s needs a stderr line with words of its message: %s", c.Name, first.Message)
		}
		if line == "any" && first.At.File == unit.Entry {
			t.Errorf("%s should give the line of its %s: %s", c.Name, severity, first.At)
		}
	}
}

// isOfMessage reports whether text is in a diagnostic's message or help, and would not be shown without them.
func isOfMessage(text string, d *diag.Diagnostic) bool {
	holds := func(whole, part string) bool { return strings.Contains(strings.ToLower(whole), strings.ToLower(part)) }
	frame := diag.Style{}.Render(&diag.Diagnostic{Severity: d.Severity, At: d.At})
	return holds(d.Message+"\n"+d.Help, text) && !holds(frame, strings.Trim(text, "`"))
}

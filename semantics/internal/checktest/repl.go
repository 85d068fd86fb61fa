package checktest

import (
	"fmt"
	"strings"
	"testing"

	"pentaglot/internal/base/frontend"
	"pentaglot/interp"
)

// WantSession runs a REPL session, each of whose steps is an input and what must come
// of it: its diagnostics, its output, and then its failure or ": " and its value's type.
// A syntax error that more text could mend reads "unfinished".
func (l Language) WantSession(t *testing.T, steps [][2]string) {
	t.Helper()
	var out strings.Builder
	machine := interp.NewMachine(interp.Options{Host: interp.Host{Stdout: &out}, REPL: true})
	defer machine.Close()
	session := &frontend.REPL{}
	for _, step := range steps {
		out.Reset()
		u := l.Unit(step[0])
		u.REPL = session
		program, _ := Compile(t, u)
		for _, d := range u.Diags.Sorted() {
			if d.Unfinished {
				d.Message = "unfinished"
			}
			out.WriteString(d.Message)
		}
		if program != nil {
			if failure := machine.Run(t.Context(), interp.Load(program)).Failure; failure != nil {
				out.WriteString(failure.Message)
				machine.Discard(u.Entry)
			} else {
				session.Earlier = append(session.Earlier, u.Entry)
				if u.Checked.ValueType != nil {
					fmt.Fprint(&out, ": ", u.Checked.ValueType)
				}
			}
		}
		if out.String() != step[1] {
			t.Errorf("%s\n got %q\nwant %q", step[0], out.String(), step[1])
		}
	}
}

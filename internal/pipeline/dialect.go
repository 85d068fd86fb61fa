package pipeline

import (
	"fmt"
	"slices"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
)

// CheckDialect returns an error unless some language has a dialect of this name, or it is empty.
func CheckDialect(name string) error {
	if name != "" && !slices.ContainsFunc(Languages, func(l *Language) bool { return l.Dialect == name }) {
		return fmt.Errorf("there is no dialect %s", diag.Quote(name))
	}
	return nil
}

// largestRetried keeps the second reading of a file from doubling a large need for memory.
const largestRetried = 8 << 20

// pointToDialect adds a note to each error that the language's other dialect would not
// report. It finds them by repeating the stage in that dialect, so no rule can be missed.
func (u *Unit) pointToDialect(stage func(*frontend.Request)) {
	l := u.Language
	if l.Dialect == "" || u.Options.Dialect == l.Dialect || u.Diags.Errors() == 0 || len(u.Entry.Text) > largestRetried {
		return
	}
	retry := u.Request
	retry.Options.Dialect, retry.Diags, retry.Index = l.Dialect, &diag.List{}, nil
	stage(&retry)

	// The dialect may word a mistake otherwise, or blame another part of it.
	stillWrong := map[int]bool{}
	for _, d := range retry.Diags.Sorted() {
		if d.Severity == diag.Error && d.At.File == u.Entry {
			stillWrong[u.Entry.LineOf(d.At.Start)] = true
		}
	}
	for _, d := range u.Diags.Sorted() {
		if d.Severity == diag.Error && d.At.File == u.Entry && !stillWrong[u.Entry.LineOf(d.At.Start)] {
			d.Notef(source.Loc{}, "the %s dialect accepts this: choose it with `--dialect %[1]s` or `%s`", l.Dialect, l.Pragma)
		}
	}
}

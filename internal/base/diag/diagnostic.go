// Package diag holds errors and warnings as data, and renders them in one
// place. Phases add to a List and never print.
package diag

import (
	"cmp"
	"fmt"
	"slices"

	"pentaglot/internal/base/source"
)

// Severity says whether a diagnostic refuses the program.
type Severity string

const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// Diagnostic is one message about a program. Messages start in lower case, put
// the user's text in backquotes, and use the language's own terms.
type Diagnostic struct {
	Severity Severity
	At       source.Loc
	Message  string
	Notes    []Note
	Help     string
	// Stack lists the calls in progress at a run-time failure, innermost first.
	Stack []Frame
	// Unfinished marks a syntax error that more text could mend.
	Unfinished bool
}

// Note points at another place that explains a diagnostic.
type Note struct {
	At      source.Loc
	Message string
}

// Frame is a call in progress.
type Frame struct {
	Function string
	At       source.Loc
	// Omitted counts the callers left out between this frame and the next.
	Omitted int
}

// Error returns the first line of the rendered diagnostic.
func (d *Diagnostic) Error() string {
	return fmt.Sprintf("%s: %s: %s", d.At, d.Severity, d.Message)
}

// Notef adds a note.
func (d *Diagnostic) Notef(at source.Loc, format string, args ...any) *Diagnostic {
	d.Notes = append(d.Notes, Note{at, fmt.Sprintf(format, args...)})
	return d
}

// Helpf says how to mend the fault.
func (d *Diagnostic) Helpf(format string, args ...any) *Diagnostic {
	d.Help = fmt.Sprintf(format, args...)
	return d
}

// MaxShown is how many diagnostics one run prints before it only counts them.
const MaxShown = 100

// MaxKept is how many errors a List holds, and how many warnings. A file can have
// a mistake in every byte, which would take a hundred times its size to describe.
const MaxKept = 100_000

// List collects the diagnostics of one program. The zero List is ready to use.
type List struct {
	// Muted drops what is added, while an earlier error leaves it in doubt.
	Muted bool

	items []*Diagnostic
	seen  map[identity]bool

	errors, warnings int
}

type identity struct {
	at      source.Loc
	message string
}

// Errorf adds an error, unless the same one is there already.
func (l *List) Errorf(at source.Loc, format string, args ...any) *Diagnostic {
	return l.Add(&Diagnostic{Severity: Error, At: at, Message: fmt.Sprintf(format, args...)})
}

// Warnf adds a warning, unless the same one is there already.
func (l *List) Warnf(at source.Loc, format string, args ...any) *Diagnostic {
	return l.Add(&Diagnostic{Severity: Warning, At: at, Message: fmt.Sprintf(format, args...)})
}

// Add adds d, unless the same one is there already, and returns it.
func (l *List) Add(d *Diagnostic) *Diagnostic {
	if d.Severity == Error && (l.Muted || l.errors >= MaxKept) {
		l.errors++ // callers compare counts to learn whether a step failed
		return d
	}
	if d.Severity == Warning && (l.Muted || l.warnings >= MaxKept) {
		return d
	}
	id := identity{d.At, d.Message}
	if l.seen[id] {
		return d
	}
	if l.seen == nil {
		l.seen = map[identity]bool{}
	}
	l.seen[id] = true
	l.items = append(l.items, d)
	if d.Severity == Error {
		l.errors++
	} else {
		l.warnings++
	}
	return d
}

// DenyWarnings turns the warnings so far into errors.
func (l *List) DenyWarnings() {
	for _, d := range l.items {
		if d.Severity == Warning {
			d.Severity = Error
			d.Notef(source.Loc{}, "this warning is an error under `--deny-warnings`")
		}
	}
	l.errors, l.warnings = l.errors+l.warnings, 0
}

// Errors counts the errors.
func (l *List) Errors() int { return l.errors }

// Full reports that more would hardly be shown, so costly advice can be spared.
func (l *List) Full() bool { return l.Muted || len(l.items) > MaxShown }

// Sorted returns the diagnostics file by file, in order of position.
func (l *List) Sorted() []*Diagnostic {
	rank := map[*source.File]int{}
	for _, d := range l.items {
		if _, ranked := rank[d.At.File]; !ranked {
			rank[d.At.File] = len(rank)
		}
	}
	return slices.SortedStableFunc(slices.Values(l.items), func(a, b *Diagnostic) int {
		return cmp.Or(cmp.Compare(rank[a.At.File], rank[b.At.File]), cmp.Compare(a.At.Start, b.At.Start))
	})
}

// Refuses reports whether any of the diagnostics is an error.
func Refuses(all []*Diagnostic) bool {
	return slices.ContainsFunc(all, func(d *Diagnostic) bool { return d.Severity == Error })
}

// Shown returns the diagnostics to print: at most MaxShown, and if there are
// more, the errors first, as warnings must not crowd out the reason for a refusal.
func Shown(all []*Diagnostic) []*Diagnostic {
	if len(all) > MaxShown && Refuses(all) {
		all = slices.DeleteFunc(slices.Clone(all), func(d *Diagnostic) bool { return d.Severity != Error })
	}
	return all[:min(len(all), MaxShown)]
}

package pentaglot

import (
	"fmt"
	"strings"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
)

// Position is a place in a program. Lines and columns count from 1, and a column
// counts characters.
type Position struct {
	File         string
	Line, Column int
}

// String returns FILE:LINE:COL.
func (p Position) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }

// Diagnostic is one error or warning. Its wording may improve between releases.
type Diagnostic struct {
	Position Position
	Message  string
	Warning  bool
	// Stack lists the calls in progress at a run-time failure, innermost first.
	// The middle of a deep one is left out.
	Stack []Frame
}

// Frame is a call in progress.
type Frame struct {
	Function string
	Position Position
}

// Error is why a program was refused, or failed while it ran.
type Error struct {
	// Diagnostics holds at least one error, and at most 100 entries.
	Diagnostics []Diagnostic

	report string
	cause  error
}

// Error returns the report that the command prints, source lines included.
func (e *Error) Error() string { return e.report }

// Unwrap returns what stopped a run from outside: the error of its context, its input
// or its output.
func (e *Error) Unwrap() error { return e.cause }

func newError(cause error, all ...*diag.Diagnostic) *Error {
	return &Error{diagnostics(all), strings.TrimSuffix(diag.Style{}.Render(all...), "\n"), cause}
}

func diagnostics(all []*diag.Diagnostic) []Diagnostic {
	var converted []Diagnostic
	for _, d := range diag.Shown(all) {
		one := Diagnostic{Position: position(d.At), Message: d.Message, Warning: d.Severity == diag.Warning}
		for _, frame := range d.Stack {
			one.Stack = append(one.Stack, Frame{frame.Function, position(frame.At)})
		}
		converted = append(converted, one)
	}
	return converted
}

func position(at source.Loc) Position {
	if at.File == nil {
		return Position{}
	}
	line, column := at.File.Position(at.Start)
	return Position{at.File.Name, line, column}
}

package diag

import (
	"fmt"
	"strings"

	"pentaglot/internal/base/source"
)

// Style says how diagnostics are rendered. The zero Style is plain text.
type Style struct {
	Colour bool
}

const (
	bold   = "1"
	red    = "1;31"
	yellow = "1;33"
	cyan   = "1;36"
)

// Render returns the text of diagnostics. Past MaxShown it gives only a count.
func (s Style) Render(all ...*Diagnostic) string {
	shown := Shown(all)
	var b strings.Builder
	for _, d := range shown {
		s.render(&b, d)
	}
	if len(all) >= MaxKept {
		fmt.Fprintf(&b, "and at least %d more, not shown\n", len(all)-len(shown))
	} else if len(shown) < len(all) {
		fmt.Fprintf(&b, "and %d more, not shown (%d in all)\n", len(all)-len(shown), len(all))
	}
	return b.String()
}

func (s Style) render(b *strings.Builder, d *Diagnostic) {
	colour := red
	if d.Severity == Warning {
		colour = yellow
	}
	s.message(b, d.At, string(d.Severity), colour, d.Message)
	for _, note := range d.Notes {
		s.message(b, note.At, "note", cyan, note.Message)
	}
	if d.Help != "" {
		fmt.Fprintf(b, "  %s %s\n", s.paint(cyan, "help:"), d.Help)
	}
	if len(d.Stack) > 0 {
		b.WriteString("  call stack, innermost first:\n")
	}
	for _, frame := range d.Stack {
		fmt.Fprintf(b, "    %s at %s\n", frame.Function, frame.At)
		if frame.Omitted > 0 {
			fmt.Fprintf(b, "    … %s …\n", Count(frame.Omitted, "more call"))
		}
	}
}

func (s Style) message(b *strings.Builder, at source.Loc, label, colour, text string) {
	if at.File == nil && label == "note" {
		fmt.Fprintf(b, "  %s %s\n", s.paint(colour, "note:"), text)
		return
	}
	fmt.Fprintf(b, "%s %s %s\n", s.paint(bold, at.String()+":"), s.paint(colour, label+":"), text)
	if at.File != nil && at.File.Text != "" {
		e := ExcerptAt(at)
		fmt.Fprintf(b, "%s\n%*s| %*s%s\n", e.Line, e.Gutter, "", e.Indent, "", s.paint(colour, strings.Repeat("^", e.Width)))
	}
}

func (s Style) paint(colour, text string) string {
	if !s.Colour {
		return text
	}
	return "\x1b[" + colour + "m" + text + "\x1b[0m"
}

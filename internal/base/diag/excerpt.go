package diag

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"pentaglot/internal/base/source"
)

// Excerpt is a source line and the part of it to underline. Native executables
// embed excerpts, so that their failures look like the interpreter's.
type Excerpt struct {
	// Line is the gutter and the text: "   12 | let x = y".
	Line string
	// Gutter is the number of blanks before the bar of the underline's row.
	Gutter int
	// Indent and Width place the carets, in terminal cells after "| ".
	Indent, Width int
}

// excerptReach is how many bytes of a long line are shown on each side of a fault.
const excerptReach = 100

// ExcerptAt returns the excerpt for a place in a file.
func ExcerptAt(at source.Loc) Excerpt {
	number := at.File.LineOf(at.Start)
	line := at.File.Line(number)
	text := at.File.Slice(line)
	start, end := at.Start-line.Start, min(max(at.End, at.Start), line.End)-line.Start

	from, to, prefix, suffix := 0, len(text), "", ""
	if start > excerptReach {
		from, prefix = runeStart(text, start-excerptReach/2), "…"
	}
	if to-start > excerptReach {
		to, suffix = max(start, runeStart(text, start+excerptReach)), "…"
	}
	gutter := fmt.Sprintf("%5d ", number)
	before := prefix + printable(text[from:start])
	return Excerpt{
		Line:   strings.TrimRight(gutter+"| "+before+printable(text[start:to])+suffix, " "),
		Gutter: len(gutter),
		Indent: cells(before),
		Width:  max(1, cells(printable(text[start:min(end, to)]))),
	}
}

// printable keeps control characters in a program from acting on the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return unicode.ReplacementChar
		}
		return r
	}, strings.ReplaceAll(strings.ReplaceAll(text, "\t", "    "), "\n", `\n`))
}

func cells(text string) int {
	n := 0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case r >= 0x300 && unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}

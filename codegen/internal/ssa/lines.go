package ssa

import (
	"fmt"
	"strings"
	"unicode"

	"pentaglot/internal/base/source"
)

// longestQuote is how many bytes of a source line a comment shows.
const longestQuote = 100

// Lines makes the comments that quote the source in a listing. The zero value is ready.
type Lines struct {
	file       *source.File
	start, end int // of the line last quoted
}

// Next returns "FILE:LINE: TEXT", safe in a comment that runs to the end of a line.
// It returns "" for no place, and for a place on the line that it last quoted.
func (l *Lines) Next(at source.Loc) string {
	if at.File == nil || at.File == l.file && l.start <= at.Start && at.Start <= l.end {
		return ""
	}
	number := at.File.LineOf(at.Start)
	line := at.File.Line(number)
	*l = Lines{at.File, line.Start, line.End}
	text := strings.TrimSpace(at.File.Slice(line))
	if len(text) > longestQuote {
		text = strings.ToValidUTF8(text[:longestQuote], "") + "..."
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return ' '
	}, fmt.Sprintf("%s:%d: %s", at.File.Name, number, text))
}

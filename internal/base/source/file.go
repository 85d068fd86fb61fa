// Package source reads program text. One loader serves every language: it
// enforces the size limit, decodes what editors save, and gives scanners plain
// UTF-8 with LF line ends. Start with Decode or a Loader.
package source

import (
	"fmt"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"

	"pentaglot/ast"
)

// File is decoded program text. It is safe for concurrent use.
type File struct {
	Name string
	Text string
	// Start is where scanning begins: past a first line that starts with "#!".
	Start int
	// Saved says how the text was stored, so that it can be written back alike.
	Saved Encoding
	// Bundled marks a library that is embedded in the binary.
	Bundled bool

	indexLines sync.Once
	lineStarts []int
	// milestones holds the offset of every charactersPerMilestone-th character, so
	// that a column on a huge line is as quick to find as any.
	indexCharacters sync.Once
	milestones      []int
}

// Loc is a span of a file. The zero Loc is nowhere.
type Loc struct {
	File *File
	ast.Span
}

// At returns the place of a node, or a span, of f.
func (f *File) At(n ast.Node) Loc { return Loc{f, n.Bounds()} }

// Slice returns the text of a node, or a span, of f.
func (f *File) Slice(n ast.Node) string {
	s := n.Bounds()
	return f.Text[s.Start:s.End]
}

func (f *File) lines() []int {
	f.indexLines.Do(func() {
		f.lineStarts = make([]int, 1, strings.Count(f.Text, "\n")+1)
		for i := range len(f.Text) {
			if f.Text[i] == '\n' {
				f.lineStarts = append(f.lineStarts, i+1)
			}
		}
	})
	return f.lineStarts
}

// LineCount counts the lines, including an empty one after a final line end.
func (f *File) LineCount() int { return len(f.lines()) }

// LineOf returns the number, from 1, of the line that holds offset.
func (f *File) LineOf(offset int) int { return sort.SearchInts(f.lines(), offset+1) }

// Line returns the span of a line without its line end.
func (f *File) Line(number int) ast.Span {
	starts := f.lines()
	if number >= len(starts) {
		return ast.Span{Start: starts[len(starts)-1], End: len(f.Text)}
	}
	return ast.Span{Start: starts[number-1], End: starts[number] - 1}
}

// Position returns the line and column of offset. Both count from 1, and a
// column counts characters.
func (f *File) Position(offset int) (line, column int) {
	line = f.LineOf(offset)
	start := f.Line(line).Start
	if offset-start > 2*charactersPerMilestone {
		return line, f.charactersBefore(offset) - f.charactersBefore(start) + 1
	}
	return line, utf8.RuneCountInString(f.Text[start:offset]) + 1
}

const charactersPerMilestone = 128

func (f *File) charactersBefore(offset int) int {
	f.indexCharacters.Do(func() {
		count := 0
		for i := range f.Text {
			if count%charactersPerMilestone == 0 {
				f.milestones = append(f.milestones, i)
			}
			count++
		}
	})
	last := sort.SearchInts(f.milestones, offset+1) - 1
	return last*charactersPerMilestone + utf8.RuneCountInString(f.Text[f.milestones[last]:offset])
}

// Offset is the inverse of Position.
func (f *File) Offset(line, column int) (offset int, ok bool) {
	if line < 1 || line > f.LineCount() || column < 1 {
		return 0, false
	}
	span := f.Line(line)
	for i := range f.Slice(span) {
		if column--; column == 0 {
			return span.Start + i, true
		}
	}
	return span.End, column == 1
}

// IsBundled reports whether l is in a library that is embedded in the binary.
func (l Loc) IsBundled() bool { return l.File != nil && l.File.Bundled }

// String returns FILE:LINE:COL.
func (l Loc) String() string {
	if l.File == nil {
		return "pentaglot"
	}
	line, column := l.File.Position(l.Start)
	return fmt.Sprintf("%s:%d:%d", l.File.Name, line, column)
}

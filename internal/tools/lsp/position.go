package lsp

import (
	"unicode/utf16"

	"go.lsp.dev/protocol"

	"pentaglot/internal/base/source"
)

// The protocol counts lines from 0, and columns in UTF-16 units.

func units(text string) uint32 {
	n := 0
	for _, r := range text {
		n += utf16.RuneLen(r)
	}
	return uint32(n)
}

func positionOf(file *source.File, offset int) protocol.Position {
	line := file.LineOf(offset)
	return protocol.Position{Line: uint32(line - 1), Character: units(file.Text[file.Line(line).Start:offset])}
}

func rangeOf(at source.Loc) protocol.Range {
	return protocol.Range{Start: positionOf(at.File, at.Start), End: positionOf(at.File, max(at.Start, at.End))}
}

// offsetOf clamps a position that is past the end of its line or of the file.
func offsetOf(file *source.File, p protocol.Position) int {
	if int(p.Line) >= file.LineCount() {
		return len(file.Text)
	}
	line, column := file.Line(int(p.Line)+1), 0
	for i, r := range file.Slice(line) {
		column += utf16.RuneLen(r)
		if column > int(p.Character) {
			return line.Start + i
		}
	}
	return line.End
}

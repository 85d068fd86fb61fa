package source

import (
	"strings"
	"testing"
)

func TestColumnsOnALongLine(t *testing.T) {
	const first = "é\n"
	f := &File{Text: first + strings.Repeat("a→😀\x80", 300)}
	want := 0
	for offset := range f.Text[len(first):] + "$" {
		want++
		if line, column := f.Position(len(first) + offset); line != 2 || column != want {
			t.Fatalf("offset %d is at %d:%d, not 2:%d", offset, line, column, want)
		}
	}
}

package source

import (
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"pentaglot/internal/testing/seeded"
)

func TestEveryEncodingReadsAndWritesAlike(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		text := "a\n" + rapid.StringOf(rapid.RuneFrom([]rune("ab \né😀"))).Draw(t, "text")
		saved := Encoding{
			rapid.SampledFrom([]string{"", markUTF8, markUTF16LE, markUTF16BE}).Draw(t, "mark"),
			rapid.SampledFrom([]string{"", "\r\n", "\r"}).Draw(t, "line end"),
		}
		file, err := Decode("f", saved.Encode(text))
		if err != nil || file.Text != text || file.Saved != saved {
			t.Fatalf("got %q saved as %q, error %v", file.Text, file.Saved.Mark, err)
		}
		for offset := range text {
			if back, ok := file.Offset(file.Position(offset)); !ok || back != offset {
				t.Fatalf("offset %d comes back as %d", offset, back)
			}
		}
	})
}

func TestDamagedUTF16StaysVisible(t *testing.T) {
	if file, _ := Decode("f", []byte(markUTF16LE+"a\x00\x00\xd8b\x00c")); file.Text != "a\xffb\xff" {
		t.Errorf("got %q", file.Text)
	}
}

func TestSizeLimit(t *testing.T) {
	if _, err := Read("f", strings.NewReader(strings.Repeat(" ", MaxSize))); err != nil {
		t.Error(err)
	}
	if _, err := Read("f", endless{}); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

type endless struct{}

func (endless) Read(buffer []byte) (int, error) { return len(buffer), nil }

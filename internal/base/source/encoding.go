package source

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// MaxSize is the most bytes that one source file may hold.
const MaxSize = 16 << 20

// ErrTooLarge refuses a file of more than MaxSize bytes.
var ErrTooLarge = errors.New("the file is larger than the limit of 16 MiB")

// Encoding is how text was stored.
type Encoding struct {
	Mark    string // the byte-order mark, if any
	LineEnd string // "\r\n" or "\r"; empty for "\n"
}

const (
	markUTF8    = "\xef\xbb\xbf"
	markUTF16LE = "\xff\xfe"
	markUTF16BE = "\xfe\xff"
)

// Decode makes a File of stored bytes. Bytes that are not UTF-8 are kept for
// the scanner to refuse, because a Toy comment may hold any.
func Decode(name string, data []byte) (*File, error) {
	if len(data) > MaxSize {
		return nil, ErrTooLarge
	}
	f := &File{Name: name}
	for _, mark := range []string{markUTF8, markUTF16LE, markUTF16BE} {
		if rest, found := bytes.CutPrefix(data, []byte(mark)); found {
			f.Saved.Mark, data = mark, rest
			break
		}
	}
	if order := f.Saved.utf16Order(); order != nil {
		data = fromUTF16(data, order)
	}
	f.Saved.LineEnd = lineEndOf(data)
	f.Text = strings.ReplaceAll(string(data), cmp.Or(f.Saved.LineEnd, "\r\n"), "\n")
	if strings.HasPrefix(f.Text, "#!") {
		line, _, _ := strings.Cut(f.Text, "\n")
		f.Start = len(line)
	}
	return f, nil
}

// lineEndOf goes by the first LF. A lone CR ends a line only in a file that has no LF.
func lineEndOf(data []byte) string {
	switch first := bytes.IndexByte(data, '\n'); {
	case first > 0 && data[first-1] == '\r':
		return "\r\n"
	case first < 0 && bytes.IndexByte(data, '\r') >= 0:
		return "\r"
	}
	return ""
}

// Bundle makes a File of a library that is embedded in the binary.
func Bundle(name, text string) *File { return &File{Name: name, Text: text, Bundled: true} }

// Encode returns text as e stores it.
func (e Encoding) Encode(text string) []byte {
	if e.LineEnd != "" {
		text = strings.ReplaceAll(text, "\n", e.LineEnd)
	}
	data := []byte(e.Mark)
	order := e.utf16Order()
	if order == nil {
		return append(data, text...)
	}
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return data
}

type byteOrder interface {
	binary.ByteOrder
	binary.AppendByteOrder
}

func (e Encoding) utf16Order() byteOrder {
	switch e.Mark {
	case markUTF16LE:
		return binary.LittleEndian
	case markUTF16BE:
		return binary.BigEndian
	}
	return nil
}

// fromUTF16 turns a damaged unit into a byte that is not UTF-8, so that it is
// reported in place. Library decoders would silently substitute U+FFFD.
func fromUTF16(data []byte, order byteOrder) []byte {
	const damaged = 0xff
	text := make([]byte, 0, len(data)/2)
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) && len(data) >= 4 {
			if pair := utf16.DecodeRune(r, rune(order.Uint16(data[2:]))); pair != utf8.RuneError {
				r, data = pair, data[2:]
			}
		}
		if utf16.IsSurrogate(r) {
			text = append(text, damaged)
		} else {
			text = utf8.AppendRune(text, r)
		}
	}
	if len(data) > 0 {
		text = append(text, damaged)
	}
	return text
}

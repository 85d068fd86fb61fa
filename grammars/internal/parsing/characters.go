package parsing

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// lookalike names a character that word processors put in place of a plain one.
func lookalike(r rune) (name, instead string) {
	switch r {
	case '“', '”', '„':
		return "curly double quote", "a straight quote, `\"`,"
	case '‘', '’':
		return "curly single quote", "a straight quote, `'`,"
	case '\u00a0', '\u202f':
		return "no-break space", "an ordinary space"
	case '\u200b', '\u2060', '\ufeff':
		return "zero-width space", "nothing"
	case '–', '—', '−':
		return "dash", "a hyphen, `-`,"
	case '→':
		return "arrow", "`->`"
	case '×':
		return "multiplication sign", "`*`"
	case '…':
		return "ellipsis", "plain dots"
	}
	if r >= utf8.RuneSelf && unicode.IsSpace(r) {
		return "typographic space", "an ordinary space"
	}
	return "", ""
}

func (s *Scanner) unexpectedCharacter() {
	start := s.Pos
	r, size := utf8.DecodeRuneInString(s.Rest())
	if r == 0 || r == utf8.RuneError && size == 1 {
		s.refuseEncoding(start)
		return
	}
	s.Pos += size
	name, instead := lookalike(r)
	switch {
	case name != "":
		s.skipCurlyQuoted(r)
		s.Refuse(start, "unexpected %s %#U: type %s instead", name, r, instead)
	case r >= utf8.RuneSelf && unicode.IsLetter(r):
		s.Skip(func(c byte) bool { return c >= utf8.RuneSelf || IsWordPart(c) })
		s.Refuse(start, "unexpected character %#U", r).Helpf("names hold only ASCII letters, digits and `_`")
	case r < utf8.RuneSelf && unicode.IsPrint(r):
		s.Refuse(start, "unexpected character `%c`", r)
	default:
		s.Refuse(start, "unexpected character %#U", r)
	}
}

// skipCurlyQuoted makes a pair of curly quotes one mistake.
func (s *Scanner) skipCurlyQuoted(opening rune) {
	const reach = 1000
	if opening != '“' && opening != '‘' {
		return
	}
	closing := string(opening + 1)
	line, _, _ := strings.Cut(s.Rest()[:min(reach, len(s.Rest()))], "\n")
	if i := strings.Index(line, closing); i >= 0 {
		s.Pos += i + len(closing)
	}
}

// refuseEncoding gives up on the rest of the file, where every message would be noise.
func (s *Scanner) refuseEncoding(offset int) {
	s.Pos = offset + 1
	s.Refuse(offset, "the file is not UTF-8 text: it has the byte 0x%02X here", s.File.Text[offset]).
		Helpf("save it as UTF-8")
	s.Pos = len(s.File.Text)
}

func firstInvalidByte(text string) int {
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)) {
			return i
		}
	}
	return len(text)
}

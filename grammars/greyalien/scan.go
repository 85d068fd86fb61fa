package greyalien

import (
	"strings"

	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
)

var lexicon = &parsing.Lexicon{
	Keywords: []string{
		"module", "import", "export", "as", "fn", "let", "set", "return", "if", "else",
		"while", "match", "enum", "for", "in", "by", "break", "continue", "true", "false",
	},
	Punctuation: []string{"(", ")", "[", "]", "{", "}", ",", ";", ":", ".", "..", "..=", "=", "=>", "->", "!"},
	Operators:   precedence.Operators(),
	Next:        scanToken,
}

// scan takes a lone CR as a line end. A file that has one is replaced by a copy
// with the same offsets, so that line numbers count it too.
func scan(file *source.File, diags *diag.List) *parsing.Scanner {
	if strings.Contains(file.Text, "\r") {
		text := strings.ReplaceAll(file.Text, "\r", "\n")
		start := min(file.Start, strings.IndexByte(text, '\n'))
		file = &source.File{Name: file.Name, Text: text, Start: start, Saved: file.Saved}
	}
	return lexicon.Scan(file, diags)
}

func scanToken(s *parsing.Scanner) {
	switch c, start := s.Peek(0), s.Pos; {
	case parsing.IsWordStart(c):
		s.Word()
	case parsing.IsDigit(c):
		s.Run(parsing.Int, parsing.IsDigit)
	case c == '"':
		if s.Quoted(start, "string") {
			s.Emit(parsing.String, start)
		}
	case s.At("//"):
		s.LineComment()
	case s.AtForeignComment():
		s.ForeignComment("//")
	case c == '%':
		s.Pos++
		s.Refuse(start, "unexpected character `%%`").Helpf("there is no remainder operator: write `a - a / b * b`")
	case c == '\'':
		s.Pos++
		s.Skip(func(c byte) bool { return parsing.IsWordPart(c) || c == ' ' })
		if s.At("'") {
			s.Pos++
		}
		s.Refuse(start, "unexpected character `'`").Helpf("strings stand in double quotes")
	default:
		s.Symbol()
	}
}

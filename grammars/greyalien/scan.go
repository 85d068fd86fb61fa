package greyalien

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"pentaglot/ast"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
)

var precedence = parsing.Precedence{{"||"}, {"&&"}, {"==", "!="}, {"<", "<=", ">", ">="}, {"+", "-"}, {"*", "/"}}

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
		file = &source.File{Name: file.Name, Text: text, Start: min(file.Start, strings.IndexByte(text, '\n')), Saved: file.Saved}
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

// unquote decodes a string literal, and reports its faulty escapes.
func unquote(s *parsing.Scanner, literal ast.Span) string {
	rest := s.File.Text[literal.Start+1 : literal.End-1]
	if !strings.Contains(rest, `\`) {
		return rest
	}
	var value strings.Builder
	for {
		i := strings.IndexByte(rest, '\\')
		if i < 0 {
			return value.String() + rest
		}
		text, size, fault := escape(rest[i:])
		if fault != "" {
			start := literal.End - 1 - len(rest) + i
			s.Errorf(ast.Span{Start: start, End: start + size}, "invalid escape: %s", fault)
		}
		value.WriteString(rest[:i])
		value.WriteString(text)
		rest = rest[i+size:]
	}
}

// escape decodes the escape that text starts with, which is size bytes long.
func escape(text string) (value string, size int, fault string) {
	const letters, meanings = `\"'abfnrtv`, "\\\"'\a\b\f\n\r\t\v"
	c := text[1]
	if i := strings.IndexByte(letters, c); i >= 0 {
		return meanings[i : i+1], 2, ""
	}
	switch {
	case isOctalDigit(c):
		digits := leading(text[1:], 3, isOctalDigit)
		code, _ := strconv.ParseUint(digits, 8, 32)
		return string(rune(code)), 1 + len(digits), ""
	case c == 'x':
		return hexEscape(text, 2)
	case c == 'u':
		return hexEscape(text, 4)
	case c == 'U':
		return hexEscape(text, 8)
	case c == 'N':
		return "", 2, "`\\N` is not supported; give the code point with `\\u`"
	case c == '\n':
		return "", 1, "`\\` cannot stand before a line break"
	}
	return `\`, 1, ""
}

func hexEscape(text string, length int) (value string, size int, fault string) {
	digits := leading(text[2:], length, parsing.IsHexDigit)
	size = 2 + len(digits)
	switch code, _ := strconv.ParseUint(digits, 16, 32); {
	case len(digits) < length:
		fault = diag.Quote(text[:2]) + " needs " + diag.Count(length, "hexadecimal digit")
	case code > unicode.MaxRune:
		fault = diag.Quote(text[:size]) + " is past the last code point, 10FFFF"
	case utf16.IsSurrogate(rune(code)):
		fault = diag.Quote(text[:size]) + " is a surrogate, not a character"
	default:
		value = string(rune(code))
	}
	return value, size, fault
}

func isOctalDigit(c byte) bool { return '0' <= c && c <= '7' }

// leading returns the bytes at the start of text that match, up to a number.
func leading(text string, most int, matches func(byte) bool) string {
	n := 0
	for n < min(most, len(text)) && matches(text[n]) {
		n++
	}
	return text[:n]
}

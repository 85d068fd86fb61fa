package greyalien

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
)

// literal is a token that is both an expression and a pattern.
type literal interface {
	greyalien.Expr
	greyalien.Pattern
}

func (b builder) literal(t lexer.Token) literal {
	span := parsing.SpanOf(t)
	switch t.Type {
	case parsing.Int:
		return &greyalien.Int{Span: span, Digits: t.Value}
	case parsing.String:
		return &greyalien.String{Span: span, Value: b.unquote(span)}
	}
	return &greyalien.Bool{Span: span, Value: t.Value == "true"}
}

// unquote decodes a string literal, and reports its faulty escapes.
func (b builder) unquote(literal ast.Span) string {
	rest := b.File.Text[literal.Start+1 : literal.End-1]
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
			b.Errorf(ast.Span{Start: start, End: start + size}, "invalid escape: %s", fault)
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

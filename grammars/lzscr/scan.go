package lzscr

import (
	"strings"
	"unicode/utf8"

	"pentaglot/grammars/internal/parsing"
)

const (
	member parsing.Class = parsing.FirstOwnClass + iota // .name
	tyVar
	hole
	groupAhead
	bindingAhead
	patternAhead
)

var lexicon = &parsing.Lexicon{
	Classes: map[string]parsing.Class{
		"Member": member, "TyVar": tyVar, "Hole": hole,
		"GroupAhead": groupAhead, "BindingAhead": bindingAhead, "PatternAhead": patternAhead,
	},
	Punctuation: strings.Fields(`( ) [ ] { } .{ %{ , ; ~ ! \ = -> <- @ ^ .. _`),
	Operators:   append(precedence.Operators(), "|"),
	Next:        scanToken,
}

func scanToken(s *parsing.Scanner) {
	switch c, next := s.Peek(0), s.Peek(1); {
	case parsing.IsWordStart(c) && (c != '_' || parsing.IsWordPart(next)):
		s.Word()
	case parsing.IsDigit(c), c == '.' && parsing.IsDigit(next):
		scanNumber(s)
	case c == '.' && parsing.IsWordStart(next):
		scanMarkedName(s, member)
	case c == '%' && parsing.IsWordStart(next):
		scanMarkedName(s, tyVar)
	case c == '?':
		scanMarkedName(s, hole)
	case c == '"':
		if start := s.Pos; s.Quoted(start, "string") {
			s.Emit(parsing.String, start)
		}
	case c == '\'':
		scanQuote(s)
	case c == '#':
		s.LineComment()
	case c == '{' && next == '-':
		scanBlockComment(s)
	case c == '%' && next != '{':
		s.Pos++
		s.Refuse(s.Pos-1, "unexpected character `%%`").
			Helpf("there is no remainder operator: write `~a - ~a / ~b * ~b`")
	case c == '&':
		start := s.Pos
		s.Skip(func(c byte) bool { return c == '&' })
		s.Refuse(start, "unexpected character `&`").
			Helpf("write `~and a b`, or `~if a b False` to evaluate b only if a holds")
	default:
		s.Symbol()
	}
}

func scanMarkedName(s *parsing.Scanner, class parsing.Class) {
	start := s.Pos
	if s.Pos++; parsing.IsWordStart(s.Peek(0)) {
		s.Skip(parsing.IsWordPart)
	}
	s.Emit(class, start)
}

// digitsOf returns a test for the digits of a base, and `_`.
func digitsOf(base int) func(byte) bool {
	return func(c byte) bool {
		return c == '_' || base == 16 && parsing.IsHexDigit(c) || parsing.IsDigit(c) && int(c-'0') < base
	}
}

// baseOf returns the base that the start of a number announces.
func baseOf(text string) int {
	switch text[:min(2, len(text))] {
	case "0x":
		return 16
	case "0o":
		return 8
	case "0b":
		return 2
	}
	return 10
}

func scanNumber(s *parsing.Scanner) {
	start, class := s.Pos, parsing.Int
	if base := baseOf(s.Rest()); base != 10 {
		s.Pos += 2
		s.Skip(digitsOf(base))
		s.Emit(class, start)
		return
	}
	s.Skip(digitsOf(10))
	if s.Peek(0) == '.' {
		class = parsing.Float
		if s.Pos++; parsing.IsDigit(s.Peek(0)) {
			s.Skip(digitsOf(10))
		}
	}
	marker := 1
	if s.Peek(1) == '+' || s.Peek(1) == '-' {
		marker++
	}
	if s.Peek(0)|0x20 == 'e' && parsing.IsDigit(s.Peek(marker)) {
		class = parsing.Float
		s.Pos += marker
		s.Skip(digitsOf(10))
	}
	s.Emit(class, start)
}

// scanQuote scans a character if there is one, and otherwise a type variable.
func scanQuote(s *parsing.Scanner) {
	start := s.Pos
	if size := charLength(s.Rest()[1:]); size > 0 && s.Peek(1+size) == '\'' {
		s.Pos += size + 2
		s.Emit(parsing.Char, start)
		return
	}
	if parsing.IsWordStart(s.Peek(1)) {
		scanMarkedName(s, tyVar)
		if s.Peek(0) != '\'' || charLength(s.Rest()[1:]) > 0 && parsing.IsWordStart(s.Peek(1)) {
			return
		}
		s.Lexemes = s.Lexemes[:len(s.Lexemes)-1]
	} else {
		s.Pos++
		s.Skip(func(c byte) bool { return c != '\'' && c != '\n' })
	}
	if s.Peek(0) == '\'' {
		s.Pos++
	}
	s.Refuse(start, "a character literal is one character between single quotes").
		Helpf("write a string between double quotes")
}

// charLength measures the character or escape that text starts with.
func charLength(text string) int {
	if rest, found := strings.CutPrefix(text, `\u{`); found {
		if digits := hexDigits(rest); digits > 0 && strings.HasPrefix(rest[digits:], "}") {
			return len(`\u{}`) + digits
		}
	}
	escaped, found := strings.CutPrefix(text, `\`)
	r, size := utf8.DecodeRuneInString(escaped)
	switch {
	case found:
		return size + 1
	case r == '\'':
		return 0
	}
	return size
}

func hexDigits(text string) (count int) {
	for count < len(text) && parsing.IsHexDigit(text[count]) {
		count++
	}
	return count
}

func scanBlockComment(s *parsing.Scanner) {
	start := s.Pos
	for depth := 0; !s.AtEnd(); {
		switch {
		case s.At("{-"):
			s.Pos += 2
			depth++
		case s.At("-}"):
			s.Pos += 2
			if depth--; depth == 0 {
				s.Comment(start)
				return
			}
		default:
			s.Pos++
		}
	}
	s.Unclosed(start, "comment")
}

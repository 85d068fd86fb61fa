package taytsh

import (
	"unicode/utf8"

	"pentaglot/grammars/internal/parsing"
)

const (
	byteClass = parsing.FirstOwnClass + iota
	bytesClass
	softKeywordClass
)

var lexicon = &parsing.Lexicon{
	Classes: map[string]parsing.Class{"Byte": byteClass, "Bytes": bytesClass, "SoftKeyword": softKeywordClass},
	Keywords: []string{
		"bool", "break", "byte", "bytes", "case", "catch", "continue", "default", "else", "enum", "false", "finally",
		"float", "fn", "for", "if", "in", "int", "interface", "let", "list", "map", "match", "nil", "obj", "range",
		"return", "rune", "self", "set", "string", "struct", "throw", "true", "try", "void", "while",
	},
	Punctuation: []string{
		"(", ")", "[", "]", "{", "}", ",", ":", ".", "?", "!", "~", "->", "=>", "@", "@@",
		"=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=",
	},
	Operators: precedence.Operators(),
	Next:      scanToken,
}

func scanToken(s *parsing.Scanner) {
	switch start, c := s.Pos, s.Peek(0); {
	case s.At(`b"`):
		s.Pos++
		if s.Quoted(start, "bytes literal") {
			s.Emit(bytesClass, start)
		}
	case parsing.IsWordStart(c):
		s.Word()
	case parsing.IsDigit(c):
		scanNumber(s)
	case c == '"':
		if s.Quoted(start, "string") {
			s.Emit(parsing.String, start)
		}
	case c == '\'':
		scanRune(s)
	case s.At("--"):
		s.LineComment()
	case s.AtForeignComment():
		s.ForeignComment("--")
	case c == ';':
		s.Pos++
		s.Errorf(s.Since(start), "unexpected character `;`").Helpf("statements need no separator: remove it")
	default:
		s.Symbol()
	}
}

func scanNumber(s *parsing.Scanner) {
	start := s.Pos
	if n := len(s.Lexemes); n > 0 && s.Text(s.Lexemes[n-1]) == "." {
		s.Run(parsing.Int, parsing.IsDigit) // so that pair.0.1 is two accesses
		return
	}
	if s.At("0x") || s.At("0X") {
		s.Pos += 2
		if s.Skip(parsing.IsHexDigit) == 2 {
			s.Emit(byteClass, start)
			return
		}
		s.Skip(parsing.IsWordPart)
		s.Refuse(start, "a hex literal has exactly two digits").
			Helpf("hex literals are bytes; write other numbers in decimal")
		return
	}
	class := parsing.Int
	s.Skip(parsing.IsDigit)
	if s.Peek(0) == '.' && parsing.IsDigit(s.Peek(1)) {
		class = parsing.Float
		s.Pos++
		s.Skip(parsing.IsDigit)
	}
	if s.Peek(0) == 'e' || s.Peek(0) == 'E' {
		class = parsing.Float
		if s.Pos++; s.Peek(0) == '+' || s.Peek(0) == '-' {
			s.Pos++
		}
		if s.Skip(parsing.IsDigit) == 0 {
			s.Refuse(start, "the exponent of this number has no digits")
			return
		}
	}
	s.Emit(class, start)
}

// scanRune looks no further than the line for the closing quote, unless the rune is the line end.
func scanRune(s *parsing.Scanner) {
	start := s.Pos
	s.Pos++
	if s.At("\n'") {
		s.Pos++
	}
	for ; !s.AtEnd() && s.Peek(0) != '\n'; s.Pos++ {
		if s.Peek(0) == '\'' {
			s.Pos++
			s.Emit(parsing.Char, start)
			return
		}
		if s.Peek(0) == '\\' && s.Peek(1) != 0 && s.Peek(1) < utf8.RuneSelf {
			s.Pos++
		}
	}
	s.Refuse(start, "this rune literal is never closed")
}

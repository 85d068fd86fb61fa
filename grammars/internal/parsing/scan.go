package parsing

import (
	"slices"
	"strings"
	"unicode/utf8"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
)

// Scanner is a position in a file and what has been scanned before it.
type Scanner struct {
	File     *source.File
	Diags    *diag.List
	Pos      int
	Lexemes  []Lexeme
	Comments []ast.Comment
	// Dialect is for Syntax.Scan to set, in a language that has one.
	Dialect string

	lexicon *Lexicon
}

// Scan divides a file into tokens and comments.
func (l *Lexicon) Scan(file *source.File, diags *diag.List) *Scanner {
	l.prepare.Do(l.buildTables)
	s := &Scanner{File: file, Diags: diags, Pos: file.Start, lexicon: l}
	if !l.AnyBytesInComments && !utf8.ValidString(file.Text) {
		s.refuseEncoding(firstInvalidByte(file.Text))
		return s
	}
	// Few files have more tokens than this, and room that is never written costs little.
	s.Lexemes = make([]Lexeme, 0, (len(file.Text)-file.Start)/2)
	for s.Skip(isBlank); !s.AtEnd(); s.Skip(isBlank) {
		l.Next(s)
	}
	return s
}

func isBlank(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

// IsDigit reports whether c is an ASCII digit.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// IsHexDigit reports whether c is a hexadecimal digit of either case.
func IsHexDigit(c byte) bool { return IsDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'f' }

// IsWordStart reports whether c is an ASCII letter or an underscore.
func IsWordStart(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' }

// IsWordPart reports whether c may continue a name.
func IsWordPart(c byte) bool { return IsWordStart(c) || IsDigit(c) }

// AtEnd reports whether the whole file is consumed.
func (s *Scanner) AtEnd() bool { return s.Pos >= len(s.File.Text) }

// Rest returns the text from the position on.
func (s *Scanner) Rest() string { return s.File.Text[s.Pos:] }

// Peek returns the byte that is ahead of the position by so many, or 0 past the end.
func (s *Scanner) Peek(ahead int) byte {
	if s.Pos+ahead < len(s.File.Text) {
		return s.File.Text[s.Pos+ahead]
	}
	return 0
}

// At reports whether text comes next.
func (s *Scanner) At(text string) bool { return strings.HasPrefix(s.Rest(), text) }

// Skip consumes the bytes that match, and returns how many there were.
func (s *Scanner) Skip(matches func(byte) bool) int {
	text, count := s.Rest(), 0
	for count < len(text) && matches(text[count]) {
		count++
	}
	s.Pos += count
	return count
}

// Since returns the span from start to the position.
func (s *Scanner) Since(start int) ast.Span { return ast.Span{Start: start, End: s.Pos} }

// Emit makes a token of the text from start to the position.
func (s *Scanner) Emit(class Class, start int) {
	s.Lexemes = append(s.Lexemes, NewLexeme(class, s.Since(start)))
}

// Word scans an identifier or a keyword.
func (s *Scanner) Word() {
	start := s.Pos
	s.Skip(IsWordPart)
	if word := s.File.Text[start:s.Pos]; slices.Contains(s.lexicon.keywords[word[0]], word) {
		s.Emit(Keyword, start)
	} else {
		s.Emit(Ident, start)
	}
}

// Run scans a token of the bytes that match.
func (s *Scanner) Run(class Class, matches func(byte) bool) {
	start := s.Pos
	s.Skip(matches)
	s.Emit(class, start)
}

// Symbol scans the longest punctuation or operator, or else reports the character.
func (s *Scanner) Symbol() {
	for _, candidate := range s.lexicon.symbols[s.Peek(0)] {
		if s.At(candidate.text) {
			s.Pos += len(candidate.text)
			s.Emit(candidate.class, s.Pos-len(candidate.text))
			return
		}
	}
	s.unexpectedCharacter()
}

// Quoted consumes a literal that opens at the position and ends at the next
// quote that no backslash precedes. It reports an unclosed one, which it makes
// an Invalid token from start; otherwise the caller emits the token.
func (s *Scanner) Quoted(start int, what string) (closed bool) {
	quote := s.Peek(0)
	for s.Pos++; !s.AtEnd(); s.Pos++ {
		switch s.Peek(0) {
		case quote:
			s.Pos++
			return true
		case '\\':
			s.Pos++
		}
	}
	s.Unclosed(start, what)
	return false
}

// Unclosed reports that what opens at start runs to the end of the file.
func (s *Scanner) Unclosed(start int, what string) *diag.Diagnostic {
	s.Pos = len(s.File.Text)
	d := s.Refuse(start, "this %s is never closed", what)
	d.Unfinished = true
	return d
}

// AtForeignComment reports whether a comment of C or of a shell starts here.
func (s *Scanner) AtForeignComment() bool { return s.At("//") || s.At("/*") || s.At("#") }

// ForeignComment passes over such a comment, and says which mark the language uses.
func (s *Scanner) ForeignComment(mark string) {
	start := s.Pos
	if !s.At("/*") {
		s.Skip(func(c byte) bool { return c != '\n' })
	} else if _, after, closed := strings.Cut(s.Rest(), "*/"); closed {
		s.Pos = len(s.File.Text) - len(after)
	} else {
		s.Pos = len(s.File.Text)
	}
	s.Errorf(s.Since(start), "a comment starts with `%s` and runs to the end of its line", mark)
}

// LineComment scans a comment that runs to the end of the line.
func (s *Scanner) LineComment() {
	start := s.Pos
	s.Skip(func(c byte) bool { return c != '\n' })
	s.Comment(start)
}

// Comment makes a comment of the text from start to the position.
func (s *Scanner) Comment(start int) {
	s.Comments = append(s.Comments, ast.Comment{Span: s.Since(start), Text: s.File.Text[start:s.Pos]})
}

// Refuse reports the text from start to the position and makes it an Invalid
// token, about which the parser stays silent.
func (s *Scanner) Refuse(start int, format string, args ...any) *diag.Diagnostic {
	s.Emit(Invalid, start)
	return s.Errorf(s.Since(start), format, args...)
}

// Errorf reports an error in the scanner's file.
func (s *Scanner) Errorf(at ast.Node, format string, args ...any) *diag.Diagnostic {
	return s.Diags.Errorf(s.File.At(at), format, args...)
}

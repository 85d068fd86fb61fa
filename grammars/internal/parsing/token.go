package parsing

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/internal/base/frontend"
)

// Lexeme is a token as it is stored, in 12 bytes. A lexer.Token takes 64, so one
// is made only while a rule or an error needs it.
type Lexeme struct {
	start, end int32
	class      int8
}

// NewLexeme makes a token of a span.
func NewLexeme(class Class, at ast.Span) Lexeme {
	return Lexeme{int32(at.Start), int32(at.End), int8(class)}
}

// Bounds returns the token's span.
func (l Lexeme) Bounds() ast.Span { return ast.Span{Start: int(l.start), End: int(l.end)} }

// Class returns the token's class.
func (l Lexeme) Class() Class { return Class(l.class) }

// SetClass tells the grammar what only a look further afield can.
func (l *Lexeme) SetClass(class Class) { l.class = int8(class) }

// Text returns the text of a token.
func (s *Scanner) Text(l Lexeme) string { return s.File.Text[l.start:l.end] }

// token returns the token with an index: the zero Token before the first, and EOF after the last.
func (s *Scanner) token(index int) lexer.Token {
	switch {
	case index < 0:
		return lexer.Token{}
	case index >= len(s.Lexemes):
		return lexer.EOFToken(lexer.Position{Offset: len(s.File.Text)})
	}
	l := s.Lexemes[index]
	return lexer.Token{Type: l.Class(), Value: s.Text(l), Pos: lexer.Position{Offset: int(l.start)}}
}

// spanOfTokens returns the span from one token up to, but not including, another.
func (s *Scanner) spanOfTokens(first, end int) ast.Span {
	if first == end {
		return ast.Span{}
	}
	return s.Lexemes[first].Bounds().To(s.Lexemes[end-1].Bounds())
}

// OnOneLine reports whether two tokens, in order, start on the same line.
func (s *Scanner) OnOneLine(first, second lexer.Token) bool {
	return strings.LastIndexByte(s.File.Text[first.Pos.Offset:second.Pos.Offset], '\n') < 0
}

// indentation measures the blanks that start the line of the token with an index.
func (s *Scanner) indentation(index int) int {
	const tabWidth = 4
	const most = 1000 // so that no layout makes recovery slow
	line := s.File.Slice(s.File.Line(s.File.LineOf(int(s.Lexemes[index].start))))
	line = line[:min(len(line), most)]
	blanks := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
	return len(blanks) + (tabWidth-1)*strings.Count(blanks, "\t")
}

// export returns the tokens and comments as tools see them.
func (s *Scanner) export() ([]frontend.Token, []ast.Comment) {
	names := lexer.SymbolsByRune(s.lexicon)
	tokens := make([]frontend.Token, len(s.Lexemes))
	for i, l := range s.Lexemes {
		tokens[i] = frontend.Token{Span: l.Bounds(), Class: names[l.Class()], Text: s.Text(l)}
	}
	return tokens, s.Comments
}

package parsing

import (
	"reflect"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
)

// peekingLexer returns the tokens as participle reads them. Its lexer.Upgrade
// grows a slice token by token, which is a fifth of all that parsing allocates,
// so its slice is made at full size here, if the field is where we know it.
func (s *Scanner) peekingLexer() *lexer.PeekingLexer {
	all := s.stream()
	peeking := new(lexer.PeekingLexer)
	field := reflect.ValueOf(peeking).Elem().FieldByName("tokens")
	if !field.IsValid() || field.Type() != reflect.TypeFor[[]lexer.Token]() {
		peeking, _ = lexer.Upgrade(all) // a stream never fails
		return peeking
	}
	tokens := make([]lexer.Token, len(s.Lexemes)+1)
	for i := range tokens {
		tokens[i], _ = all.Next()
	}
	*(*[]lexer.Token)(field.Addr().UnsafePointer()) = tokens
	return peeking
}

// stream feeds lexemes to participle. Lines and columns, which count bytes,
// serve error recovery; diagnostics use offsets alone.
type stream struct {
	text                     string
	rest                     []Lexeme
	offset, line, lineOffset int
}

func (s *Scanner) stream() *stream {
	return &stream{text: s.File.Text, rest: s.Lexemes, line: 1}
}

func (s *stream) Next() (lexer.Token, error) {
	next := Lexeme{ast.Span{Start: len(s.text), End: len(s.text)}, lexer.EOF}
	if len(s.rest) > 0 {
		next, s.rest = s.rest[0], s.rest[1:]
	}
	for ; s.offset < next.Start; s.offset++ {
		if s.text[s.offset] == '\n' {
			s.line, s.lineOffset = s.line+1, s.offset+1
		}
	}
	return lexer.Token{
		Type:  next.Class,
		Value: s.text[next.Start:next.End],
		Pos:   lexer.Position{Offset: next.Start, Line: s.line, Column: next.Start - s.lineOffset + 1},
	}, nil
}

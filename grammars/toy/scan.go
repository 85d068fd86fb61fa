package toy

import "pentaglot/grammars/internal/parsing"

var lexicon = &parsing.Lexicon{
	Keywords:           []string{"let", "print"},
	Punctuation:        []string{"=", ";", "(", ")"},
	Operators:          precedence.Operators(),
	Next:               scanToken,
	AnyBytesInComments: true,
}

func scanToken(s *parsing.Scanner) {
	switch c := s.Peek(0); {
	case parsing.IsWordStart(c):
		s.Word()
	case parsing.IsDigit(c):
		s.Run(parsing.Int, parsing.IsDigit)
	case s.At("//"):
		s.LineComment()
	default:
		s.Symbol()
	}
}

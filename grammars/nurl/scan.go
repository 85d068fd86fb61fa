package nurl

import (
	"strings"

	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
)

// NURL's own token classes. The scanner gives the first two; lookahead.go gives the rest.
const (
	typeKeyword parsing.Class = parsing.FirstOwnClass + iota
	boolean
	typeName      // a struct, an enum or a type parameter in scope
	fieldName     // the name in a field or in a C function's parameter
	label         // the name of a named argument
	declaration   // the first token of a top-level declaration, and the one after `pub`
	typeParamList // a `[` that opens type parameters
	foreach       // a `~` that a name, an expression and a block follow
	closure       // a `\` that is not a try
	closurePart   // the 0 or 1 that ends the cast of a closure
)

var typeKeywords = []string{"i", "u", "f", "b", "s", "v", "i8", "i16", "i32", "i64", "u16", "u32", "u64", "f32"}

var lexicon = &parsing.Lexicon{
	Classes: map[string]parsing.Class{
		"TypeKeyword": typeKeyword, "Bool": boolean, "TypeName": typeName, "FieldName": fieldName, "Label": label,
		"Declaration": declaration, "TypeParams": typeParamList, "Foreach": foreach, "Closure": closure,
		"ClosurePart": closurePart,
	},
	Keywords:    append([]string{"pub", "Z", "T", "F"}, typeKeywords...),
	Punctuation: strings.Fields(`( ) { } [ ] @ $ # : ; = . ... ~ ^ ! ? ?? \ →`),
	Operators:   strings.Fields("+ - * / % < > == != <= >= << >> & | ^^ && ||"),
	Next:        scanToken,
}

func scanToken(s *parsing.Scanner) {
	start := s.Pos
	switch c := s.Peek(0); {
	case parsing.IsWordStart(c):
		scanWord(s)
	case parsing.IsDigit(c), c == '-' && parsing.IsDigit(s.Peek(1)):
		scanNumber(s)
	case c == '`':
		scanString(s)
	case s.At("//"):
		s.LineComment()
	case s.At("->"):
		// Read as two operators, this would subtract from a comparison, which no program can.
		s.Pos += len("->")
		s.Refuse(start, "unexpected `->`: type the arrow `→` (U+2192) instead")
	case c == ',':
		s.Pos++
		s.Refuse(start, "unexpected character `,`").Helpf("white space alone separates the items of a list")
	case c == '"':
		refuseQuoted(s).Helpf("a string stands between backticks")
	case c == '\'':
		refuseQuoted(s).Helpf("a string stands between backticks, and a character is its code, as 97 is for `a`")
	default:
		s.Symbol()
	}
}

// refuseQuoted makes one mistake of a pair of quotes on a line.
func refuseQuoted(s *parsing.Scanner) *diag.Diagnostic {
	start, quote := s.Pos, s.Peek(0)
	s.Pos++
	if s.Skip(func(c byte) bool { return c != quote && c != '\n' }); s.Peek(0) == quote {
		s.Pos++
	}
	return s.Refuse(start, "unexpected character `%c`", quote)
}

// wordClass is on the path of every name, so it is a switch and not a search of typeKeywords.
func wordClass(word string) parsing.Class {
	switch word {
	case "i", "u", "f", "b", "s", "v", "i8", "i16", "i32", "i64", "u16", "u32", "u64", "f32":
		return typeKeyword
	case "T", "F":
		return boolean
	case "pub", "Z":
		return parsing.Keyword
	}
	return parsing.Ident
}

// scanWord fuses names that `::` joins. All but the first may be type keywords (NU2).
func scanWord(s *parsing.Scanner) {
	start := s.Pos
	s.Skip(parsing.IsWordPart)
	class := wordClass(s.File.Text[start:s.Pos])
	for class == parsing.Ident && s.At("::") && parsing.IsWordStart(s.Peek(2)) {
		end := s.Pos
		s.Pos += len("::")
		s.Skip(parsing.IsWordPart)
		if part := wordClass(s.File.Text[end+len("::") : s.Pos]); part != parsing.Ident && part != typeKeyword {
			s.Pos = end
			break
		}
	}
	s.Emit(class, start)
}

func scanNumber(s *parsing.Scanner) {
	start, class := s.Pos, parsing.Int
	if s.At("-") {
		s.Pos++
	}
	isBit := func(c byte) bool { return c == '0' || c == '1' }
	switch {
	case s.At("0x") && parsing.IsHexDigit(s.Peek(2)):
		s.Pos += len("0x")
		s.Skip(parsing.IsHexDigit)
	case s.At("0b") && isBit(s.Peek(2)):
		s.Pos += len("0b")
		s.Skip(isBit)
	default:
		if s.Skip(parsing.IsDigit); s.At(".") && parsing.IsDigit(s.Peek(1)) {
			class = parsing.Float
			scanFraction(s)
		}
	}
	if s.Skip(parsing.IsWordPart) > 0 {
		s.Refuse(start, "this number runs into a name").
			Helpf("a number has no suffix and no `_`, and a float has a point before any exponent")
		return
	}
	s.Emit(class, start)
}

func scanFraction(s *parsing.Scanner) {
	s.Pos++
	s.Skip(parsing.IsDigit)
	digit := 1
	if s.Peek(1) == '+' || s.Peek(1) == '-' {
		digit++
	}
	if s.Peek(0)|0x20 == 'e' && parsing.IsDigit(s.Peek(digit)) {
		s.Pos += digit
		s.Skip(parsing.IsDigit)
	}
}

func scanString(s *parsing.Scanner) {
	start := s.Pos
	length := strings.IndexByte(s.Rest()[1:], '`')
	if length < 0 {
		noteRunaway(s, s.Unclosed(start, "string"))
		return
	}
	s.Pos += length + len("``")
	s.Emit(parsing.String, start)
}

// noteRunaway points at the first string that spans lines. Once a backtick is
// forgotten all later ones pair up wrongly, and only the last is left over.
func noteRunaway(s *parsing.Scanner, d *diag.Diagnostic) {
	for _, l := range s.Lexemes {
		if l.Class() == parsing.String && strings.Contains(s.Text(l), "\n") {
			d.Notef(s.File.At(l), "this string spans lines; is its closing backtick missing?")
			return
		}
	}
}

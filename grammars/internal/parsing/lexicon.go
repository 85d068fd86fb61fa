package parsing

import (
	"io"
	"maps"
	"slices"
	"sync"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
)

// Class is the class of a token, which struct tags name: `@Ident`.
type Class = lexer.TokenType

// The classes that every language has.
const (
	Ident Class = iota + 1
	Keyword
	Symbol
	// Operator is a symbol that takes two operands.
	Operator
	Int
	Float
	String
	Char
	// Invalid is text for which the scanner has reported an error.
	Invalid
	// FirstOwnClass starts the numbering of a language's further classes.
	FirstOwnClass

	EOF = lexer.EOF
)

// Lexicon describes a language's tokens. It implements lexer.Definition.
type Lexicon struct {
	Classes  map[string]Class // the language's own
	Keywords []string
	// Punctuation and Operators are matched longest first.
	Punctuation, Operators []string
	// Next consumes one token, comment or error at the scanner's position, which
	// is neither white space nor the end of the file.
	Next func(*Scanner)
	// AnyBytesInComments lets comments hold text that is not UTF-8.
	AnyBytesInComments bool

	// These tables go by the first byte.
	prepare  sync.Once
	keywords *[256][]string
	symbols  *[256][]symbol
}

type symbol struct {
	text  string
	class Class
}

func (l *Lexicon) buildTables() {
	l.keywords, l.symbols = new([256][]string), new([256][]symbol)
	for _, word := range l.Keywords {
		l.keywords[word[0]] = append(l.keywords[word[0]], word)
	}
	add := func(texts []string, class Class) {
		for _, text := range texts {
			same := append(l.symbols[text[0]], symbol{text, class})
			slices.SortFunc(same, func(a, b symbol) int { return len(b.text) - len(a.text) })
			l.symbols[text[0]] = same
		}
	}
	add(l.Punctuation, Symbol)
	add(l.Operators, Operator)
}

// Symbols returns the classes by the names that struct tags use.
func (l *Lexicon) Symbols() map[string]lexer.TokenType {
	classes := map[string]Class{
		"EOF": lexer.EOF, "Ident": Ident, "Keyword": Keyword, "Symbol": Symbol, "Operator": Operator,
		"Int": Int, "Float": Float, "String": String, "Char": Char, "Invalid": Invalid,
	}
	maps.Copy(classes, l.Classes)
	return classes
}

// Lex scans a stream. It fails at the first lexical error, unlike Scan.
func (l *Lexicon) Lex(name string, r io.Reader) (lexer.Lexer, error) {
	file, err := source.Read(name, r)
	if err != nil {
		return nil, err
	}
	var diags diag.List
	s := l.Scan(file, &diags)
	if diags.Errors() > 0 {
		return nil, diags.Sorted()[0]
	}
	return &stream{scanner: s, end: len(s.Lexemes)}, nil
}

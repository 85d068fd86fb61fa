package nurl

import (
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
)

// canonical returns the name that a word spells.
func canonical(word string) string {
	if strings.IndexByte(word, ':') < 0 {
		return word
	}
	return strings.ReplaceAll(word, "::", "__")
}

func identOf(t lexer.Token) ast.Ident {
	return ast.Ident{Span: parsing.SpanOf(t), Name: canonical(t.Value)}
}

func optionalIdent(t *lexer.Token) *ast.Ident {
	if t == nil {
		return nil
	}
	return new(identOf(*t))
}

func nameOf(t lexer.Token) *nurl.Name { return &nurl.Name{Ident: identOf(t)} }

func (b builder) literal(t lexer.Token) nurl.Expr {
	switch t.Type {
	case parsing.Int:
		return b.integer(t)
	case parsing.Float:
		value, _ := strconv.ParseFloat(t.Value, 64) // too large a literal is infinite
		return &nurl.Float{Span: parsing.SpanOf(t), Value: value}
	case parsing.String:
		return stringOf(t)
	}
	return &nurl.Bool{Span: parsing.SpanOf(t), Value: t.Value == "T"}
}

func (b builder) integer(t lexer.Token) *nurl.Int {
	digits, negative := strings.CutPrefix(t.Value, "-")
	base := 10
	if strings.ContainsAny(digits, "xb") {
		base = 0 // by its prefix
	}
	magnitude, err := strconv.ParseUint(digits, base, 64)
	if err != nil || negative && magnitude > 1<<63 {
		b.Errorf(parsing.SpanOf(t), "the integer %s is out of range", diag.Quote(t.Value)).
			Helpf("literals run from -9223372036854775808 to 18446744073709551615")
	}
	if negative {
		magnitude = -magnitude
	}
	return &nurl.Int{Span: parsing.SpanOf(t), Value: int64(magnitude)}
}

func stringOf(t lexer.Token) *nurl.String {
	return &nurl.String{Span: parsing.SpanOf(t), Value: unquote(t.Value)}
}

// unquote decodes the four escapes. Any other backslash stands for itself.
func unquote(literal string) string {
	text := literal[1 : len(literal)-1]
	var b strings.Builder
	for {
		before, after, found := strings.Cut(text, `\`)
		if !found || after == "" {
			return b.String() + text
		}
		b.WriteString(before)
		if escape := strings.IndexByte(`ntr\`, after[0]); escape >= 0 {
			b.WriteByte("\n\t\r\\"[escape])
			text = after[1:]
		} else {
			b.WriteByte('\\')
			text = after
		}
	}
}

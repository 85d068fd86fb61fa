package lzscr

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
)

// literal is a token that is both an expression and a pattern.
type literal interface {
	lzscr.Expr
	lzscr.Pattern
}

func (b builder) literal(t lexer.Token) literal {
	span := parsing.SpanOf(t)
	switch t.Type {
	case parsing.Int:
		return &lzscr.Int{Span: span, Value: b.integer(t)}
	case parsing.Float:
		// The scanner has checked the form, and too large a value is infinity.
		value, _ := strconv.ParseFloat(strings.ReplaceAll(t.Value, "_", ""), 64)
		return &lzscr.Float{Span: span, Value: value}
	case parsing.String:
		return &lzscr.Str{Span: span, Value: b.unquote(t)}
	case parsing.Char:
		value, _ := utf8.DecodeRuneInString(b.unquote(t))
		return &lzscr.Char{Span: span, Value: value}
	}
	return &lzscr.Symbol{Span: span, Name: nameOf(t)}
}

// nameOf returns a name without the mark before it, if it has one.
func nameOf(t lexer.Token) ast.Ident {
	name := parsing.IdentOf(t)
	if t.Type != parsing.Ident {
		name.Start, name.Name = name.Start+1, name.Name[1:]
	}
	return name
}

func (b builder) integer(t lexer.Token) int64 {
	digits, base := t.Value, baseOf(t.Value)
	if base != 10 {
		digits = digits[2:]
	}
	digits = strings.ReplaceAll(digits, "_", "")
	value, err := strconv.ParseInt(digits, base, 64)
	if digits == "" {
		b.Errorf(parsing.SpanOf(t), "the integer %s has no digit", diag.Quote(t.Value))
	} else if err != nil {
		b.Errorf(parsing.SpanOf(t), "the integer %s is out of range", diag.Quote(t.Value)).
			Helpf("the largest literal is %d", int64(math.MaxInt64))
	}
	return value
}

func (b builder) unquote(t lexer.Token) string {
	rest := t.Value[1 : len(t.Value)-1]
	if !strings.Contains(rest, `\`) {
		return rest
	}
	var text strings.Builder
	for {
		plain, _, found := strings.Cut(rest, `\`)
		if text.WriteString(plain); !found {
			return text.String()
		}
		rest = rest[len(plain):]
		start, size := parsing.SpanOf(t).End-1-len(rest), charLength(rest)
		text.WriteRune(b.escape(rest[:size], ast.Span{Start: start, End: start + size}))
		rest = rest[size:]
	}
}

func (b builder) escape(text string, at ast.Span) rune {
	if i := strings.Index(`nrt0\"'`, text[1:]); i >= 0 && len(text) == 2 {
		return rune("\n\r\t\x00\\\"'"[i])
	}
	digits, found := strings.CutPrefix(text, `\u{`)
	if !found {
		b.Errorf(at, "unknown escape %s", diag.Quote(text)).
			Helpf("the escapes are `\\n \\r \\t \\0 \\\\ \\\" \\'` and `\\u{HEX}`")
		return utf8.RuneError
	}
	code, err := strconv.ParseInt(strings.TrimSuffix(digits, "}"), 16, 32)
	if err != nil || !utf8.ValidRune(rune(code)) {
		b.Errorf(at, "the escape %s is not a Unicode scalar value", diag.Quote(text))
		return utf8.RuneError
	}
	return rune(code)
}

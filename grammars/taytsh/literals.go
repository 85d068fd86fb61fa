package taytsh

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
)

func (b builder) literal(t lexer.Token) taytsh.Expr {
	span := parsing.SpanOf(t)
	switch t.Type {
	case parsing.Int:
		return b.intLiteral(t)
	case parsing.String:
		return b.stringLiteral(t)
	case parsing.Char:
		return b.runeLiteral(t)
	case parsing.Float:
		value, _ := strconv.ParseFloat(t.Value, 64) // too large a literal is infinity
		return &taytsh.Float{Span: span, Value: value}
	case byteClass:
		value, _ := hexNumber(t.Value[len("0x"):], 2)
		return &taytsh.Byte{Span: span, Value: byte(value)}
	case bytesClass:
		return &taytsh.Bytes{Span: span, Value: b.unquote(t)}
	}
	if t.Value == "nil" {
		return &taytsh.Nil{Span: span}
	}
	return &taytsh.Bool{Span: span, Value: t.Value == "true"}
}

func (b builder) intLiteral(t lexer.Token) *taytsh.Int {
	value, err := strconv.ParseInt(t.Value, 10, 64)
	if err != nil {
		b.Errorf(parsing.SpanOf(t), "the integer %s is out of range", diag.Quote(t.Value)).
			Helpf("the largest `int` is %d", int64(math.MaxInt64))
		value = 0
	}
	return &taytsh.Int{Span: parsing.SpanOf(t), Value: value}
}

func (b builder) stringLiteral(t lexer.Token) *taytsh.String {
	return &taytsh.String{Span: parsing.SpanOf(t), Value: b.unquote(t)}
}

func (b builder) runeLiteral(t lexer.Token) taytsh.Expr {
	errors, text := b.Errors(), b.unquote(t)
	value, size := utf8.DecodeRuneInString(text)
	if size > 0 && size == len(text) {
		return &taytsh.Rune{Span: parsing.SpanOf(t), Value: value}
	}
	if b.Errors() == errors {
		b.Errorf(parsing.SpanOf(t), "a rune literal holds exactly one character").Helpf("strings go in double quotes")
	}
	return &taytsh.BadExpr{Span: parsing.SpanOf(t)}
}

// unquote returns the text between the quotes of a literal, with its escapes resolved.
func (b builder) unquote(t lexer.Token) string {
	const escapes, meanings = `nrt\"'0`, "\n\r\t\\\"'\x00"
	rest := t.Value[strings.IndexAny(t.Value, `"'`)+1 : len(t.Value)-1]
	if !strings.Contains(rest, `\`) {
		return rest
	}
	var text []byte
	for {
		plain, escaped, found := strings.Cut(rest, `\`)
		if text = append(text, plain...); !found {
			return string(text)
		}
		letter, size := utf8.DecodeRuneInString(escaped)
		rest = escaped[size:]
		end := parsing.SpanOf(t).End - 1 - len(rest)
		at := ast.Span{Start: end - size - 1, End: end}

		digits := b.hexDigitsAfter(letter, t.Type)
		code, isHex := hexNumber(rest, digits)
		switch simple := strings.IndexRune(escapes, letter); {
		case simple >= 0:
			text = append(text, meanings[simple])
		case !isHex:
			b.Errorf(at, "invalid escape %s", diag.Quote(b.File.Slice(at))).
				Helpf(`the escapes are \n, \r, \t, \\, \", \', \0, and %s`, b.hexEscapes(t.Type))
		case t.Type == bytesClass:
			text, rest = append(text, byte(code)), rest[digits:]
		case !utf8.ValidRune(code):
			at.End += digits
			b.Errorf(at, "%s is no character: it is a surrogate, or above 10FFFF", diag.Quote(b.File.Slice(at)))
		default:
			text, rest = utf8.AppendRune(text, code), rest[digits:]
		}
	}
}

// hexNumber reads just so many digits at the start of a text.
func hexNumber(text string, digits int) (value rune, ok bool) {
	if len(text) < digits {
		return 0, false
	}
	n, err := strconv.ParseUint(text[:digits], 16, 32)
	return rune(n), err == nil
}

package greyalien

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

var (
	amongDeclarations = parsing.Recovery{Resumes: startsDeclaration}
	amongStatements   = parsing.Recovery{
		Resumes:   startsStatement,
		Open:      []string{"{"},
		Close:     []string{"}"},
		Bracketed: true,
		Ends:      startsDeclaration,
		Inside:    surelyStartsStatement,
	}
)

func isOneOf(t lexer.Token, texts ...string) bool { return slices.Contains(texts, t.Value) }

func startsLine(previous, next lexer.Token) bool { return next.Pos.Line > previous.Pos.Line }

func startsDeclaration(previous, next lexer.Token) bool {
	return next.Type == parsing.Keyword && isOneOf(next, "fn", "enum", "import", "export") &&
		(next.Pos.Column == 1 || isOneOf(previous, ";", "}"))
}

func surelyStartsStatement(previous, next lexer.Token) bool {
	return isOneOf(next, "let", "set", "return", "while", "for", "break", "continue") &&
		(startsLine(previous, next) || isOneOf(previous, ";", "{", "}"))
}

func startsStatement(previous, next lexer.Token) bool {
	if previous.Value == "}" && next.Value == "elif" {
		return false // meant as more of the `if`
	}
	if previous.Value == ";" || previous.Value == "}" && next.Type == parsing.Ident || surelyStartsStatement(previous, next) {
		return true
	}
	return startsLine(previous, next) && endsOperand(previous) && (next.Type == parsing.Ident || isOneOf(next, "if", "match"))
}

func endsOperand(t lexer.Token) bool {
	return t.Type == parsing.Ident || t.Type == parsing.Int || t.Type == parsing.String || isOneOf(t, ")", "]", "}", "true", "false")
}

package taytsh

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

var (
	declKeywords = []string{"fn", "struct", "interface", "enum"}
	stmtKeywords = []string{"let", "if", "while", "for", "match", "try", "return", "break", "continue", "throw"}
)

// Recovery goes by layout, which the language ignores but programs follow.
var (
	declRecovery = parsing.Recovery{Resumes: func(previous, next lexer.Token) bool {
		return startsDecl(previous, next) || previous.Value == "}" && next.Pos.Column == 1 && next.Type == parsing.Ident
	}}

	memberRecovery = parsing.Recovery{
		Resumes: func(previous, next lexer.Token) bool {
			return startsLine(previous, next) && (next.Type == parsing.Ident || next.Value == "fn")
		},
		Open:      []string{"{"},
		Close:     []string{"}"},
		Bracketed: true,
		Ends:      func(previous, next lexer.Token) bool { return next.Value != "fn" && startsDecl(previous, next) },
	}

	stmtRecovery = parsing.Recovery{
		Resumes:   startsStmt,
		Open:      []string{"{"},
		Close:     []string{"}"},
		Bracketed: true,
		Ends:      startsDecl,
		Inside:    startsKeywordStmt,
	}
)

func startsDecl(_, next lexer.Token) bool {
	return next.Pos.Column == 1 && slices.Contains(declKeywords, next.Value)
}

func startsKeywordStmt(previous, next lexer.Token) bool {
	return (next.Pos.Line > previous.Pos.Line || previous.Value == "{") && slices.Contains(stmtKeywords, next.Value)
}

func startsStmt(previous, next lexer.Token) bool {
	return startsKeywordStmt(previous, next) || startsLine(previous, next) && (next.Type == parsing.Ident || next.Value == "self")
}

// startsLine holds at the first token of a line, unless the line before calls for more.
func startsLine(previous, next lexer.Token) bool {
	continued := previous.Type == parsing.Operator || previous.Type == assignOpClass ||
		slices.Contains([]string{",", "(", "[", ":", ".", "=>"}, previous.Value)
	return next.Pos.Line > previous.Pos.Line && !continued
}

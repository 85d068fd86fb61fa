package taytsh

import (
	"strings"

	"pentaglot/grammars/internal/parsing"
)

var (
	declKeywords = []string{"fn", "struct", "interface", "enum"}
	stmtKeywords = []string{"let", "if", "while", "for", "match", "try", "return", "break", "continue", "throw"}
)

// Recovery goes by layout, which the language ignores but programs follow.
var (
	declRecovery = parsing.Recovery{Resumes: func(gap parsing.Gap) bool {
		return startsDecl(gap) || gap.AtMargin() && (gap.Before("let") || gap.After("}") && gap.Next().Type == parsing.Ident)
	}}

	memberRecovery = parsing.Recovery{
		Resumes:   startsMember,
		Open:      []string{"{"},
		Close:     []string{"}"},
		Bracketed: true,
		Ends:      func(gap parsing.Gap) bool { return !gap.Before("fn") && startsDecl(gap) },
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

func startsDecl(gap parsing.Gap) bool { return gap.AtMargin() && gap.Before(declKeywords...) }

func startsMember(gap parsing.Gap) bool {
	return startsLogicalLine(gap) && (gap.Next().Type == parsing.Ident || gap.Before("fn"))
}

func startsKeywordStmt(gap parsing.Gap) bool {
	return gap.Before(stmtKeywords...) && (gap.StartsLine() || gap.After("{"))
}

func startsStmt(gap parsing.Gap) bool {
	return startsKeywordStmt(gap) || startsLogicalLine(gap) && (gap.Next().Type == parsing.Ident || gap.Before("self"))
}

// startsLogicalLine holds at the first token of a line, unless the line before calls for more.
func startsLogicalLine(gap parsing.Gap) bool {
	previous := gap.Previous()
	assigns := previous.Type == parsing.Symbol && strings.HasSuffix(previous.Value, "=")
	continued := assigns || previous.Type == parsing.Operator || gap.After(",", "(", "[", ":", ".", "=>")
	return gap.StartsLine() && !continued
}

package nurl

import "pentaglot/grammars/internal/parsing"

var (
	declRecovery = parsing.Recovery{Resumes: startsDeclaration}

	stmtRecovery = parsing.Recovery{
		Resumes:   startsStatement,
		Open:      []string{"{"},
		Close:     []string{"}"},
		Bracketed: true,
		Ends:      startsDeclaration,
		Inside:    startsStatement,
	}
)

func startsDeclaration(gap parsing.Gap) bool { return gap.Next().Type == declaration }

// startsStatement guesses, after an error, where a statement starts.
func startsStatement(gap parsing.Gap) bool {
	if gap.Before(":") {
		previous := gap.Previous()
		isGlued := parsing.SpanOf(previous).End == gap.Next().Pos.Offset
		return previous.Type != label && !(isGlued && previous.Type == parsing.Ident)
	}
	return gap.Before("=", ";", "~", "^", "(", "?", "??") && gap.StartsLine() && !gap.After("→")
}

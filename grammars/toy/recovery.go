package toy

import "pentaglot/grammars/internal/parsing"

var statementRecovery = parsing.Recovery{Resumes: startsStatement}

func startsStatement(gap parsing.Gap) bool {
	return gap.After(";") || gap.Next().Type == parsing.Keyword && gap.StartsLine()
}

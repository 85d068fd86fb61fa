package greyalien

import "pentaglot/grammars/internal/parsing"

var (
	moduleDeclRecovery = parsing.Recovery{Resumes: startsDeclaration}
	linkRecovery       = parsing.Recovery{Resumes: startsDeclaration}
	definitionRecovery = parsing.Recovery{Resumes: startsDeclaration}

	statementRecovery = parsing.Recovery{
		Resumes:   startsStatement,
		Open:      []string{"{"},
		Close:     []string{"}"},
		Bracketed: true,
		Ends:      startsDeclaration,
		Inside:    surelyStartsStatement,
	}
)

func startsDeclaration(gap parsing.Gap) bool {
	return gap.Before("fn", "enum", "import", "export") && (gap.AtMargin() || gap.After(";", "}"))
}

func surelyStartsStatement(gap parsing.Gap) bool {
	return gap.Before("let", "set", "return", "while", "for", "break", "continue") &&
		(gap.StartsLine() || gap.After(";", "{", "}"))
}

func startsStatement(gap parsing.Gap) bool {
	isName := gap.Next().Type == parsing.Ident
	switch {
	case gap.After("}") && gap.Before("elif"):
		return false // meant as more of the `if`
	case gap.After(";"), gap.After("}") && isName, surelyStartsStatement(gap):
		return true
	}
	return gap.StartsLine() && followsOperand(gap) && (isName || gap.Before("if", "match"))
}

func followsOperand(gap parsing.Gap) bool {
	switch gap.Previous().Type {
	case parsing.Ident, parsing.Int, parsing.String:
		return true
	}
	return gap.After(")", "]", "}", "true", "false")
}

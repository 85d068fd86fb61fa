package greyalien

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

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
		Unclosed:  startsArm,
		Inside:    surelyStartsStatement,
	}
)

func startsDeclaration(gap parsing.Gap) bool {
	return gap.Before("fn", "enum", "import", "export") && (gap.AtMargin() || gap.After(";", "}"))
}

// startsArm holds at a pattern and its `=>`, in the place of a statement.
func startsArm(gap parsing.Gap) bool {
	if !gap.After(";", "}") && !(gap.After("{") && gap.Moved(-1).After("=>")) {
		return false
	}
	for gap.Next().Type == parsing.Ident && gap.Moved(1).Before(".", "(") {
		gap = gap.Moved(2)
	}
	if !isAtom(gap.Next()) {
		return false
	}
	for gap = gap.Moved(1); gap.Before(")"); {
		gap = gap.Moved(1)
	}
	return gap.Before("=>")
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
	followsOperand := isAtom(gap.Previous()) || gap.After(")", "]", "}")
	return gap.StartsLine() && followsOperand && (isName || gap.Before("if", "match"))
}

// isAtom holds for a name or a literal.
func isAtom(t lexer.Token) bool {
	switch t.Type {
	case parsing.Ident, parsing.Int, parsing.String:
		return true
	}
	return isOneOf(t, "true", "false")
}

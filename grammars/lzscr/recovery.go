package lzscr

import "pentaglot/grammars/internal/parsing"

var (
	itemRecovery = parsing.Recovery{
		Resumes:   func(gap parsing.Gap) bool { return gap.After(";") },
		Open:      []string{"(", "[", "{", ".{", "%{"},
		Close:     []string{")", "]", "}"},
		Bracketed: true,
	}

	stmtRecovery = itemRecovery
)

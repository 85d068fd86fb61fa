package greyalien

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/diag"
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
	if previous.Value == ";" || previous.Value == "}" && next.Type == parsing.Ident || surelyStartsStatement(previous, next) {
		return true
	}
	return startsLine(previous, next) && endsOperand(previous) && (next.Type == parsing.Ident || isOneOf(next, "if", "match"))
}

func endsOperand(t lexer.Token) bool {
	return t.Type == parsing.Ident || t.Type == parsing.Int || t.Type == parsing.String || isOneOf(t, ")", "]", "}", "true", "false")
}

// advise explains the mistakes that habits from other languages lead to.
func advise(d *diag.Diagnostic, e parsing.SyntaxError) {
	if len(e.Before) == 0 {
		adviseOnFirstToken(d, e)
		return
	}
	switch last, found := e.Before[len(e.Before)-1], e.Found; {
	case e.Expected == "`else`":
		d.Helpf("every `if` needs an `else`, if only `else { }`")
	case found.Value == "=" && len(e.Before) == 1 && last.Type == parsing.Ident:
		d.Helpf("to change a variable, write `set %s = ...`", last.Value)
	case found.Value == "=" && e.Expected == "`;`" && e.Before[0].Value != "let":
		d.Helpf("values cannot be changed: build a new one and `set` the variable")
	case last.Value == "," && isOneOf(found, ")", "]", "}"):
		d.Helpf("remove the trailing comma")
	case last.Value == "return" && found.Value == ";":
		d.Helpf("`return` needs a value")
	case last.Value == "else" && found.Value == "match":
		d.Helpf("put the `match` in a block: `else { match ... ; }`")
	case isOneOf(found, "if", "match") && e.Expected == "an expression":
		d.Helpf("as an operand, `%s` needs parentheses", found.Value)
	case last.Value == "}" && e.Expected == "`;`" && isOneOf(e.Before[0], "if", "match"):
		d.Helpf("`%s` is an expression, so as a statement it ends with `;`", e.Before[0].Value)
	case len(e.Before) == 1 && last.Type == parsing.Ident:
		e.Scanner.Diags.Suggest(d, last.Value, slices.Values(lexicon.Keywords))
	}
}

func adviseOnFirstToken(d *diag.Diagnostic, e parsing.SyntaxError) {
	switch {
	case e.Found.Value == ";":
		d.Helpf("no `;` follows a loop, a function, an enum or the `module` header")
	case isOneOf(e.Found, "import", "export"):
		d.Helpf("imports and exports come before all definitions")
	case e.Found.Value == "module":
		d.Helpf("the `module` header comes first in the file")
	case e.Expected == definitionWords:
		d.Helpf("statements belong in a function, such as `fn main() { ... }`")
	}
}

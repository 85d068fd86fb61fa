package lzscr

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
)

// advise explains the habits that people bring from other languages.
func advise(d *diag.Diagnostic, e parsing.SyntaxError) {
	var previous lexer.Token
	if len(e.Before) > 0 {
		previous = e.Before[len(e.Before)-1]
	}
	switch habit := foreignSymbol(e, previous); {
	case habit != "":
		d.Help = habit
	case e.Found.Type == groupAhead:
		d.Message = "did not expect a `;` or `=` inside these parentheses"
	case e.Found.Value == "-":
		d.Helpf("there is no unary minus: write `(0 - 5)`")
	case e.Found.Value == "_" && previous.Value != "!":
		d.Helpf("`_` is a pattern, and has no value")
	case previous.Type == member && e.Expected != "an expression" && (e.Found.Value == "~" || e.Found.Value == "_"):
		d.Helpf("a symbol takes no payload; write a constructor without the dot")
	case e.Found.Value == "->":
		d.Helpf("a lambda starts with `\\`, and so does each branch after a `|`")
	case e.Found.Value == "=" && e.Expected == "`}`" && previous.Type == parsing.Ident:
		d.Helpf("a field is written `name: value`")
	case e.Found.Value == "=" && startsBinding(e.Before):
		d.Helpf("is a `;` missing before this binding?")
	case e.Found.Value == "=" && e.Expected != "`->`":
		d.Helpf("compare with `==`; bind with `=` in a group, and with `<-` in `!{ }`")
	case e.Found.Value == "<-":
		d.Helpf("`<-` starts a statement of `!{ }`; is a `;` missing before it?")
	}
}

// foreignSymbol explains a symbol of other languages, which scans as two tokens. The error may be at either.
func foreignSymbol(e parsing.SyntaxError, previous lexer.Token) string {
	text, at := e.Scanner.File.Text, e.Found.Pos.Offset
	if help := meaningOf(text[at:min(at+2, len(text))]); help != "" {
		return help
	}
	if len(previous.Value) == 1 && previous.Pos.Offset+1 == at {
		return meaningOf(previous.Value + e.Found.Value)
	}
	return ""
}

func meaningOf(symbol string) string {
	switch symbol {
	case "//", "--", "/*":
		return "a comment runs from `#` to the end of the line, or from `{-` to `-}`"
	case "++":
		return "join strings with `~str_concat`, and lists with `~append`"
	case "/=", "<>":
		return "the operator for unequal is `!=`"
	case "=>":
		return "the arrow is `->`"
	case "::":
		return "`:` puts an element before a list, and `%{ .Int } value` gives a type"
	}
	return ""
}

// startsBinding reports whether an item is a binding that runs over several lines.
func startsBinding(tokens []lexer.Token) bool {
	return len(tokens) > 0 && (tokens[0].Type == bindingAhead || tokens[0].Type == functionAhead) && tokens[0].Pos.Line < tokens[len(tokens)-1].Pos.Line
}

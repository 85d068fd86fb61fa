package lzscr

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/diag"
)

// advise explains the habits that people bring from other languages.
func advise(d *diag.Diagnostic, e parsing.SyntaxError) {
	var previous lexer.Token
	if len(e.Before) > 0 {
		previous = e.Before[len(e.Before)-1]
	}
	switch {
	case e.Found.Type == groupAhead:
		d.Message = "did not expect a `;` or `=` inside these parentheses"
	case e.Found.Value == "-":
		d.Helpf("there is no unary minus: write `(0 - 5)`")
	case e.Found.Value == "_" && previous.Value != "!":
		d.Helpf("`_` is a pattern, and has no value")
	case previous.Type == member && e.Expected != "an expression" && (e.Found.Value == "~" || e.Found.Value == "_"):
		d.Helpf("a symbol takes no payload; write a constructor without the dot")
	case e.Found.Value == "=" && startsBinding(e.Before):
		d.Helpf("is a `;` missing before this binding?")
	case e.Found.Value == "=" && e.Expected != "`->`":
		d.Helpf("compare with `==`; bind with `=` in a group, and with `<-` in `!{ }`")
	case e.Found.Value == "<-":
		d.Helpf("`<-` starts a statement of `!{ }`; is a `;` missing before it?")
	}
}

// startsBinding reports whether an item is a binding that runs over several lines.
func startsBinding(tokens []lexer.Token) bool {
	return len(tokens) > 0 && (tokens[0].Type == bindingAhead || tokens[0].Type == functionAhead) && tokens[0].Pos.Line < tokens[len(tokens)-1].Pos.Line
}

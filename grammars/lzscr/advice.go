package lzscr

import (
	"slices"
	"strings"

	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
)

var words = map[string]string{
	"File":          "an expression",
	"Inner":         "an expression",
	"Item":          "a binding or an expression",
	"Binding":       "a pattern",
	"Atom":          "an expression",
	"RecordOrBlock": "an expression",
	"Field":         "a field",
	"Stmt":          "a statement",
	"PatternApp":    "a pattern",
	"ParamAtom":     "a pattern",
	"PatAtom":       "a pattern",
	"FieldPattern":  "a field",
	"BinderVar":     "a type variable",
	"TypeApp":       "a type",
	"FieldType":     "a field",
	"Member":        "a symbol",
}

// advise explains the habits that people bring from other languages.
func advise(d *diag.Diagnostic, e parsing.SyntaxError) {
	switch habit, previous := foreignSymbol(e), e.Last; {
	case habit != "":
		d.Help = habit
	case e.Found.Type == groupAhead:
		d.Message = "did not expect a `;` or `=` inside these parentheses"
	case previous.Type == tyVar && e.Expected == "`=`" && e.Found.Value == "~":
		d.Helpf("a type parameter is written `%%%s`", e.Previous(-1))
	case endsLineBeforeBinding(e):
		d.Helpf("is a `;` missing at the end of this expression? It runs on into the next binding")
	case e.Expected == "`}`" && hasQuotedKey(e):
		d.Helpf("the name of a field has no quotes: write `{ name: value }`")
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
	case e.Found.Value == "=" && isBindingOfSeveralLines(e):
		d.Helpf("is a `;` missing before this binding?")
	case e.Found.Value == "=" && e.Expected != "`->`":
		d.Helpf("compare with `==`; bind with `=` in a group, and with `<-` in `!{ }`")
	case e.Found.Value == "<-":
		d.Helpf("`<-` starts a statement of `!{ }`; is a `;` missing before it?")
	}
}

// foreignSymbol explains a symbol of other languages, which scans as two tokens. The error may be at either.
func foreignSymbol(e parsing.SyntaxError) string {
	text, previous, at := e.Scanner.File.Text, e.Last, e.Found.Pos.Offset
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

// isBindingOfSeveralLines judges the failed item as far as it parsed.
func isBindingOfSeveralLines(e parsing.SyntaxError) bool {
	return e.First.Type == bindingAhead && !e.Scanner.OnOneLine(e.First, e.Last)
}

// endsLineBeforeBinding spots an expression that is read as a pattern, because of an `=` on a later line.
func endsLineBeforeBinding(e parsing.SyntaxError) bool {
	restOfLine, _, _ := strings.Cut(e.Scanner.File.Text[e.Found.Pos.Offset:], "\n")
	isEquals := func(token parsing.Lexeme) bool { return e.Scanner.File.Slice(token) == "=" }
	return e.First.Type == bindingAhead && !slices.ContainsFunc(e.Before, isEquals) &&
		!slices.Contains(strings.Fields(restOfLine), "=")
}

func hasQuotedKey(e parsing.SyntaxError) bool {
	text := e.Scanner.File.Slice
	for rest := e.Before; len(rest) >= 3; rest = rest[1:] {
		if text(rest[0]) == "{" && strings.HasPrefix(text(rest[1]), `"`) && text(rest[2]) == ":" {
			return true
		}
	}
	return false
}

package nurl

import (
	"slices"
	"strings"

	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
)

// mistake is a syntax error with the shape of its statement or declaration so far.
type mistake struct {
	parsing.SyntaxError
	shape
}

// back returns the token that is so many before the one found.
func (m *mistake) back(n int) string { return m.word(len(m.tokens) - n) }

func (m *mistake) backIsName(n int) bool { return m.isName(len(m.tokens) - n) }

// foundAt reports whether the source goes on with text where the error is.
func (m *mistake) foundAt(text string) bool {
	return strings.HasPrefix(m.text[m.Found.Pos.Offset:], text)
}

// habit explains a form that other languages have and NURL lacks. It returns "" for any other mistake.
func (m *mistake) habit() string {
	switch found := m.Found.Value; {
	case m.inBlockComment():
		return "there are no block comments; `//` runs to the end of the line"
	case m.Expected == aDeclaration && m.Found.Type == parsing.Ident:
		return "a function starts with `@`, a type or a global with `:`, a trait with `%` and an import with `$`"
	case m.word(0) == "@" && m.back(1) == "(" && m.back(3) == "@":
		return "parameters stand without parentheses, as in `@ add i a i b → i`"
	case m.Expected == "`→`" && found == "{" && m.word(0) == "@":
		return "a function always names its result; write `→ v` for none"
	case m.Expected == "`→`" && m.foundAt("=>"):
		return "type the arrow `→` (U+2192) instead of `=>`"
	case m.back(1) == "(" && (m.Found.Type == parsing.Operator || found == "." || found == "#" || found == "("):
		return "parentheses make a call and never group; an operator needs none, as in `* + a b c`"
	case m.back(1) == "(" && m.Expected == aName:
		return "a call has its function inside the parentheses, as in `( nurl_print text )`"
	case m.back(1) == ";":
		return "no statement ends in `;`, which starts a defer and takes a block"
	case found == "=":
		return m.habitOfEquals()
	case m.back(1) == "=" && m.word(0) == "=":
		return "an assignment has its `=` first, as in `= x 1`"
	case found == "[" && m.word(0) == ":" && m.class(len(m.tokens)-1) == typeName:
		return "a generic type stands in parentheses with its arguments, as in `( " + m.back(1) + " i )`"
	case m.back(1) == "[" && m.Found.Type != parsing.Symbol, m.Expected == "`|`":
		return "a slice is written `[ i | 1 2 3 ]`, and its element at k is `. xs k`"
	case found == ":" && m.Expected == "`}`" && m.backIsName(1) && m.continuesLine():
		return "the fields of a literal have no labels: give the values in order"
	}
	return m.habitOfNames()
}

func (m *mistake) habitOfEquals() string {
	last := len(m.tokens) - 1
	switch {
	case !m.continuesLine():
	case m.word(0) == "&":
		return "a parameter of a C function cannot have a default"
	case m.class(last) == parsing.Operator && m.tokens[last].Bounds().End == m.Found.Pos.Offset:
		return "there is no `" + m.back(1) + "=`: write `= x " + m.back(1) + " x 1`"
	case m.word(0) == ":" && m.backIsName(1):
		return "a binding has no `=`: write `: i x 1`"
	case m.back(1) == "?" || m.back(1) == "~":
		return "compare with `==`"
	}
	return ""
}

func (m *mistake) habitOfNames() string {
	switch found := m.Found.Value; {
	case m.Expected == aName && slices.Contains([]string{"T", "F", "Z", "pub"}, found):
		return diag.Quote(found) + " is reserved, and is never a name"
	case m.Expected == aName && m.backIsName(1) && (m.back(2) == ":" || m.back(2) == "~"):
		return diag.Quote(m.back(1)) + " is read as the type; a variable of that name needs a type before it"
	case found == ":" && m.word(0) == "%":
		return "a trait has no supertraits; bound a type parameter by each trait instead"
	case found == "%" && m.Expected == aConstant:
		return "a constant cannot use `%`"
	}
	return ""
}

// continuesLine reports whether the token found shares its line with the item's last one.
func (m *mistake) continuesLine() bool { return len(m.Before) > 0 && !m.Gap.StartsLine() }

// inBlockComment holds if the item starts with `/*`, which as two operators would be a statement with no effect.
func (m *mistake) inBlockComment() bool {
	if len(m.tokens) == 0 {
		return m.foundAt("/*")
	}
	return strings.HasPrefix(m.text[m.First.Pos.Offset:], "/*")
}

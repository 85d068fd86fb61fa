package ebnf

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Legend explains the notation of String, as a comment in it.
const Legend = `(* "x" is a token with that text, <X> any token of the class X, and "x":X a token that is both.
   The first alternative that starts to match is the one taken.
   (?= x) and (?! x) test whether x follows, and consume nothing. *)
`

// String returns the rules, one a line or, if long, one alternative a line, unless
// those are single words.
func (g Grammar) String() string {
	const longestLine = 100
	var b strings.Builder
	for _, rule := range g {
		line := rule.String()
		isLong := utf8.RuneCountInString(line) > longestLine
		if isLong && rule.Body.Kind == Choice && slices.ContainsFunc(rule.Body.Parts, hasParts) {
			line = rule.Name + " =\n    " + rule.Body.join("\n  | ") + " ."
		}
		b.WriteString(line + "\n")
	}
	return b.String()
}

func hasParts(t *Term) bool { return len(t.Parts) > 0 }

func (r Rule) String() string { return r.Name + " = " + r.Body.String() + " ." }

// ShownClass is the class of a Literal, unless it is one that goes without saying.
func (t *Term) ShownClass() string {
	if t.Class == "Operator" || t.Class == "Symbol" || t.Class == "Keyword" {
		return ""
	}
	return t.Class
}

func (t *Term) String() string {
	switch t.Kind {
	case Literal:
		return strings.TrimSuffix(strconv.Quote(t.Text)+":"+t.ShownClass(), ":")
	case Token:
		return "<" + t.Text + ">"
	case Sequence:
		return t.join(" ")
	case Choice:
		return t.join(" | ")
	case Optional:
		return t.join("") + "?"
	case ZeroOrMore:
		return t.join("") + "*"
	case OneOrMore:
		return t.join("") + "+"
	case Ahead:
		return "(?= " + t.Parts[0].String() + ")"
	case NotAhead:
		return "(?! " + t.Parts[0].String() + ")"
	}
	return t.Text
}

// join returns the parts, bracketing those that bind less tightly than t.
func (t *Term) join(separator string) string {
	texts := make([]string, len(t.Parts))
	for i, part := range t.Parts {
		texts[i] = part.String()
		if part.Kind == Choice && t.Kind != Choice || part.Kind == Sequence && t.Kind != Choice && t.Kind != Sequence {
			texts[i] = "(" + texts[i] + ")"
		}
	}
	return strings.Join(texts, separator)
}

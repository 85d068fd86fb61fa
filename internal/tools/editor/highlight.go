package editor

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/internal/base/index"
)

// The kinds of highlighted text that are no symbols, besides Keyword.
const (
	Comment  index.Kind = "comment"
	String   index.Kind = "string"
	Number   index.Kind = "number"
	Operator index.Kind = "operator"
)

// Highlight is a span of the entry file and what it is.
type Highlight struct {
	ast.Span
	Kind                index.Kind
	Definition, Builtin bool
}

// Highlights lists the spans worth a colour, in order and without overlaps.
func (a *Analysis) Highlights() []Highlight {
	var all []Highlight
	for _, m := range a.Mentions() {
		all = append(all, Highlight{
			m.At.Span, m.Symbol.Kind, m.At == m.Symbol.At, m.Symbol.At.File == nil || m.Symbol.At.File.Bundled,
		})
	}
	tokens, comments := a.scan()
	kinds := map[string]index.Kind{
		"Keyword": Keyword, "Int": Number, "Float": Number, "String": String, "Char": String,
		"Operator": Operator,
	}
	for _, token := range tokens {
		kind := kinds[token.Class]
		if kind == "" && token.Class != "Invalid" && token.Text != "" {
			kind = kindByLook(token.Text)
		}
		if kind != "" {
			all = append(all, Highlight{Span: token.Span, Kind: kind})
		}
	}
	for _, comment := range comments {
		all = append(all, Highlight{Span: comment.Span, Kind: Comment})
	}
	slices.SortStableFunc(all, func(a, b Highlight) int { return a.Start - b.Start })
	end := 0
	return slices.DeleteFunc(all, func(h Highlight) bool {
		overlaps := h.Start < end
		if !overlaps {
			end = h.End
		}
		return overlaps
	})
}

// kindByLook classifies the literals of a language's own token classes.
func kindByLook(text string) index.Kind {
	switch {
	case '0' <= text[0] && text[0] <= '9':
		return Number
	case text[len(text)-1] == '"':
		return String
	}
	return ""
}

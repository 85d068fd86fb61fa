package gen

import (
	"fmt"
	"strings"
)

// A Signature says how to call a built-in. In a table it is a line like
//
//	Min, Max: list[N] -> N; N, N -> N
//
// which gives each of the names each of the types.
type Signature struct {
	Name   string
	Params []string
	Result string
}

// Signatures reads a section as a table of signatures.
func (t *Templates) Signatures(section string) (all []Signature) {
	for line := range strings.Lines(t.Text(section)) {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		names, types, _ := strings.Cut(line, ":")
		for _, overload := range splitOutside(types, ";") {
			arrow := splitOutside(overload, "->")
			if len(arrow) != 2 {
				panic(fmt.Sprintf("%q is not a signature", line))
			}
			for _, name := range splitOutside(names, ",") {
				all = append(all, Signature{name, splitOutside(arrow[0], ","), arrow[1]})
			}
		}
	}
	return all
}

// splitOutside cuts text at the separators that are outside all brackets. Blank text has no parts.
func splitOutside(text, separator string) (parts []string) {
	if strings.TrimSpace(text) == "" {
		return nil
	}
	depth, start := 0, 0
	for i, c := range text {
		switch {
		case strings.ContainsRune("([{", c):
			depth++
		case strings.ContainsRune(")]}", c):
			depth--
		case depth == 0 && strings.HasPrefix(text[i:], separator):
			parts, start = append(parts, strings.TrimSpace(text[start:i])), i+len(separator)
		}
	}
	return append(parts, strings.TrimSpace(text[start:]))
}

// Builtins deals n signatures of the section "built-ins", with types for their type variables.
func (w *Writer) Builtins(n int) []Signature {
	hand := Deal(w, w.templates.Signatures(w.deck+"built-ins"), n)
	for i, s := range hand {
		f := w.NewFilling(0)
		hand[i] = Signature{Name: f.instantiate(s.Name), Result: f.instantiate(s.Result)}
		for _, param := range s.Params {
			hand[i].Params = append(hand[i].Params, f.instantiate(param))
		}
	}
	return hand
}

// Exprs returns an expression of each type.
func (w *Writer) Exprs(depth int, types ...string) []string {
	exprs := make([]string, len(types))
	for i, typ := range types {
		exprs[i] = w.expr(typ, depth)
	}
	return exprs
}

package check

import (
	"strings"

	"pentaglot/semantics/greyalien/internal/typed"
	"pentaglot/semantics/internal/unify"
)

// typeText spells a type. One met inside itself is "...", as is whatever would make it too long.
func (c *checker) typeText(t *unify.Type) string {
	w := typeWriter{checker: c, open: map[*unify.Type]bool{}}
	w.write(t)
	return w.String()
}

type typeWriter struct {
	strings.Builder
	*checker
	open map[*unify.Type]bool
}

const longestTypeText = 200

func (w *typeWriter) write(t *unify.Type) {
	t = t.Resolve()
	if w.open[t] || w.Len() > longestTypeText {
		w.WriteString("...")
		return
	}
	w.open[t] = true
	defer delete(w.open, t)
	switch {
	case t.Kind == unify.Record:
		w.writeFields(t.Fields, "}")
	case len(t.Fields) > 0:
		w.writeFields(t.Fields, ", ..}")
	case t.Kind != unify.Named:
		w.WriteString("_")
	case t.Name == typed.ListType:
		w.WriteString("[")
		w.write(t.Args[0])
		w.WriteString("]")
	case w.needsNoQualifier(w.Enums[t.Name]):
		w.WriteString(w.Enums[t.Name].Name)
	default:
		w.WriteString(t.Name)
	}
}

func (w *typeWriter) writeFields(fields []unify.Field, end string) {
	w.WriteString("{")
	for i, field := range fields {
		if i > 0 {
			w.WriteString(", ")
		}
		if w.Len() > longestTypeText {
			w.WriteString("...")
			break
		}
		w.WriteString(field.Name + ": ")
		w.write(field.Type)
	}
	w.WriteString(end)
}

func (c *checker) quoted(t *unify.Type) string { return "`" + c.typeText(t) + "`" }

// needsNoQualifier reports whether the bare name of e, which may be nil, means it in the entry file.
func (c *checker) needsNoQualifier(e *typed.Enum) bool {
	return e != nil && e.Module == &c.entry.Module && !isPredeclared(e.Name)
}

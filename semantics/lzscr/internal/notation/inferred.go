package notation

import (
	"strconv"

	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/typed"
)

// Style is a way of printing inferred types.
type Style uint8

const (
	// Brief is for messages and editors: it says `.Bool`, and cuts long types short.
	Brief Style = iota
	// Pretty is LZ31 without the `%{ }`.
	Pretty
	// Legacy has no dots, and numbers its variables.
	Legacy
)

// A type graph may unfold to a tree of any size, so what lies past these limits is `…`.
const (
	briefParts = 60
	maxParts   = unify.MaxSize
	maxNesting = 1000
)

// Printer prints inferred types, and gives a variable one name in all of them.
type Printer struct {
	Style Style

	names     map[*unify.Type]string
	enclosing map[*unify.Type]bool // the types being printed; true once met again inside
	budget    int
}

// Print returns the text of t.
func (p *Printer) Print(t *unify.Type) string {
	if p.names == nil {
		p.names, p.enclosing = map[*unify.Type]string{}, map[*unify.Type]bool{}
	}
	p.budget = maxParts
	if p.Style == Brief {
		p.budget = briefParts
	}
	return p.spell(t).text
}

func (p *Printer) name(t *unify.Type) string {
	if p.names[t] == "" {
		const letters = 26
		n := len(p.names)
		p.names[t] = "%" + string(rune('a'+n%letters))
		if p.Style == Legacy {
			p.names[t] = "%t" + strconv.Itoa(n)
		} else if n >= letters {
			p.names[t] += strconv.Itoa(n / letters)
		}
	}
	return p.names[t]
}

func (p *Printer) spell(t *unify.Type) spelt {
	t = t.Resolve()
	if _, inside := p.enclosing[t]; inside {
		p.enclosing[t] = true
		return spelt{text: p.name(t)}
	}
	p.budget--
	if p.budget < 0 || len(p.enclosing) > maxNesting {
		return spelt{text: "…"}
	}
	p.enclosing[t] = false
	text := p.form(t)
	if p.enclosing[t] {
		text = spelt{text: "(" + text.text + " as " + p.name(t) + ")"}
	}
	delete(p.enclosing, t)
	return text
}

// within spells a list, as far as the budget goes.
func within[T any](p *Printer, list []T, spell func(T) spelt) (parts []spelt) {
	for _, element := range list {
		if p.budget < 0 {
			return append(parts, spelt{text: "…"})
		}
		parts = append(parts, spell(element))
	}
	return parts
}

func (p *Printer) form(t *unify.Type) spelt {
	switch {
	case t.Kind == unify.Invalid:
		return spelt{text: "?"}
	case t.Kind == unify.Var:
		return spelt{text: p.name(t)}
	case t.Kind == unify.Func:
		return function(each.Map(t.Args, p.spell))
	case t.Kind == unify.Record:
		return p.record(t)
	case t.Kind == unify.Union:
		return p.union(t)
	case t.Kind == unify.Variant:
		return applied(t.Name, within(p, t.Args, p.spell))
	case t.Name == typed.ListType:
		return joined("[", each.Map(t.Args, p.spell), "", "]")
	case t.Name == typed.TupleType:
		return joined("(", within(p, t.Args, p.spell), ", ", ")")
	case p.Style == Legacy:
		return spelt{text: t.Name}
	}
	return spelt{text: "." + t.Name}
}

func (p *Printer) record(t *unify.Type) spelt {
	fields := within(p, t.Sorted(), func(f unify.Field) spelt {
		return spelt{text: f.Name + ": " + p.spell(f.Type).text}
	})
	closing := "}"
	if t.Open {
		fields = append(fields, spelt{text: ".."})
	} else if t.Default != nil {
		closing = "; " + p.spell(t.Default).text + "}"
	}
	return joined("{", fields, ", ", closing)
}

func (p *Printer) union(t *unify.Type) spelt {
	if len(t.Fields) == 1 {
		return p.form(t.Fields[0].Type.Resolve())
	}
	if p.Style == Brief && len(t.Fields) == 2 && IsBool(t) {
		return spelt{text: ".Bool"}
	}
	return joined("(", within(p, t.Sorted(), func(f unify.Field) spelt {
		p.budget--
		return variant(f.Name, within(p, f.Type.Resolve().Args, p.spell))
	}), " | ", ")")
}

// IsBool reports whether the only values of t are True and False.
func IsBool(t *unify.Type) bool {
	if t = t.Resolve(); t.Kind != unify.Union || t.Open {
		return false
	}
	for _, f := range t.Fields {
		if f.Name != "True" && f.Name != "False" || len(f.Type.Resolve().Args) > 0 {
			return false
		}
	}
	return true
}

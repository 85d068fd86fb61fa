package resolve

import (
	"pentaglot/internal/base/index"
	"pentaglot/semantics/lzscr/internal/typed"
)

// indexLibrary gives tools a symbol for every built-in and prelude name, and for
// the fields of those that are records. Only tools pay for loading them all.
func (l *loader) indexLibrary() {
	if l.Index == nil {
		return
	}
	for _, part := range l.library {
		for name := range part.Names() {
			l.indexDefinition(name, l.definition(name))
		}
	}
	for _, name := range effects {
		l.indexDefinition(name, l.definition(effectPrefix+name))
	}
	l.forms = map[string]*index.Symbol{}
	for _, name := range []string{"effects", "require"} {
		l.forms[name] = l.Index.Define(index.Symbol{Name: name, Kind: index.Function})
	}
}

func (l *loader) indexDefinition(name string, v *typed.Var) {
	v.Symbol = l.Index.Define(index.Symbol{Name: name, Kind: libraryKind(&typed.Ref{Var: v})})
	l.indexMembers(&typed.Ref{Var: v}, v.Symbol)
}

// indexMembers gives a record that has several names its members under the first.
func (l *loader) indexMembers(t typed.Term, parent *index.Symbol) {
	record := libraryRecord(t)
	if record == nil {
		return
	}
	for i := range record.Fields {
		if field := &record.Fields[i]; field.Symbol == nil {
			field.Symbol = l.Index.Define(index.Symbol{
				Name: field.Name, Kind: libraryKind(field.Value), Parent: parent,
			})
			l.indexMembers(field.Value, field.Symbol)
		}
	}
}

func libraryKind(t typed.Term) index.Kind {
	if libraryRecord(t) != nil {
		return index.Constant
	}
	return index.Function
}

// libraryRecord returns the record that a name or a module of the library stands for, or nil.
func libraryRecord(t typed.Term) *typed.Record {
	for {
		switch term := t.(type) {
		case *typed.Ref:
			t = term.Var.Binding.Value
		case *typed.Let:
			t = term.Body
		default:
			record, _ := t.(*typed.Record)
			return record
		}
	}
}

package check

import (
	"fmt"
	"slices"

	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/typed"
)

func (c *checker) record(t *typed.Record) *unify.Type {
	record := unify.Type{Kind: unify.Record, Origin: t.At, Fields: make([]unify.Field, len(t.Fields))}
	for i, f := range t.Fields {
		record.Fields[i] = unify.Field{Name: f.Name, Type: c.infer(f.Value)}
		c.describeField(t, f, record.Fields[i].Type)
	}
	if t.Default != nil {
		record.Default = c.infer(t.Default)
	}
	return c.New(record)
}

// field gives the type of `record .name` (LZ28).
func (c *checker) field(record *unify.Type, symbol *typed.Symbol) *unify.Type {
	symbol.Selects = record
	if record.Kind == unify.Invalid {
		return record
	}
	c.noteField(record, symbol)
	field := c.Var()
	asked := c.New(unify.Type{
		Kind: unify.Record, Open: true, Fields: []unify.Field{{Name: symbol.Name, Type: field}}, Origin: symbol.At,
	})
	switch {
	case c.Unify(asked, record) == nil:
		return field
	case record.Kind == unify.Record && symbol.IsMode:
		// A missing mode is a failure when it is run, unless a default turns up after all.
		if record.MayDefault {
			c.guess(field)
		} else {
			c.warnOfMissingMode(record, symbol)
		}
		return field
	case record.Kind == unify.Record:
		d := c.NoMember(symbol.At, "the record "+quotedRecord(record), "field", symbol.Name, record.FieldNames())
		noteOrigin(d, record.Origin, "the record gets its fields here")
	default:
		d := c.Errorf(symbol.At, "cannot take the field %s of a value of the type %s, which is not a record",
			diag.Quote(symbol.Name), quoted(record))
		d.Help = c.whyNoRecord(record, symbol)
	}
	return c.Invalid()
}

const noDeepSelection = "a selection does not look inside a record, tuple, list or constructor: select from each part"

func (c *checker) warnOfMissingMode(record *unify.Type, mode *typed.Symbol) {
	d := c.Warnf(mode.At, "this fails when it is run: the record %s has no field %s, and no default",
		quotedRecord(record), diag.Quote(mode.Name))
	c.Suggest(d, mode.Name, record.FieldNames())
	if holdsMode(record, mode.Name) {
		d.Help = noDeepSelection
	}
}

func (c *checker) whyNoRecord(t *unify.Type, symbol *typed.Symbol) string {
	if module := c.unitModules[t.Origin]; module != nil {
		return fmt.Sprintf("the module %s has the value `()`: it needs an expression, such as a record of what it offers",
			diag.Quote(module.File.Name))
	}
	if symbol.IsMode && holdsMode(t, symbol.Name) {
		return noDeepSelection
	}
	return "field access is application: `~f ~r .x` is `(~f ~r) .x`"
}

// holdsMode reports whether one of the first parts of a container is a record that has a mode.
func holdsMode(container *unify.Type, mode string) bool {
	const mostSearched = 100
	parts := []*unify.Type{container}
	for i := 0; i < min(len(parts), mostSearched); i++ {
		t := parts[i].Resolve()
		if t.Kind == unify.Record && (t.Field(mode) != nil || t.Default != nil) {
			return true
		}
		if t.Kind != unify.Func && len(parts) < mostSearched {
			parts = slices.AppendSeq(parts, t.Parts())
		}
	}
	return false
}

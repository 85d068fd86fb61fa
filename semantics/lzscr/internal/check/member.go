package check

import (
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
		}
		return field
	case record.Kind == unify.Record:
		d := c.NoMember(symbol.At, "the record "+quotedRecord(record), "field", symbol.Name, record.FieldNames())
		noteOrigin(d, record.Origin, "the record gets its fields here")
	default:
		c.Errorf(symbol.At, "cannot take the field %s of a value of the type %s, which is not a record",
			diag.Quote(symbol.Name), quoted(record)).
			Helpf("field access is application: `~f ~r .x` is `(~f ~r) .x`")
	}
	return c.Invalid()
}

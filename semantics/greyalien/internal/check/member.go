package check

import (
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
)

// Whether a record has a field is known only once all types are final, so
// selections and literals wait, with their files, for resolveFields.
type (
	selection struct {
		*greyalien.Select
		base *unify.Type
		file *source.File
	}
	recordLiteral struct {
		*greyalien.Record
		file *source.File
	}
)

func (c *checker) record(e *greyalien.Record) *unify.Type {
	fields := make([]unify.Field, 0, len(e.Fields))
	given := sema.Distinct{}
	for _, field := range e.Fields {
		name, t := field.Name, c.expr(field.Value)
		if c.GiveOnce(given, "field", name) {
			fields = append(fields, unify.Field{Name: name.Name, Type: t})
		}
	}
	if c.Index != nil {
		c.records = append(c.records, recordLiteral{e, c.File})
	}
	return c.solver.Record(c.At(e), fields...)
}

func (c *checker) selection(e *greyalien.Select) *unify.Type {
	if from := c.qualifier(e); from != nil {
		if export := c.exported(from, e.Name); export != nil {
			return c.asValue(e, e.Name, export)
		}
		return c.solver.Invalid()
	}
	base := c.expr(e.X).Resolve()
	c.selections = append(c.selections, selection{e, base, c.File})
	switch {
	case base.Kind == unify.Invalid:
		return base
	case base.Kind == unify.Var:
		return c.solver.SoftField(base, e.Name.Name) // GR28
	case base.Field(e.Name.Name) != nil:
		return base.Field(e.Name.Name)
	}
	return c.solver.Var()
}

// resolveFields warns of the selections that must fail, and indexes the others,
// starting at the one numbered first.
func (c *checker) resolveFields(first int) {
	c.indexFields()
	for _, s := range c.selections[first:] {
		base, at := s.base.Resolve(), s.file.At(s.Name)
		switch {
		case base.Kind == unify.Var || base.Kind == unify.Invalid: // no value gets here
		case base.Field(s.Name.Name) != nil:
			c.Index.Use(at, c.fieldSymbols[base][s.Name.Name])
		default:
			c.failsAt(s.Select).NoMember(at, c.quoted(base), "field", s.Name.Name, base.FieldNames())
		}
	}
}

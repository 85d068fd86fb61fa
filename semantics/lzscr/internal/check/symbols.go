package check

import (
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/notation"
	"pentaglot/semantics/lzscr/internal/typed"
)

// members finds the definition of a field by the origin of its record's type,
// which is the location of a record literal.
type members map[member]*index.Symbol

type member struct {
	record source.Loc
	name   string
}

// indexType is a type as tools see it.
type indexType struct {
	t       *unify.Type
	members members
}

// IndexType returns a type as tools see it.
func IndexType(t *unify.Type) index.Type { return indexType{t: t} }

func (s indexType) String() string { return (&notation.Printer{}).Print(s.t) }

// Members lists the fields of a record.
func (s indexType) Members() (symbols []*index.Symbol) {
	record := s.t.Resolve()
	if record.Kind != unify.Record {
		return nil
	}
	for _, f := range record.Sorted() {
		symbol := s.members[member{record.Origin, f.Name}]
		if symbol == nil {
			symbol = &index.Symbol{Name: f.Name, Kind: index.Field, Type: indexType{f.Type, s.members}}
		}
		symbols = append(symbols, symbol)
	}
	return symbols
}

func (c *checker) describe(symbol *index.Symbol, t *unify.Type) {
	if symbol != nil {
		symbol.Type = indexType{t, c.members}
	}
}

func (c *checker) describeField(record *typed.Record, f typed.Field, t *unify.Type) {
	if f.Symbol != nil {
		c.describe(f.Symbol, t)
		c.members[member{record.At, f.Name}] = f.Symbol
	}
}

func (c *checker) note(t typed.Term, inferred *unify.Type) {
	if c.Index != nil && !t.Where().File.Bundled {
		c.Index.SetType(t.Where(), indexType{inferred, c.members})
	}
}

func (c *checker) noteField(record *unify.Type, symbol *typed.Symbol) {
	if c.Index != nil && !symbol.At.File.Bundled {
		name := symbol.At
		name.Start++ // past the dot
		field := c.members[member{record.Origin, symbol.Name}]
		c.Index.Use(name, field)
		if field == nil || field.At.File != nil { // not the library's
			c.Index.Label(name)
		}
	}
}

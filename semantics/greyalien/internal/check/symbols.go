package check

import (
	"maps"
	"slices"
	"strings"

	"pentaglot/ast"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/greyalien/internal/typed"
	"pentaglot/semantics/internal/unify"
)

// The types that editors see. They are spelt only when asked, after inference.
type (
	indexType struct {
		c *checker
		t *unify.Type
	}
	functionType struct {
		c *checker
		f *typed.Function
	}
	variantType struct {
		c *checker
		v *typed.Variant
	}
	moduleType struct {
		name   string
		module *module
	}
)

func (c *checker) indexType(t *unify.Type) index.Type { return indexType{c, t} }

func (s indexType) String() string { return s.c.typeText(s.t) }

func (s indexType) Members() []*index.Symbol {
	fields := s.c.fieldSymbols[s.t.Resolve()]
	return each.Map(slices.Sorted(maps.Keys(fields)), func(name string) *index.Symbol { return fields[name] })
}

func (s functionType) String() string {
	params := make([]string, len(s.f.Params))
	for i, t := range s.f.Params {
		params[i] = s.f.Decl.Params[i].Name.Name + ": " + s.c.typeText(t)
	}
	return "fn(" + strings.Join(params, ", ") + ") -> " + s.c.typeText(s.f.Result)
}

func (s variantType) String() string {
	if s.v.Payload == nil {
		return s.v.Enum.Name
	}
	return "fn(" + s.c.typeText(s.v.Payload) + ") -> " + s.v.Enum.Name
}

func (s moduleType) String() string { return "module " + s.name }

func (s moduleType) Members() []*index.Symbol {
	if s.module == nil {
		return nil
	}
	var members []*index.Symbol
	for _, name := range slices.Sorted(maps.Keys(s.module.exports)) {
		members = append(members, s.module.exports[name].Defined().Symbol)
	}
	return members
}

// indexFields takes the first literal of each record type as defining its fields.
func (c *checker) indexFields() {
	c.fieldSymbols = map[*unify.Type]map[string]*index.Symbol{}
	for _, literal := range c.records {
		t := c.Types.Get(literal.Record).Resolve()
		if c.fieldSymbols[t] == nil {
			c.fieldSymbols[t] = map[string]*index.Symbol{}
		}
		for _, field := range literal.Fields {
			name, at := field.Name.Name, literal.file.At(field.Name)
			if symbol := c.fieldSymbols[t][name]; symbol != nil {
				c.Index.Use(at, symbol)
				continue
			}
			// The empty Scope keeps a field from being offered as a bare name.
			nowhere := literal.file.At(ast.Span{})
			c.fieldSymbols[t][name] = c.Index.Define(index.Symbol{
				Name: name, Kind: index.Field, Type: c.indexType(t.Field(name)), At: at, Scope: nowhere,
			})
		}
	}
}

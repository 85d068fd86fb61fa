package greyalien

import (
	"maps"
	"slices"
	"strings"

	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/unify"
)

// The types that editors see. They are spelt only when asked, after inference.
type (
	shownType struct {
		c *checker
		t *unify.Type
	}
	shownFunction struct {
		c *checker
		f *function
	}
	shownVariant struct {
		c *checker
		v *variant
	}
	shownModule struct {
		name   string
		module *module
	}
)

func (c *checker) shown(t *unify.Type) index.Type { return shownType{c, t} }

func (s shownType) String() string { return s.c.typeText(s.t) }

func (s shownType) Members() []*index.Symbol {
	fields := s.c.fieldSymbols[s.t.Resolve()]
	var members []*index.Symbol
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		members = append(members, fields[name])
	}
	return members
}

func (s shownFunction) String() string {
	params := make([]string, len(s.f.params))
	for i, t := range s.f.params {
		params[i] = s.f.decl.Params[i].Name.Name + ": " + s.c.typeText(t)
	}
	return "fn(" + strings.Join(params, ", ") + ") -> " + s.c.typeText(s.f.result)
}

func (s shownVariant) String() string {
	if s.v.payload == nil {
		return s.v.enum.Name
	}
	return "fn(" + s.c.typeText(s.v.payload) + ") -> " + s.v.enum.Name
}

func (s shownModule) String() string { return "module " + s.name }

func (s shownModule) Members() []*index.Symbol {
	if s.module == nil {
		return nil
	}
	var members []*index.Symbol
	for _, name := range slices.Sorted(maps.Keys(s.module.exports)) {
		members = append(members, s.module.exports[name].defined().Symbol)
	}
	return members
}

package check

import (
	"maps"
	"path/filepath"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	grammar "pentaglot/grammars/greyalien"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/greyalien/internal/typed"
	"pentaglot/semantics/internal/sema"
)

const extension = ".grl"

// module is one file, or all the inputs of a REPL session, of which File and tree
// are then the latest.
type module struct {
	sema.Context
	typed.Module
	header *greyalien.Module // nil if it has none
	tree   *greyalien.File
	// names has the functions, variants and import aliases. Enums are apart
	// because a variant or an alias may share the name of one.
	names   map[string]typed.Meaning
	enums   map[string]*typed.Enum
	exports map[string]typed.Meaning
}

func newModule(name string) module {
	return module{
		Module: typed.Module{Name: name}, names: map[string]typed.Meaning{},
		enums: map[string]*typed.Enum{}, exports: map[string]typed.Meaning{},
	}
}

func (m *module) lookup(name string) typed.Meaning {
	if meaning := m.names[name]; meaning != nil {
		return meaning
	}
	if e := m.enums[name]; e != nil {
		return e
	}
	return nil
}

// defaultName is the name of a module without a header.
func defaultName(file *source.File) string {
	base := filepath.Base(file.Name)
	if strings.HasPrefix(base, "<") || base == "-" { // not from a file
		return "main"
	}
	return strings.ToValidUTF8(strings.TrimSuffix(base, filepath.Ext(base)), "\uFFFD")
}

func (c *checker) load(m *module, file *source.File) {
	*m = newModule(defaultName(file))
	m.Context = c.InModule(file)
	m.tree, m.File = grammar.Syntax.Module(file, c.Diags)
	for header := range declsOf[*greyalien.Module](m.tree) {
		m.header, m.Name = header, header.Name.Name
	}
	if c.entry == nil {
		c.entry = m
	}
	importer, context := c.module, c.Context
	c.module, c.Context = m, &m.Context
	c.declarations()
	c.module, c.Context = importer, context
}

func (c *checker) importModule(decl *greyalien.Import) {
	name, at := decl.Name.Name, c.At(decl.Name)
	imported := c.modules.Import(at, name, filepath.Join(filepath.Dir(c.File.Name), name+extension))
	switch {
	case imported == nil:
	case imported.header != nil && imported.Name != name:
		c.Errorf(at, "the file of the module %s says that it is the module %s",
			diag.Quote(name), diag.Quote(imported.Name)).
			Notef(imported.At(imported.header), "its header is here")
	case c.entry.header != nil && c.entry.Name == name:
		c.Errorf(at, "the module %s has the same name as the program that loads it", diag.Quote(name)).
			Notef(c.entry.At(c.entry.header), "the program's header is here")
	}

	bound := decl.Name
	if decl.Alias != nil {
		bound = *decl.Alias
	}
	a := &alias{module: imported}
	a.Definition = c.defineInModule(bound, decl, index.Symbol{Kind: index.Module, Type: moduleType{name, imported}})
	if decl.Alias == nil {
		a.Symbol.Fix(index.FileName)
	}
	c.declare(a)
}

func (c *checker) exports() {
	m := c.module
	listed := sema.Distinct{}
	for decl := range declsOf[*greyalien.Export](m.tree) {
		for _, name := range decl.Names {
			if c.GiveOnce(listed, "export", name) {
				c.export(name)
			}
		}
	}
}

func (c *checker) export(name ast.Ident) {
	m := c.module
	export, namesake := m.names[name.Name], m.enums[name.Name]
	switch export.(type) {
	case *typed.Variant:
		if namesake != nil {
			c.Errorf(name, "cannot export %s: it names both an enum and a variant", diag.Quote(name.Name))
		}
	case *alias, nil:
		if namesake == nil {
			c.refuseExport(name)
			return
		}
		export = namesake
	}
	m.exports[name.Name] = export
	c.Index.Use(c.At(name), export.Defined().Symbol)
}

func (c *checker) refuseExport(name ast.Ident) {
	if m := c.module; !m.Excused(name.Name) {
		d := c.Errorf(name, "cannot export %s: this module defines no such function, enum or variant",
			diag.Quote(name.Name))
		c.Suggest(d, name.Name, namesOf[*typed.Function](m), namesOf[*typed.Variant](m), maps.Keys(m.enums))
	}
}

// alias is the name that an import binds.
type alias struct {
	sema.Definition
	module *module // nil if the import failed
}

func (*alias) What() string { return "a module" }

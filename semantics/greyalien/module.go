package greyalien

import (
	"iter"
	"maps"
	"path/filepath"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	grammar "pentaglot/grammars/greyalien"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/sema"
)

const extension = ".grl"

// module is one file, or all the entries at the prompt, of which File and tree
// are then the latest.
type module struct {
	sema.Context
	name   string
	header *greyalien.Module // nil if it has none
	tree   *greyalien.File
	// names has the functions, variants and import aliases. Enums are apart
	// because a variant or an alias may share the name of one.
	names   map[string]meaning
	enums   map[string]*enum
	exports map[string]meaning
}

func newModule(name string) module {
	return module{name: name, names: map[string]meaning{}, enums: map[string]*enum{}, exports: map[string]meaning{}}
}

func (m *module) lookup(name string) meaning {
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
		m.header, m.name = header, header.Name.Name
	}
	if c.entry == nil {
		c.entry = m
	}
	importer, context := c.module, c.Context
	c.module, c.Context = m, &m.Context
	c.declarations()
	c.module, c.Context = importer, context
}

func declsOf[D greyalien.Decl](tree *greyalien.File) iter.Seq[D] {
	return func(yield func(D) bool) {
		for _, decl := range tree.Decls {
			if wanted, ok := decl.(D); ok && !yield(wanted) {
				return
			}
		}
	}
}

// declarations checks those of the current module. They may refer to each
// other in any order, so names come first, then signatures, then bodies.
func (c *checker) declarations() {
	m := c.module
	var functions []*function
	for _, decl := range m.tree.Decls {
		switch decl := decl.(type) {
		case *greyalien.Enum:
			c.declareEnum(decl)
		case *greyalien.Func:
			functions = append(functions, c.declareFunction(decl))
		case *greyalien.BadDecl:
			m.Excuse(decl.Skipped)
		}
	}
	for decl := range declsOf[*greyalien.Import](m.tree) {
		c.importModule(decl)
	}
	c.exports()
	for decl := range declsOf[*greyalien.Enum](m.tree) {
		c.payloads(decl)
	}
	for _, f := range functions {
		c.signature(f)
	}
	for _, f := range functions {
		c.functionBody(f)
	}
	c.functions = append(c.functions, functions...)
}

func (c *checker) importModule(decl *greyalien.Import) {
	name, at := decl.Name.Name, c.At(decl.Name)
	imported := c.modules.Import(at, name, filepath.Join(filepath.Dir(c.File.Name), name+extension))
	switch {
	case imported == nil:
	case imported.header != nil && imported.name != name:
		c.Errorf(at, "the file of the module %s says that it is the module %s", diag.Quote(name), diag.Quote(imported.name)).
			Notef(imported.At(imported.header), "its header is here")
	case c.entry.header != nil && c.entry.name == name:
		c.Errorf(at, "the module %s has the same name as the program that loads it", diag.Quote(name)).
			Notef(c.entry.At(c.entry.header), "the program's header is here")
	}

	bound := decl.Name
	if decl.Alias != nil {
		bound = *decl.Alias
	}
	a := &alias{module: imported}
	a.Definition = c.defineInModule(bound, decl, index.Symbol{Kind: index.Module, Type: shownModule{name, imported}})
	if decl.Alias == nil {
		a.Symbol.Fix(index.FileName)
	}
	c.declare(a)
}

// defineInModule is define for a name that the whole module sees.
func (c *checker) defineInModule(name ast.Ident, decl ast.Node, symbol index.Symbol) sema.Definition {
	symbol.Extent = c.At(decl)
	if c.module != c.entry || c.REPL == nil {
		symbol.Scope = c.At(c.module.tree)
	}
	return c.Define(name, symbol)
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
	case *variant:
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
	c.Index.Use(c.At(name), export.defined().Symbol)
}

func (c *checker) refuseExport(name ast.Ident) {
	if m := c.module; !m.Excused(name.Name) {
		d := c.Errorf(name, "cannot export %s: this module defines no such function, enum or variant", diag.Quote(name.Name))
		c.Suggest(d, name.Name, namesOf[*function](m), namesOf[*variant](m), maps.Keys(m.enums))
	}
}

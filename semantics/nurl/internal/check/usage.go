package check

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/nurl/internal/typed"
)

// indexUsage tells the lint what a file needs, whether or not the program names it. Its
// imports are done in turn, unless seen has them.
func (c *checker) indexUsage(m *module, seen map[*module]bool) {
	if c.Index == nil || seen[m] {
		return
	}
	seen[m] = true
	// Two files with a `main` cannot meet, so such a file is no library.
	isLibrary := m.functions[typed.EntryPoint.Name] == nil
	onlyImports := !slices.ContainsFunc(m.tree.Decls, func(d nurl.Decl) bool { _, is := d.(*nurl.Import); return !is })
	requireIf := func(holds bool, n ast.Node) {
		if holds {
			c.Index.Require(m.file.At(n))
		}
	}
	for _, decl := range m.tree.Decls {
		switch decl := decl.(type) {
		case *nurl.Import:
			requireIf(onlyImports, decl.Path)
			if decl.Alias != nil {
				c.Index.Require(m.file.At(decl.Alias)) // the import as a whole is judged
			}
			if imported := m.imports[decl.Path.Start]; imported != nil {
				c.Index.Imports = append(c.Index.Imports, index.Import{
					At: m.file.At(decl.Path), Name: decl.Path.Value, File: imported.file, Implicit: imported.worksUnnamed(),
				})
				c.indexUsage(imported, seen)
			}
		case *nurl.Func:
			requireIf(decl.Public || isLibrary && (!m.strict || len(decl.TypeParams) > 0), decl.Name) // NU14
			requireIf(decl.Name.Name == typed.EntryPoint.Name, decl.Name)
		case *nurl.Global:
			requireIf(decl.Public || isLibrary, decl.Name)
		}
		_, isImpl := decl.(*nurl.Impl)
		_, isTrait := decl.(*nurl.Trait)
		ast.Walk(decl, func(n ast.Node) bool {
			switch n := n.(type) {
			case *nurl.Param: // a trait demands it, or it is there to be consumed
				requireIf(isImpl || isTrait || n.Convention == "sink", n.Name)
			case *nurl.Closure:
				for _, param := range n.Params {
					c.Index.Require(m.file.At(param.Name))
				}
			}
			return true
		})
	}
}

// worksUnnamed reports whether a file can matter to a program that uses none of its names.
func (m *module) worksUnnamed() bool {
	return m.functions[typed.EntryPoint.Name] != nil || slices.ContainsFunc(m.tree.Decls, func(decl nurl.Decl) bool {
		switch decl.(type) {
		case *nurl.Impl, *nurl.Trait:
			return true
		}
		return false
	})
}

// mayDrop reports whether a variable of a type may run a `drop` as its scope ends (NU33).
func (c *checker) mayDrop(t *typed.Type, seen map[*typed.Type]bool) bool {
	if seen[t] {
		return false
	}
	seen[t] = true
	return c.impls[implementation{"Drop", t}] || t.Kind == typed.KindStruct &&
		slices.ContainsFunc(t.Fields, func(field typed.Member) bool { return c.mayDrop(field.Of, seen) })
}

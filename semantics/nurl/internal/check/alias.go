package check

import (
	"pentaglot/ast"
	"pentaglot/ast/nurl"
)

// qualify lets a prefix stand before the types, globals and variants of a file. Unlike
// its functions, they keep their plain names too (NU13).
func (c *checker) qualify(m *module, prefix string) {
	add := func(name ast.Ident) { c.qualified[prefix+name.Name] = name.Name }
	for _, decl := range m.tree.Decls {
		switch decl := decl.(type) {
		case *nurl.Global:
			add(decl.Name)
		case *nurl.Struct:
			add(decl.Name)
		case *nurl.Enum:
			add(decl.Name)
			for _, variant := range decl.Variants {
				add(variant.Name)
			}
		}
	}
}

// unqualified takes the alias off the name of a type, a global or a variant, unless the whole is declared.
func (r *resolver) unqualified(name ast.Ident) ast.Ident {
	plain, found := r.qualified[name.Name]
	if !found || r.typeDecls[name.Name] != nil || r.globals[name.Name] != nil || len(r.variants[name.Name]) > 0 {
		return name
	}
	return r.useAlias(name, plain)
}

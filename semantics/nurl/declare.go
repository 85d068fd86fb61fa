package nurl

import (
	"slices"

	"pentaglot/ast/nurl"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/nurl/internal/typed"
)

// declarations is what a file and its imports add to the program, and is still to be checked.
type declarations struct {
	types     []*typeDecl
	functions []*function
	foreigns  []*foreign
	traits    []*trait
	// later holds the steps that need every type to have its name.
	later        []func()
	initialisers []typed.Expr
}

// declareProgram loads a file and gives all the top-level names their meanings,
// which do not depend on their order (NU12).
func (c *checker) declareProgram(file *source.File) (*module, *declarations) {
	entry, found := c.load(file), &declarations{}
	c.declareModule(entry, found)
	c.expose(entry, "")

	c.boundsWait = true
	for _, decl := range found.types {
		if decl.isGeneric() {
			c.siteIn(decl.module).checkTypeParams(decl.params())
		} else {
			c.typeInstance(decl, nil, nil)
		}
	}
	c.completeTypes()
	for _, step := range found.later {
		step()
	}
	c.checkWaitingBounds()
	return entry, found
}

func (c *checker) checkBodies(found *declarations) {
	for _, f := range found.foreigns {
		c.signatureOf(f)
	}
	for _, f := range found.functions {
		if len(f.decl().TypeParams) == 0 {
			c.instantiate(f, nil, nil)
			c.checkPendingBodies()
		} else {
			c.checkTemplate(f)
		}
	}
	c.sketchGenerics(found)
}

// declareModule goes through a file, and through each import where it first stands.
func (c *checker) declareModule(m *module, found *declarations) {
	if m.declared {
		return
	}
	m.declared = true
	s := c.siteIn(m)
	for _, f := range m.inOrder {
		c.library[f.name] = f
		c.describe(f)
	}
	for _, decl := range m.tree.Decls {
		c.declared++
		m.strict = m.strict || isPublic(decl)
		switch decl := decl.(type) {
		case *nurl.Import:
			s.declareImport(decl, found)
		case *nurl.Func:
			s.declareFunction(decl, found)
		case *nurl.Foreign:
			found.foreigns = append(found.foreigns, s.declareForeign(decl))
		case *nurl.Struct:
			s.declareType(&typeDecl{name: decl.Name, structure: decl}, decl, found)
		case *nurl.Enum:
			s.declareType(&typeDecl{name: decl.Name, enum: decl}, decl, found)
		case *nurl.Global:
			found.later = append(found.later, func() { found.initialisers = append(found.initialisers, s.declareGlobal(decl)...) })
		case *nurl.Trait:
			found.traits = append(found.traits, s.declareTrait(decl))
		case *nurl.Impl:
			order := c.declared
			found.later = append(found.later, func() { found.functions = append(found.functions, s.declareImpl(decl, order)...) })
		case *nurl.BadDecl:
			c.Excuse(decl.Skipped)
		}
	}
}

func isPublic(decl nurl.Decl) bool {
	switch decl := decl.(type) {
	case *nurl.Func:
		return decl.Public
	case *nurl.Foreign:
		return decl.Public
	case *nurl.Struct:
		return decl.Public
	case *nurl.Enum:
		return decl.Public
	case *nurl.Global:
		return decl.Public
	case *nurl.Trait:
		return decl.Public
	case *nurl.Impl:
		return decl.Public
	}
	return false
}

func (s *site) declareImport(decl *nurl.Import, found *declarations) {
	imported := s.module.imports[decl.Path.Start]
	if imported == nil {
		return
	}
	prefix := ""
	if decl.Alias != nil {
		prefix = decl.Alias.Name + "__"
		s.describeAlias(decl)
	}
	// In a cycle the imported file is not yet through, so its names are taken afterwards.
	s.declareModule(imported, found)
	found.later = append(found.later, func() { s.expose(imported, prefix) })
}

// expose makes a file's functions reachable from all files, under a prefix (NU13).
func (c *checker) expose(m *module, prefix string) {
	for _, f := range m.inOrder {
		name := prefix + f.name
		switch earlier := c.functions[name]; {
		case earlier == f, m.file.Bundled && isInternal(f.name):
		case earlier == nil:
			c.functions[name] = f
		case c.IsInput(earlier.module.file) && c.IsInput(m.file), c.IsInput(earlier.module.file) && earlier.order < f.order:
			c.functions[name] = f
		case earlier.order > f.order:
			c.Redefined("function", name, earlier.at(), f.at())
		default:
			c.Redefined("function", name, f.at(), earlier.at())
		}
	}
}

func (s *site) declareFunction(decl *nurl.Func, found *declarations) {
	f := &function{name: decl.Name.Name, module: s.module, decl: func() *nurl.Func { return decl }, order: s.declared}
	if earlier := s.module.functions[f.name]; earlier != nil {
		s.Redefined("function", f.name, f.at(), earlier.at())
	} else {
		s.module.addFunction(f)
	}
	s.describe(f)
	found.functions = append(found.functions, f)
}

func (s *site) declareType(decl *typeDecl, whole nurl.Decl, found *declarations) {
	decl.module = s.module
	name, kind := decl.name.Name, index.Struct
	earlier := s.typeDecls[name]
	if earlier != nil && !s.replaces("type", name, s.At(decl.name), earlier.module.file.At(earlier.name)) {
		return
	}
	s.typeDecls[name] = decl
	if earlier != nil && earlier.enum != nil {
		s.forgetVariants(earlier)
	}
	if decl.enum != nil {
		kind = index.Enum
		for _, variant := range decl.enum.Variants {
			if owners := s.variants[variant.Name.Name]; len(owners) == 0 || owners[len(owners)-1] != decl {
				s.variants[variant.Name.Name] = append(owners, decl)
			}
		}
	}
	s.describeType(decl, kind, whole)
	if !s.File.Bundled {
		found.types = append(found.types, decl)
	}
}

func (c *checker) forgetVariants(replaced *typeDecl) {
	for _, variant := range replaced.enum.Variants {
		name := variant.Name.Name
		c.variants[name] = slices.DeleteFunc(c.variants[name], func(d *typeDecl) bool { return d == replaced })
	}
}

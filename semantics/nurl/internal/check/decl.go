package check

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
	c.expose(entry, "", false)
	c.indexUsage(entry, map[*module]bool{})

	c.boundsWait = true
	for _, decl := range found.types {
		if decl.isGeneric() {
			c.resolverIn(decl.module).checkTypeParams(decl.params())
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
	c.indexGenerics(found)
}

// declareModule goes through a file, and through each import where it first stands.
func (c *checker) declareModule(m *module, found *declarations) {
	if m.declared {
		return
	}
	m.declared = true
	r := c.resolverIn(m)
	for _, f := range m.inOrder {
		c.library[f.name] = f
		c.describe(f)
	}
	for _, name := range m.sharedForeigns {
		c.replaceable[name] = m.own(name)
		c.describeSharedForeign(m.own(name).foreign)
	}
	for _, decl := range m.tree.Decls {
		c.declared++
		m.strict = m.strict || isPublic(decl)
		switch decl := decl.(type) {
		case *nurl.Import:
			r.declareImport(decl, found)
		case *nurl.Func:
			r.declareFunction(decl, found)
		case *nurl.Foreign:
			found.foreigns = append(found.foreigns, r.declareForeign(decl))
		case *nurl.Struct:
			r.declareType(&typeDecl{name: decl.Name, structure: decl}, decl, found)
		case *nurl.Enum:
			r.declareType(&typeDecl{name: decl.Name, enum: decl}, decl, found)
		case *nurl.Global:
			found.later = append(found.later, func() {
				found.initialisers = append(found.initialisers, r.declareGlobal(decl)...)
			})
		case *nurl.Trait:
			found.traits = append(found.traits, r.declareTrait(decl))
		case *nurl.Impl:
			order := c.declared
			found.later = append(found.later, func() {
				found.functions = append(found.functions, r.declareImpl(decl, order)...)
			})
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

func (r *resolver) declareImport(decl *nurl.Import, found *declarations) {
	imported := r.module.imports[decl.Path.Start]
	if imported == nil {
		return
	}
	prefix := ""
	if decl.Alias != nil {
		prefix = decl.Alias.Name + "__"
		r.describeAlias(decl)
		r.qualify(imported, prefix)
	}
	// In a cycle the imported file is not yet through, so its names are taken afterwards.
	r.declareModule(imported, found)
	found.later = append(found.later, func() { r.expose(imported, prefix, r.module.isReplaceable(decl.Start)) })
}

// expose makes a file's functions reachable from all files, under a prefix (NU13).
func (c *checker) expose(m *module, prefix string, replaceable bool) {
	for _, f := range m.inOrder {
		name := prefix + f.name
		switch earlier := c.functions[name]; {
		case earlier == f, m.file.Bundled && isInternal(f.name):
		case replaceable || f.replaceable:
			c.replaceable[name] = callee{function: f}
		case earlier == nil:
			c.functions[name] = f
		case c.IsInput(earlier.module.file) && c.IsInput(m.file),
			c.IsInput(earlier.module.file) && earlier.order < f.order:
			c.functions[name] = f
		case earlier.order > f.order:
			c.Redefined("function", name, earlier.at(), f.at())
		default:
			c.Redefined("function", name, f.at(), earlier.at())
		}
	}
}

func (r *resolver) declareFunction(decl *nurl.Func, found *declarations) {
	f := &function{name: decl.Name.Name, module: r.module, decl: func() *nurl.Func { return decl }, order: r.declared}
	if earlier := r.module.functions[f.name]; earlier != nil {
		r.Redefined("function", f.name, f.at(), earlier.at())
	} else {
		r.module.addFunction(f)
	}
	r.describe(f)
	found.functions = append(found.functions, f)
}

func (r *resolver) declareType(decl *typeDecl, whole nurl.Decl, found *declarations) {
	decl.module = r.module
	name, kind := decl.name.Name, index.Struct
	earlier := r.typeDecls[name]
	if r.File.Bundled {
		r.libraryTypes[name] = decl
	}
	switch {
	case earlier == nil || earlier.isReplaceable():
	case decl.isReplaceable() || !r.replaces("type", name, r.At(decl.name), earlier.module.file.At(earlier.name)):
		return
	}
	r.typeDecls[name] = decl
	if earlier != nil && earlier.enum != nil {
		r.forgetVariants(earlier)
	}
	if decl.enum != nil {
		kind = index.Enum
		for _, variant := range decl.enum.Variants {
			if owners := r.variants[variant.Name.Name]; len(owners) == 0 || owners[len(owners)-1] != decl {
				r.variants[variant.Name.Name] = append(owners, decl)
			}
		}
	}
	r.describeType(decl, kind, whole)
	if !r.File.Bundled {
		found.types = append(found.types, decl)
	}
}

func (c *checker) forgetVariants(replaced *typeDecl) {
	for _, variant := range replaced.enum.Variants {
		name := variant.Name.Name
		c.variants[name] = slices.DeleteFunc(c.variants[name], func(d *typeDecl) bool { return d == replaced })
	}
}

// checkMain follows NU11. It returns nil if there is no main.
func (c *checker) checkMain() *typed.Func {
	f := c.functions[typed.EntryPoint.Name]
	if f == nil {
		return nil
	}
	f.symbol.Fix(index.EntryPoint)
	decl, at := f.decl(), f.at()
	if len(decl.TypeParams) > 0 || len(decl.Params) > 0 {
		typed.EntryPoint.Misdeclared(c.Diags, at).Helpf("read the program's arguments with `nurl_argc` and `nurl_argv`")
		return nil
	}
	main := c.instantiate(f, nil, nil)
	if t := main.Result; t != typed.Void && t != typed.Invalid && t.Kind != typed.KindInt {
		typed.EntryPoint.Misdeclared(c.Diags, at)
	}
	return main.Func
}

// start returns a function that sets the globals that do not start as zero and then is main.
func start(main *typed.Func, initialisers []typed.Expr) *typed.Func {
	if len(initialisers) == 0 && (main.Result == typed.Int || main.Result == typed.Void) {
		return main
	}
	var status typed.Expr = &typed.Call{Func: main, At: main.At}
	if main.Result != typed.Void {
		status = convert(status, typed.Int)
	}
	body := &typed.Block{Stmts: append(initialisers, status), Of: status.Type(), At: main.At}
	return &typed.Func{Name: "the start of the program", At: main.At, Result: body.Of, Body: body}
}

// replaces reports whether a definition may take a name, given where that is defined already.
// A later REPL input may; anything else is an error.
func (c *checker) replaces(what, name string, at, earlier source.Loc) bool {
	if c.MayRedefine(at, earlier) {
		return true
	}
	c.Redefined(what, name, at, earlier)
	return false
}

package check

import (
	"path"
	"path/filepath"
	"strings"
	"sync"

	"pentaglot/ast/nurl"
	grammar "pentaglot/grammars/nurl"
	"pentaglot/internal/base/source"
	"pentaglot/internal/base/stdlib/nurllib"
)

// module is one file of the program.
type module struct {
	file *source.File
	// parse fills in tree, once the type names of all files are known.
	parse func()
	// tree lacks the functions of a bundled file, each of which is parsed on first use.
	tree *nurl.File
	// imports is by the offset of the path.
	imports   map[int]*module
	typeNames []string

	// replaceableFrom is the offset after which a bundled file's names give way to the program's own.
	replaceableFrom int

	declared bool
	// strict says that the file has a `pub`, so that its other functions are private.
	strict    bool
	functions map[string]*function // by their own names, whatever aliases the file has
	inOrder   []*function
	foreigns  map[string][]*foreign
	// sharedForeigns names the C functions that a bundled file declares for its importers too.
	sharedForeigns []string
}

func (m *module) isReplaceable(offset int) bool { return offset > m.replaceableFrom }

// prescan reads a file and, through it, all that it imports (NU3).
func (c *checker) prescan(m *module, file *source.File) {
	*m = module{
		file: file, imports: map[int]*module{}, functions: map[string]*function{}, foreigns: map[string][]*foreign{},
		replaceableFrom: nurllib.ReplaceableFrom(file),
	}
	outline := grammar.Syntax.Prescan(file, c.Diags, c.IsInput(file))
	for _, name := range outline.TypeNames {
		c.typeNames[name] = c.typeNames[name] || file.Bundled
	}
	m.typeNames = outline.TypeNames
	for _, written := range outline.Imports {
		if imported := c.importModule(file, written.Path); imported != nil {
			m.imports[written.Path.Start] = imported
			for _, name := range written.Qualify(imported.typeNames) {
				c.typeNames[name] = false
			}
		}
	}
	c.loaded = append(c.loaded, m)

	m.parse = func() {
		if !file.Bundled {
			m.tree = outline.Parse(func(name string) bool { _, isType := c.typeNames[name]; return isType })
			return
		}
		// The program's own types must not change how the library reads.
		m.tree = &nurl.File{}
		for _, piece := range outline.Pieces(func(name string) bool { return c.typeNames[name] }) {
			switch replaceable := m.isReplaceable(piece.Start); piece.Sigil {
			case "@":
				m.addFunction(&function{name: piece.Name, decl: lazily[*nurl.Func](piece.Parse), replaceable: replaceable})
			case "&":
				m.foreigns[piece.Name] = []*foreign{{module: m, decl: lazily[*nurl.Foreign](piece.Parse)}}
				if replaceable {
					m.sharedForeigns = append(m.sharedForeigns, piece.Name)
				}
			default:
				m.tree.Decls = append(m.tree.Decls, piece.Parse())
			}
		}
	}
}

// importModule returns nil for a file that cannot be had, which only its first import reports.
func (c *checker) importModule(importer *source.File, written *nurl.String) *module {
	name := strings.TrimSuffix(path.Clean(written.Value), ".nu")
	if c.missing[name] {
		return nil
	}
	imported := c.files.Import(importer.At(written), written.Value, grammar.Syntax.Candidates(written.Value)...)
	if imported == nil {
		c.missing[name] = true
	}
	return imported
}

func lazily[D nurl.Decl](parse func() nurl.Decl) func() D {
	return sync.OnceValue(func() D { return parse().(D) })
}

func (m *module) addFunction(f *function) {
	f.module = m
	m.functions[f.name] = f
	m.inOrder = append(m.inOrder, f)
}

// load reads and parses a file and what it imports.
func (c *checker) load(file *source.File) *module {
	var entry *module
	if c.IsInput(file) {
		entry = new(module) // REPL inputs may share a name, and nothing imports them
		c.prescan(entry, file)
	} else {
		entry = c.files.Entry(file)
	}
	// Without a file's type names the others may be misread anywhere (NU3), so they are read only for editors.
	c.Diags.Muted = len(c.missing) > 0
	for _, m := range c.loaded {
		m.parse()
	}
	c.loaded = nil
	return entry
}

// embedded returns runtime.nu or libc.nu, which it reads on first use.
func (c *checker) embedded(m **module, open func() *source.File) *module {
	if *m == nil {
		*m = new(module)
		c.prescan(*m, open())
		(*m).parse()
		c.loaded = nil
		for _, decl := range (*m).tree.Decls {
			c.resolverIn(*m).declareGlobal(decl.(*nurl.Global))
		}
	}
	return *m
}

func (c *checker) runtimeModule() *module { return c.embedded(&c.runtime, nurllib.Runtime) }
func (c *checker) libcModule() *module    { return c.embedded(&c.libc, nurllib.Libc) }

// isLibrary reports whether a file is bundled, or is in a folder `stdlib` that stands in for the bundled one.
func (m *module) isLibrary() bool {
	return m.file.Bundled || strings.Contains("/"+filepath.ToSlash(m.file.Name), "/stdlib/")
}

// isInternal reports whether a name of the bundled library is for its own use.
func isInternal(name string) bool { return strings.HasPrefix(name, "__") }

package greyaliengen

import (
	"fmt"
	"strings"
)

// modules has the files that are finished. Each imports all those before it, and
// exports all that it defines.
type modules struct {
	files map[string]string
	// imports are the lines that import them.
	imports []string
	// homes gives, for each name that they define, its module's alias.
	homes map[string]string
	// defined lists the names of the file being written, and exports has the lines that export them.
	defined, exports []string
}

// define gives names an export line of their own, which a shrinker can delete.
func (m *modules) define(names ...string) {
	m.defined = append(m.defined, names...)
	m.exports = append(m.exports, fmt.Sprintf("export { %s };\n", strings.Join(names, ", ")))
}

// qualified spells a name as the file being written must.
func (m *modules) qualified(name string) string {
	if alias := m.homes[name]; alias != "" {
		return alias + "." + name
	}
	return name
}

// endModule makes a module of what has been written.
func (g *generator) endModule(name string) {
	g.endFile(name, g.exports...)
	alias, line := name, fmt.Sprintf("import %s;\n", name)
	if g.OneIn(2) {
		alias = g.Fresh("alias")
		line = fmt.Sprintf("import %s as %s;\n", name, alias)
	}
	for _, defined := range g.defined {
		g.homes[defined] = alias
	}
	g.imports, g.defined, g.exports = append(g.imports, line), nil, nil
}

func (g *generator) endFile(name string, exports ...string) {
	header := g.OneOf("", "module "+name+"\n")
	g.files[name+".grl"] = header + strings.Join(g.imports, "") + strings.Join(exports, "") + g.Take()
}

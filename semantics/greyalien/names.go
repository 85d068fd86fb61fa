package greyalien

import (
	"iter"
	"maps"
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/scope"
	"pentaglot/semantics/internal/unify"
)

// meaning is what a name stands for: a *variable, *function, *builtin, *enum,
// *variant or *alias.
type meaning interface {
	defined() *definition
	// what completes "`name` is ...".
	what() string
}

type definition struct {
	name   string
	at     source.Loc
	symbol *index.Symbol
}

type (
	variable struct {
		definition
		typ     *unify.Type
		isSet   bool // some `set` names it
		inWhile bool // so its `let` may have run any number of times (GR14)
		global  bool // defined at the prompt
	}

	function struct {
		definition
		decl   *greyalien.Func
		module *module
		params []*unify.Type
		result *unify.Type
	}

	builtin struct{ definition }

	enum struct {
		definition
		module *module
		// key is the name of its type, unique in the program.
		key      string
		variants []*variant
	}

	variant struct {
		definition
		enum    *enum
		number  int
		payload *unify.Type // nil if it has none
	}

	alias struct {
		definition
		module *module // nil if the import failed
	}
)

func (d *definition) defined() *definition { return d }

// isGuarded reports whether a use of v must test that its `let` has run.
func (v *variable) isGuarded() bool { return v.inWhile || v.global }

func (*variable) what() string { return "a variable" }
func (*function) what() string { return "a function" }
func (*builtin) what() string  { return "a built-in function" }
func (*enum) what() string     { return "an enum" }
func (*variant) what() string  { return "a variant" }
func (*alias) what() string    { return "a module" }

// define makes the definition of a name, completing its symbol.
func (c *checker) define(name ast.Ident, symbol index.Symbol) definition {
	symbol.Name, symbol.At = name.Name, c.at(name)
	return definition{name.Name, symbol.At, c.Index.Define(symbol)}
}

// use records that the node n means m by way of name.
func (c *checker) use(n ast.Node, name ast.Ident, m meaning) {
	c.meanings[n] = m
	c.Index.Use(c.at(name), m.defined().symbol)
}

// bind defines the variable that the node n introduces, visible from an offset on.
func (c *checker) bind(n ast.Node, name ast.Ident, kind index.Kind, t *unify.Type, visibleFrom int) *variable {
	b := c.body
	if earlier, found := b.variables.LookupHere(name.Name); found && earlier != nil {
		d := c.Diags.Errorf(c.at(name), "%s is already defined in this scope", diag.Quote(name.Name)).
			Notef(earlier.at, "the first definition is here")
		if b.inWhile || earlier.inWhile {
			d.Helpf("a `while` body has no scope of its own")
		} else if _, isLet := n.(*greyalien.Let); isLet {
			d.Helpf("to change it, write `set %s = ...`", name.Name)
		}
	}
	v := &variable{typ: t, inWhile: b.inWhile, global: b.atPrompt}
	v.definition = c.define(name, index.Symbol{Kind: kind, Type: c.shown(t), Scope: c.at(ast.Span{Start: visibleFrom, End: b.scope.End})})
	if v.global && v.symbol != nil {
		v.symbol.Scope = source.Loc{} // later entries see it too
	}
	if v.isGuarded() {
		c.guarded[b.scope] = append(c.guarded[b.scope], v)
	}
	b.variables.Bind(name.Name, v)
	c.meanings[n] = v
	return v
}

// lookup returns what a name means in an expression, or nil.
func (c *checker) lookup(name string) meaning {
	if v, _ := c.body.variables.Lookup(name); v != nil {
		return v
	}
	if name == c.print.name {
		return c.print
	}
	return c.module.lookup(name)
}

func (c *checker) visibleNames() iter.Seq[string] {
	return scope.Chain(c.body.variables.Names(), maps.Keys(c.module.names), slices.Values([]string{c.print.name}))
}

// exported returns what alias.name means, or nil after reporting why not.
func (c *checker) exported(from *alias, name ast.Ident) meaning {
	m := from.module
	if m == nil {
		return nil
	}
	if export := m.exports[name.Name]; export != nil || m.unknown.Excused(name.Name) {
		return export
	}
	d := c.Diags.Errorf(c.at(name), "the module %s does not export %s", diag.Quote(m.name), diag.Quote(name.Name))
	if private := m.lookup(name.Name); private != nil {
		d.Notef(private.defined().at, "it is defined here, but no `export` lists it")
	} else {
		c.Diags.Suggest(d, name.Name, maps.Keys(m.exports))
	}
	return nil
}

// qualified resolves qualifier.name in a type or a pattern, where variables do not count.
func (c *checker) qualified(qualifier, name ast.Ident) meaning {
	switch m := c.module.lookup(qualifier.Name).(type) {
	case *alias:
		c.Index.Use(c.at(qualifier), m.symbol)
		return c.exported(m, name)
	case nil:
		c.module.unknown.Report(c.at(qualifier), "module", qualifier.Name, namesOf[*alias](c.module))
	default:
		d := c.Diags.Errorf(c.at(qualifier), "%s is %s, not an imported module", diag.Quote(qualifier.Name), m.what())
		if _, isEnum := m.(*enum); isEnum {
			d.Helpf(variantsStandAlone)
		}
	}
	return nil
}

const variantsStandAlone = "a variant is named without its enum"

// namesOf yields the names of the functions, the variants or the aliases of a module.
func namesOf[M meaning](m *module) iter.Seq[string] {
	return func(yield func(string) bool) {
		for name, meaning := range m.names {
			if _, ok := meaning.(M); ok && !yield(name) {
				return
			}
		}
	}
}

// helpToQualify points to an import that exports a name which was used bare.
func (c *checker) helpToQualify(d *diag.Diagnostic, name string) {
	if c.Diags.Full() {
		return
	}
	for _, qualifier := range slices.Sorted(namesOf[*alias](c.module)) {
		if m := c.module.names[qualifier].(*alias).module; m != nil && m.exports[name] != nil {
			d.Helpf("did you mean %s?", diag.Quote(qualifier+"."+name))
			return
		}
	}
}

// warnOfFault notes that reaching the node n is a run-time failure (GR29).
func (c *checker) warnOfFault(n ast.Node, at source.Loc, message string) *diag.Diagnostic {
	c.faults[n] = message
	return c.Diags.Warnf(at, "%s; this fails if it is reached", message)
}

// undefined handles the node n, which reads or sets a variable that does not exist.
func (c *checker) undefined(n ast.Node, name ast.Ident) *unify.Type {
	if c.module.unknown.Excused(name.Name) {
		return c.solver.Invalid()
	}
	d := c.warnOfFault(n, c.at(name), undefinedVariable(name.Name))
	c.Diags.Suggest(d, name.Name, c.visibleNames())
	c.helpToQualify(d, name.Name)
	return c.solver.Var()
}

func undefinedVariable(name string) string { return "undefined variable " + diag.Quote(name) }

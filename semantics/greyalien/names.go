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
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
)

// meaning is what a name stands for: a *variable, *function, *builtin, *enum,
// *variant or *alias.
type meaning interface {
	defined() *definition
	// what completes "`name` is ...".
	what() string
}

// definition is embedded in every meaning.
type definition struct{ sema.Definition }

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

// use records that the node n means m by way of name.
func (c *checker) use(n ast.Node, name ast.Ident, m meaning) {
	c.meanings[n] = m
	c.Index.Use(c.At(name), m.defined().Symbol)
}

// bind defines the variable that the node n introduces, visible from an offset on.
func (c *checker) bind(n ast.Node, name ast.Ident, kind index.Kind, t *unify.Type, visibleFrom int) *variable {
	b := c.body
	if earlier, found := b.variables.LookupHere(name.Name); found && earlier != nil {
		d := c.Redefined("", name.Name, c.At(name), earlier.At)
		if b.inWhile || earlier.inWhile {
			d.Helpf("a `while` body has no scope of its own")
		} else if _, isLet := n.(*greyalien.Let); isLet {
			d.Helpf("to change it, write `set %s = ...`", name.Name)
		}
	}
	v := &variable{typ: t, inWhile: b.inWhile, global: b.atPrompt}
	v.Definition = c.Define(name, index.Symbol{Kind: kind, Type: c.shown(t), Scope: c.At(ast.Span{Start: visibleFrom, End: b.scope.End})})
	if v.global && v.Symbol != nil {
		v.Symbol.Scope = source.Loc{} // later entries see it too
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
	if name == c.print.Name {
		return c.print
	}
	return c.module.lookup(name)
}

// exported returns what alias.name means, or nil after reporting why not.
func (c *checker) exported(from *alias, name ast.Ident) meaning {
	m := from.module
	if m == nil {
		return nil
	}
	if export := m.exports[name.Name]; export != nil || m.Excused(name.Name) {
		return export
	}
	d := c.Errorf(name, "the module %s does not export %s", diag.Quote(m.name), diag.Quote(name.Name))
	if private := m.lookup(name.Name); private != nil {
		d.Notef(private.defined().At, "it is defined here, but no `export` lists it")
	} else {
		c.Suggest(d, name.Name, maps.Keys(m.exports))
	}
	return nil
}

// qualified resolves qualifier.name in a type or a pattern, where variables do not count.
func (c *checker) qualified(qualifier, name ast.Ident) meaning {
	switch m := c.module.lookup(qualifier.Name).(type) {
	case *alias:
		c.Index.Use(c.At(qualifier), m.Symbol)
		return c.exported(m, name)
	case nil:
		c.Undefined("module", qualifier, namesOf[*alias](c.module))
	default:
		d := c.Errorf(qualifier, "%s is %s, not an imported module", diag.Quote(qualifier.Name), m.what())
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
	if !c.WantsAdvice() {
		return
	}
	for _, qualifier := range slices.Sorted(namesOf[*alias](c.module)) {
		if m := c.module.names[qualifier].(*alias).module; m != nil && m.exports[name] != nil {
			d.Helpf("did you mean %s?", diag.Quote(qualifier+"."+name))
			return
		}
	}
}

// failsAt returns a context in which an error is only a warning, and makes the node
// n fail with that message if it is reached (GR29).
func (c *checker) failsAt(n ast.Node) *sema.Context {
	context := *c.Context
	context.Amend = func(d *diag.Diagnostic) {
		c.faults[n] = d.Message
		d.Severity = diag.Warning
		d.Message += "; this fails if it is reached"
	}
	return &context
}

// reportUndefined suggests any name that is visible, or that an import exports.
func (c *checker) reportUndefined(in *sema.Context, kind string, name ast.Ident) {
	d := in.Undefined(kind, name, c.body.variables.Names(), maps.Keys(c.module.names), slices.Values([]string{c.print.Name}))
	c.helpToQualify(d, name.Name)
	if d.Help == "" && kind == "function" {
		d.Helpf("`print` is the only built-in function")
	}
}

// undefined handles the node n, which reads or sets a variable that does not exist.
func (c *checker) undefined(n ast.Node, name ast.Ident) *unify.Type {
	if c.Excused(name.Name) {
		return c.solver.Invalid()
	}
	c.reportUndefined(c.failsAt(n), "name", name)
	return c.solver.Var()
}

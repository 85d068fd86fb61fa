package check

import (
	"iter"
	"maps"

	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/greyalien/internal/typed"
	"pentaglot/semantics/internal/unify"
)

// use records that the node n means m by way of name.
func (c *checker) use(n ast.Node, name ast.Ident, m typed.Meaning) {
	c.Meanings.Set(n, m)
	c.Index.Use(c.At(name), m.Defined().Symbol)
}

// bind defines the variable that the node n introduces, visible from an offset on.
func (c *checker) bind(n ast.Node, name ast.Ident, kind index.Kind, t *unify.Type, visibleFrom int) *typed.Variable {
	b := c.body
	if earlier, found := b.variables.LookupHere(name.Name); found && earlier != nil {
		d := c.Redefined("", name.Name, c.At(name), earlier.At)
		if !c.WantsAdvice() {
			return earlier // a second variable could only refine errors that will not be shown
		}
		if b.inWhile || earlier.InWhile {
			d.Helpf("a `while` body has no scope of its own")
		} else if _, isLet := n.(*greyalien.Let); isLet {
			d.Helpf("to change it, write `set %s = ...`", name.Name)
		}
	}
	v := &typed.Variable{Type: t, InWhile: b.inWhile, Global: b.atTopLevel}
	v.Definition = c.Define(name, index.Symbol{
		Kind: kind, Type: c.indexType(t), Scope: c.At(ast.Span{Start: visibleFrom, End: b.scope.End}),
	})
	if v.Global && v.Symbol != nil {
		v.Symbol.Scope = source.Loc{} // later inputs see it too
	}
	if v.IsGuarded() {
		c.Guarded[b.scope] = append(c.Guarded[b.scope], v)
	}
	b.variables.Bind(name.Name, v)
	c.Meanings.Set(n, v)
	return v
}

// lookup returns what a name means in an expression, or nil.
func (c *checker) lookup(name string) typed.Meaning {
	if v, _ := c.body.variables.Lookup(name); v != nil {
		return v
	}
	if name == c.print.Name {
		return c.print
	}
	return c.module.lookup(name)
}

// exported returns what alias.name means, or nil after reporting why not.
func (c *checker) exported(from *alias, name ast.Ident) typed.Meaning {
	m := from.module
	if m == nil {
		return nil
	}
	if export := m.exports[name.Name]; export != nil || m.Excused(name.Name) {
		return export
	}
	d := c.Errorf(name, "the module %s does not export %s", diag.Quote(m.Name), diag.Quote(name.Name))
	if private := m.lookup(name.Name); private != nil {
		d.Notef(private.Defined().At, "it is defined here, but no `export` lists it")
	} else {
		c.Suggest(d, name.Name, maps.Keys(m.exports))
	}
	return nil
}

// qualified resolves qualifier.name in a type or a pattern, where variables do not count.
func (c *checker) qualified(qualifier, name ast.Ident) typed.Meaning {
	switch m := c.module.lookup(qualifier.Name).(type) {
	case *alias:
		c.Index.Use(c.At(qualifier), m.Symbol)
		return c.exported(m, name)
	case nil:
		c.Undefined("module", qualifier, namesOf[*alias](c.module))
	default:
		d := c.Errorf(qualifier, "%s is %s, not an imported module", diag.Quote(qualifier.Name), m.What())
		if _, isEnum := m.(*typed.Enum); isEnum {
			d.Helpf(variantsStandAlone)
		}
	}
	return nil
}

// namesOf yields the names of the functions, the variants or the aliases of a module.
func namesOf[M typed.Meaning](m *module) iter.Seq[string] {
	return func(yield func(string) bool) {
		for name, meaning := range m.names {
			if _, ok := meaning.(M); ok && !yield(name) {
				return
			}
		}
	}
}

// asValue returns the type of the node e, whose name means m (GR9).
func (c *checker) asValue(e greyalien.Expr, name ast.Ident, m typed.Meaning) *unify.Type {
	c.use(e, name, m)
	help := "call it, with `(...)`"
	switch m := m.(type) {
	case *typed.Variable:
		return m.Type
	case *typed.Variant:
		if m.Payload == nil {
			return c.named(e, m.Enum.Key)
		}
		c.Errorf(e, "the variant %s is not a value without its payload", diag.Quote(m.Name)).
			Helpf("give it one, as in %s", diag.Quote(m.Name+"(...)"))
		return c.solver.Invalid()
	case *typed.Enum:
		help = variantsStandAlone
	case *alias:
		help = "name one of its exports after a `.`"
	}
	c.Errorf(e, "%s is %s, not a value", diag.Quote(name.Name), m.What()).Helpf("%s", help)
	return c.solver.Invalid()
}

// qualifier returns the import that e selects from, or nil if it selects a field.
func (c *checker) qualifier(e *greyalien.Select) *alias {
	name, isName := typed.Unparen(e.X).(*greyalien.Name)
	if !isName {
		return nil
	}
	a, isAlias := c.lookup(name.Name).(*alias)
	if isAlias {
		c.use(name, name.Ident, a)
		if c.Index != nil {
			c.Index.SetType(c.At(name), a.Symbol.Type)
		}
	}
	return a
}

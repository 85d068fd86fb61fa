package greyalien

import (
	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
)

// asValue returns the type of the node e, whose name means m (GR9).
func (c *checker) asValue(e greyalien.Expr, name ast.Ident, m meaning) *unify.Type {
	c.use(e, name, m)
	help := "call it, with `(...)`"
	switch m := m.(type) {
	case *variable:
		return m.typ
	case *variant:
		if m.payload == nil {
			return c.named(e, m.enum.key)
		}
		c.Errorf(e, "the variant %s is not a value without its payload", diag.Quote(m.Name)).
			Helpf("give it one, as in %s", diag.Quote(m.Name+"(...)"))
		return c.solver.Invalid()
	case *enum:
		help = variantsStandAlone
	case *alias:
		help = "name one of its exports after a `.`"
	}
	c.Errorf(e, "%s is %s, not a value", diag.Quote(name.Name), m.what()).Helpf("%s", help)
	return c.solver.Invalid()
}

// qualifier returns the import that e selects from, or nil if it selects a field.
func (c *checker) qualifier(e *greyalien.Select) *alias {
	name, isName := e.X.(*greyalien.Name)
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

func (c *checker) call(e *greyalien.Call) *unify.Type {
	switch callee := c.callee(e.Callee).(type) {
	case *builtin:
		c.uncheckedArgs(e)
		return c.named(e, unitName)
	case *function:
		return c.apply(e, callee, callee.params, callee.result)
	case *variant:
		var params []*unify.Type
		if callee.payload != nil {
			params = append(params, callee.payload)
		}
		return c.apply(e, callee, params, c.named(e, callee.enum.key))
	}
	c.uncheckedArgs(e)
	return c.solver.Invalid()
}

// uncheckedArgs checks the arguments by themselves, against no parameters.
func (c *checker) uncheckedArgs(e *greyalien.Call) {
	for _, arg := range e.Args {
		c.expr(arg)
	}
}

// callee returns what e calls. It reports anything but a function or a variant.
func (c *checker) callee(e greyalien.Expr) meaning {
	name, m := c.calleeName(e)
	switch m.(type) {
	case nil:
		return nil
	case *variable, *enum, *alias:
		c.Errorf(e, "cannot call %s: it is %s", diag.Quote(name.Name), m.what()).Notef(m.defined().At, "it is defined here")
	}
	c.use(e, name, m)
	return m
}

func (c *checker) calleeName(e greyalien.Expr) (ast.Ident, meaning) {
	switch e := e.(type) {
	case *greyalien.Name:
		m := c.lookup(e.Name)
		if m == nil {
			c.reportUndefined(c.Context, "function", e.Ident)
		}
		return e.Ident, m
	case *greyalien.Select:
		if from := c.qualifier(e); from != nil {
			return e.Name, c.exported(from, e.Name)
		}
		if base, isName := e.X.(*greyalien.Name); isName && c.lookup(base.Name) == nil {
			c.reportUndefined(c.Context, "module", base.Ident)
			return e.Name, nil
		}
	}
	if !isInvalid(c.expr(e)) {
		c.Errorf(e, "cannot call %s", c.Spelling(e)).
			Helpf("only `name(...)` and `module.name(...)` can be called")
	}
	return ast.Ident{}, nil
}

func (c *checker) apply(e *greyalien.Call, callee meaning, params []*unify.Type, result *unify.Type) *unify.Type {
	def := callee.defined()
	if len(e.Args) != len(params) {
		c.uncheckedArgs(e)
		c.failsAt(e).WrongCount(e, diag.Quote(def.Name), sema.Exactly(len(params)), len(e.Args)).
			Notef(def.At, "it is defined here")
		return c.solver.Var()
	}
	f, isFunction := callee.(*function)
	for i, arg := range e.Args {
		if !isFunction {
			c.expect(arg, params[i], c.expr(arg), sema.Role{Phrase: "as the payload of", Name: def.Name})
			continue
		}
		param := f.decl.Params[i]
		d := c.expect(arg, params[i], c.expr(arg), sema.Role{Phrase: "for the parameter", Name: param.Name.Name})
		if d != nil && d.Help == "" && param.Type == nil {
			d.Helpf("a parameter has one type, which the body and all the calls share")
		}
	}
	return result
}

package check

import (
	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/greyalien/internal/typed"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
)

func (c *checker) call(e *greyalien.Call) *unify.Type {
	switch callee := c.callee(typed.Unparen(e.Callee)).(type) {
	case *typed.Builtin:
		c.uncheckedArgs(e)
		return c.named(e, typed.UnitType)
	case *typed.Function:
		return c.apply(e, callee, callee.Params, callee.Result)
	case *typed.Variant:
		var params []*unify.Type
		if callee.Payload != nil {
			params = append(params, callee.Payload)
		}
		return c.apply(e, callee, params, c.named(e, callee.Enum.Key))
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
func (c *checker) callee(e greyalien.Expr) typed.Meaning {
	name, m := c.calleeName(e)
	switch m.(type) {
	case nil:
		return nil
	case *typed.Variable, *typed.Enum, *alias:
		c.Errorf(e, "cannot call %s: it is %s", diag.Quote(name.Name), m.What()).
			Notef(m.Defined().At, "it is defined here")
	}
	c.use(e, name, m)
	return m
}

func (c *checker) calleeName(e greyalien.Expr) (ast.Ident, typed.Meaning) {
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
		if base, isName := typed.Unparen(e.X).(*greyalien.Name); isName && c.lookup(base.Name) == nil {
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

func (c *checker) apply(e *greyalien.Call, callee typed.Meaning, params []*unify.Type, result *unify.Type) *unify.Type {
	def := callee.Defined()
	if len(e.Args) != len(params) {
		c.uncheckedArgs(e)
		c.failsAt(e).WrongCount(e, diag.Quote(def.Name), sema.Exactly(len(params)), len(e.Args)).
			Notef(def.At, "it is defined here")
		return c.solver.Var()
	}
	f, isFunction := callee.(*typed.Function)
	for i, arg := range e.Args {
		if !isFunction {
			c.expect(arg, params[i], c.expr(arg), sema.Role{Phrase: "as the payload of", Name: def.Name})
			continue
		}
		param := f.Decl.Params[i]
		d := c.expect(arg, params[i], c.expr(arg), sema.Role{Phrase: "for the parameter", Name: param.Name.Name})
		if d != nil && d.Help == "" && param.Type == nil {
			d.Helpf("a parameter has one type, which the body and all the calls share")
		}
	}
	return result
}

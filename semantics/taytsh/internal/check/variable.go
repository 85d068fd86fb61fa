package check

import (
	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/assume"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/taytsh/internal/typed"
)

// variable is a variable while it is in scope.
type variable struct {
	*typed.Variable
	// matched is its type within a case of a match on it (TY27).
	matched *typed.Type
	// notNil is set if nil can be narrowed away (TY26).
	notNil *slot
	// trust holds unless what is known of it may be out of date.
	trust *assume.Fact
	// fixed, if set, says why it cannot be assigned.
	fixed string
	tracked
}

// eachSlot visits the slots whose facts an assignment to v undoes.
func (v *variable) eachSlot(visit func(*slot)) {
	for _, s := range append([]*slot{v.notNil, v.narrowed}, v.links...) {
		if s != nil {
			visit(s)
		}
	}
	for _, path := range v.paths {
		path.eachSlot(visit)
	}
}

// declareLocal declares a variable that is in scope from an offset to the end of the block.
func (c *checker) declareLocal(name ast.Ident, t *typed.Type, from int) *variable {
	d := c.defineVariable(name, t, from)
	c.requireUnbound(d)
	return c.bind(d, t)
}

// bindIn declares a name at the head of a block. It returns nil for `_`.
func (c *checker) bindIn(block *taytsh.Block, name ast.Ident, t *typed.Type) *typed.Variable {
	if name.Name == discard {
		return nil
	}
	return c.declareLocal(name, t, block.Start).Variable
}

func (c *checker) defineVariable(name ast.Ident, t *typed.Type, from int) sema.Definition {
	return c.define(name, index.Symbol{
		Kind: index.Variable, Type: t, Scope: c.At(ast.Span{Start: from, End: c.fn.scopeEnd}),
	})
}

func (c *checker) requireUnbound(d sema.Definition) {
	if earlier, bound := c.fn.variables.Lookup(d.Name); bound && !c.fn.mayHide(earlier) {
		c.Redefined("", d.Name, d.At, earlier.At).Helpf("a name cannot be shadowed")
	}
}

func (c *checker) bind(d sema.Definition, t *typed.Type) *variable {
	v := c.newVariable(&typed.Variable{Definition: d, Declared: t})
	if d.Name != discard {
		c.fn.variables.Bind(d.Name, v)
	}
	return v
}

func (c *checker) newVariable(declared *typed.Variable) *variable {
	v := &variable{Variable: declared, trust: assume.Certain}
	if v.Declared.LessNil != nil {
		v.notNil = c.newSlot(v.Name)
	}
	c.dialect.track(v)
	return v
}

// temporary makes a variable that no name means.
func temporary(t *typed.Type) *typed.Variable { return &typed.Variable{Declared: t} }

// read gives a variable at the type that it has been narrowed to.
func (c *checker) read(v *variable, at ast.Node) operand {
	o := c.narrowed(&typed.Read{Variable: v.Variable, At: c.At(at)}, v, at)
	return c.dialect.read(o, at)
}

// narrowed applies what is known of v to an expression that gives its value.
func (c *checker) narrowed(value typed.Expr, v *variable, at ast.Node) operand {
	t, known := v.Declared, c.fn.flow.known
	if among := known.about(v.narrowed).among; among != nil {
		t = c.types.Union(*among...)
	} else if v.matched != nil {
		t = v.matched
	}
	if known.about(v.notNil).holds() {
		t = notNil(t, v.Declared)
	}
	if t != v.Declared {
		value = &typed.Narrow{X: value, Of: t, Trust: v.trust, At: c.At(at)}
	}
	return operand{typ: t, expr: value, variable: v}
}

// notNil removes nil from a narrowed type. If that leaves nothing, the code is
// never reached, and the declared type stands in.
func notNil(narrowed, declared *typed.Type) *typed.Type {
	if narrowed == typed.Nil {
		return declared.WithoutNil()
	}
	return narrowed.WithoutNil()
}

// variableTarget checks a name that is assigned.
func (c *checker) variableTarget(name ast.Ident) lvalue {
	switch v, e := c.resolve(name, "name"); {
	case e != nil:
		c.Errorf(name, "cannot assign to %s, which is not a variable", diag.Quote(name.Name))
	case v == nil:
	case v.fixed != "":
		c.Errorf(name, "cannot assign to %s, which is %s", diag.Quote(name.Name), v.fixed)
	default:
		if !c.fn.isSpeculating() {
			v.Stores = append(v.Stores, name.Start)
		}
		target := operand{typ: v.Declared, expr: &typed.Read{Variable: v.Variable}, variable: v}
		return lvalue{target, sema.Role{Phrase: "for the value of", Name: v.Name}}
	}
	return badLvalue()
}

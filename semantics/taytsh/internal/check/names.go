package check

import (
	"iter"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/taytsh/internal/typed"
)

// discard is the name that may be bound at will and is never read (TY11).
const discard = "_"

// define is Define, except that editors do not see a variable named `_`.
func (c *checker) define(name ast.Ident, symbol index.Symbol) sema.Definition {
	if name.Name == discard && symbol.Parent == nil {
		return sema.Definition{Name: name.Name, At: c.At(name)}
	}
	return c.Define(name, symbol)
}

// entity is what a top-level name means: a function, a built-in, a constant of a
// type, or else the type itself.
type entity struct {
	sema.Definition
	function *typed.Function
	builtin  *builtin
	constant *typed.Const
	typ      *typed.Type
	reserved bool
}

func (e *entity) isType() bool { return e.typ != nil && e.constant == nil }

func (c *checker) topLevel(name string) *entity {
	if e := c.declared[name]; e != nil {
		return e
	}
	return c.library[name]
}

func (c *checker) topLevelNames(wanted func(*entity) bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, entities := range []map[string]*entity{c.declared, c.library} {
			for name, e := range entities {
				if wanted(e) && !yield(name) {
					return
				}
			}
		}
	}
}

// variable is a variable while it is in scope.
type variable struct {
	*typed.Variable
	// matched is its type within a case of a match on it (TY27).
	matched *typed.Type
	// number is its place among the facts, or 0 if nil cannot be narrowed away.
	number int
}

// declareLocal declares a variable that is in scope from an offset to the end of the block.
func (c *checker) declareLocal(name ast.Ident, t *typed.Type, from int) *typed.Variable {
	d := c.defineVariable(name, t, from)
	c.requireUnbound(d)
	return c.bind(d, t)
}

// bindIn declares a name at the head of a block. It returns nil for `_`.
func (c *checker) bindIn(block *taytsh.Block, name ast.Ident, t *typed.Type) *typed.Variable {
	if name.Name == discard {
		return nil
	}
	return c.declareLocal(name, t, block.Start)
}

// declareGlobal declares a variable of the REPL, which may replace an earlier one.
func (c *checker) declareGlobal(name ast.Ident, t *typed.Type, from int) *typed.Variable {
	v := c.bind(c.defineVariable(name, t, from), t)
	c.program.Globals = append(c.program.Globals, v)
	return v
}

func (c *checker) defineVariable(name ast.Ident, t *typed.Type, from int) sema.Definition {
	return c.define(name, index.Symbol{
		Kind: index.Variable, Type: t, Scope: c.At(ast.Span{Start: from, End: c.fn.scopeEnd}),
	})
}

func (c *checker) requireUnbound(d sema.Definition) {
	if earlier, bound := c.fn.variables.Lookup(d.Name); bound {
		c.Redefined("", d.Name, d.At, earlier.At).Helpf("a name cannot be shadowed")
	}
}

func (c *checker) bind(d sema.Definition, t *typed.Type) *typed.Variable {
	v := &variable{Variable: &typed.Variable{Definition: d, Declared: t}}
	if d.Name == discard {
		return v.Variable
	}
	if t.LessNil != nil {
		c.fn.narrowable++
		v.number = c.fn.narrowable
	}
	c.fn.variables.Bind(d.Name, v)
	return v.Variable
}

// lookup returns the variable or else the entity that a name means, if any (TY10, TY12).
func (c *checker) lookup(name string) (*variable, *entity) {
	if v, found := c.fn.variables.Lookup(name); found {
		return v, nil
	}
	e := c.topLevel(name)
	if name == discard || e != nil && e.At.File == nil && !e.reserved && c.outerVariable(name) != nil {
		return nil, nil
	}
	return nil, e
}

func (c *checker) outerVariable(name string) *variable {
	for f := c.fn.outer; f != nil; f = f.outer {
		if v, found := f.variables.Lookup(name); found {
			return v
		}
	}
	return nil
}

// resolve is lookup for a mention, which it records, or reports as an undefined what.
func (c *checker) resolve(name ast.Ident, what string) (*variable, *entity) {
	v, e := c.lookup(name.Name)
	switch {
	case v != nil:
		c.Index.Use(c.At(name), v.Symbol)
	case e != nil:
		c.Index.Use(c.At(name), e.Symbol)
	default:
		c.reportUnresolved(name, what)
	}
	return v, e
}

// name checks a name that is used as a value.
func (c *checker) name(name ast.Ident) operand {
	switch v, e := c.resolve(name, "name"); {
	case v != nil:
		return c.read(v)
	case e == nil:
	case e.function != nil:
		c.indexFuncValue(e.function)
		return closed(&typed.FuncValue{Function: e.function})
	case e.builtin != nil:
		return c.builtinValue(e.builtin)
	case e.constant != nil:
		return closed(e.constant)
	default:
		c.reportTypeAsValue(name, e.typ)
	}
	c.fn.badNameEnd = name.End
	return placeholder(typed.Invalid)
}

// read gives a variable at the type that it has been narrowed to.
func (c *checker) read(v *variable) operand {
	t := v.Declared
	if v.matched != nil {
		t = v.matched
	}
	if c.fn.flow.known.about(v) != nil {
		t = notNil(t, v.Declared)
	}
	return v.as(t)
}

func (v *variable) as(t *typed.Type) operand {
	return operand{typ: t, expr: &typed.Read{Variable: v.Variable, Of: t}, variable: v}
}

func (v *variable) asDeclared() operand { return v.as(v.Declared) }

// notNil removes nil from a narrowed type. If that leaves nothing, the code is
// never reached, and the declared type stands in.
func notNil(narrowed, declared *typed.Type) *typed.Type {
	if narrowed == typed.Nil {
		return declared.WithoutNil()
	}
	return narrowed.WithoutNil()
}

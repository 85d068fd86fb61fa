package taytsh

import (
	"iter"

	"pentaglot/ast"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/sema"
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

// entity is what a top-level name means: a routine, a built-in, a constant of a
// type, or else the type itself.
type entity struct {
	sema.Definition
	routine  *routine
	builtin  *builtin
	constant *core.Const
	typ      *typ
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

type variable struct {
	sema.Definition
	declared *typ
	storage  core.Expr
	// matched is its type within a case of a match on it (TY27).
	matched *typ
	// number is its place among the facts, or 0 if nil cannot be narrowed away.
	number int
}

// declareLocal declares a variable that is in scope from an offset to the end of the block.
func (c *checker) declareLocal(name ast.Ident, t *typ, from int) core.Expr {
	d := c.defineVariable(name, t, from)
	c.requireUnbound(d)
	return c.bind(d, t, c.fn.code.NewLocal(name.Name, t.core))
}

// declareGlobal declares a variable of the prompt, which may replace an earlier one.
func (c *checker) declareGlobal(name ast.Ident, t *typ, from int) core.Expr {
	return c.bind(c.defineVariable(name, t, from), t, c.program.NewGlobal(name.Name, t.core))
}

func (c *checker) defineVariable(name ast.Ident, t *typ, from int) sema.Definition {
	return c.define(name, index.Symbol{Kind: index.Variable, Type: t, Scope: c.At(ast.Span{Start: from, End: c.fn.scopeEnd})})
}

func (c *checker) requireUnbound(d sema.Definition) {
	if earlier, bound := c.fn.variables.Lookup(d.Name); bound {
		c.Redefined("", d.Name, d.At, earlier.At).Helpf("a name cannot be shadowed")
	}
}

func (c *checker) bind(d sema.Definition, t *typ, storage core.Expr) core.Expr {
	if d.Name == discard {
		return storage
	}
	v := &variable{Definition: d, declared: t, storage: storage}
	if t.lessNil != nil {
		c.fn.narrowable++
		v.number = c.fn.narrowable
	}
	c.fn.variables.Bind(d.Name, v)
	return storage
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
	case e.routine != nil:
		return e.routine.value()
	case e.builtin != nil:
		return c.builtinValue(e.builtin)
	case e.constant != nil:
		return operand{typ: e.typ, code: e.constant}
	default:
		c.reportTypeAsValue(name, e.typ)
	}
	c.fn.badNameEnd = name.End
	return placeholder(invalid)
}

// read gives a variable at the type that it has been narrowed to.
func (c *checker) read(v *variable) operand {
	t := v.declared
	if v.matched != nil {
		t = v.matched
	}
	if c.fn.flow.known.about(v) != nil {
		t = notNil(t, v.declared)
	}
	return operand{typ: t, code: core.Unboxed(t.core, v.storage), variable: v}
}

// notNil removes nil from a narrowed type. If that leaves nothing, the code is
// never reached, and the declared type stands in.
func notNil(narrowed, declared *typ) *typ {
	if narrowed == nilType {
		return declared.withoutNil()
	}
	return narrowed.withoutNil()
}

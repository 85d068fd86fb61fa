package check

import (
	"iter"

	"pentaglot/ast"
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

// entity is what a top-level name means: a function, a built-in, a variable, a constant
// of a type, or else the type itself.
type entity struct {
	sema.Definition
	function *typed.Function
	builtin  *builtin
	global   *global
	constant *typed.Const
	typ      *typed.Type
	reserved bool
}

func (e *entity) isType() bool { return e.typ != nil && e.constant == nil }

func (c *checker) topLevel(name string) *entity {
	if c.instance != nil {
		return c.bundledName(name)
	}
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

// lookup returns the variable or else the entity that a name means, if any (TY10, TY12).
func (c *checker) lookup(name string) (*variable, *entity) {
	if v, found := c.fn.variables.Lookup(name); found {
		return v, nil
	}
	e := c.topLevel(name)
	if e != nil && e.global != nil && name != discard {
		return c.viewOf(e.global), nil
	}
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
		return c.read(v, name)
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

package check

import (
	"maps"

	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/greyalien/internal/typed"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
)

func isPredeclared(name string) bool {
	return name == typed.IntType || name == typed.BoolType || name == typed.StringType || name == typed.UnitType
}

// named makes a type that remembers the node it comes from.
func (c *checker) named(origin ast.Node, name string, args ...*unify.Type) *unify.Type {
	return c.solver.Named(c.At(origin), name, args...)
}

func isInvalid(t *unify.Type) bool { return t.Resolve().Kind == unify.Invalid }

// annotation returns the type that ref names, or a fresh variable if there is no ref.
func (c *checker) annotation(ref *greyalien.TypeRef) *unify.Type {
	if ref == nil {
		return c.solver.Var()
	}
	if symbol, predeclared := c.typeNames[ref.Name.Name]; predeclared && ref.Qualifier == nil {
		c.Index.Use(c.At(ref), symbol)
		return c.named(ref, ref.Name.Name)
	}
	e := c.enumNamed(ref)
	if e == nil {
		return c.solver.Invalid()
	}
	c.Index.Use(c.At(ref.Name), e.Symbol)
	return c.named(ref, e.Key)
}

func (c *checker) enumNamed(ref *greyalien.TypeRef) *typed.Enum {
	name, m := ref.Name.Name, c.module
	if ref.Qualifier == nil {
		if m.enums[name] == nil {
			c.Undefined("type", ref.Name, maps.Keys(m.enums), maps.Keys(c.typeNames))
		}
		return m.enums[name]
	}
	export := c.qualified(*ref.Qualifier, ref.Name)
	e, isEnum := export.(*typed.Enum)
	if export != nil && !isEnum {
		c.Errorf(ref.Name, "%s is %s, not a type", diag.Quote(name), export.What())
	}
	return e
}

// expect unifies the type of a node with the one it must have.
// It returns the error, if there is one.
func (c *checker) expect(at ast.Node, want, got *unify.Type, r sema.Role) *diag.Diagnostic {
	mismatch := c.solver.Unify(want, got)
	if mismatch == nil {
		return nil
	}
	d := c.Mismatch(at, c.quoted(want), c.quoted(got), r, "")
	c.noteOrigin(d, mismatch.Want, "the expected")
	c.noteOrigin(d, mismatch.Got, "the found")
	switch {
	case mismatch.Reason == unify.Missing:
		d.Helpf("the field %s is missing", diag.Quote(mismatch.Field))
	case mismatch.Reason == unify.Extra:
		d.Helpf("the expected record has no field %s", diag.Quote(mismatch.Field))
	case isPlus(mismatch.Want.Origin) && mismatch.Got.Is(typed.StringType):
		d.Helpf("`+` adds integers unless an operand is known by then to be a String; annotate one")
	}
	return d
}

// demand requires e, whose type is got, to have a predeclared type because of the node by.
func (c *checker) demand(e ast.Node, got *unify.Type, name string, by ast.Node, r sema.Role) (ok bool) {
	if got.Is(name) {
		return true
	}
	want := c.named(by, name)
	if got.Resolve().Kind != unify.Var {
		want.Origin = source.Loc{} // the role says it all
	}
	return c.expect(e, want, got, r) == nil
}

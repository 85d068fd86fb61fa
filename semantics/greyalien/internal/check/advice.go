package check

import (
	"maps"
	"slices"
	"unique"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
)

// failsAt returns a context in which an error is only a warning, and makes the node
// n fail with that message if it is reached (GR29).
func (c *checker) failsAt(n ast.Node) *sema.Context {
	context := *c.Context
	context.Amend = func(d *diag.Diagnostic) {
		c.Faults.Set(n, unique.Make(d.Message).Value()) // one copy, however often the mistake is made
		d.Severity = diag.Warning
		d.Message += "; this fails if it is reached"
	}
	return &context
}

// undefined handles the node n, which reads or sets a variable that does not exist.
func (c *checker) undefined(n ast.Node, name ast.Ident) *unify.Type {
	if c.Excused(name.Name) {
		return c.solver.Invalid()
	}
	c.reportUndefined(c.failsAt(n), "name", name)
	return c.solver.Var()
}

// reportUndefined suggests any name that is visible, or that an import exports.
func (c *checker) reportUndefined(in *sema.Context, kind string, name ast.Ident) {
	d := in.Undefined(kind, name, c.body.variables.Names(), maps.Keys(c.module.names),
		slices.Values([]string{c.print.Name}))
	c.helpToQualify(d, name.Name)
	if d.Help == "" && kind == "function" {
		d.Helpf("`print` is the only built-in function")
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

const variantsStandAlone = "a variant is named without its enum"

// noteOrigin says where a type got its form, unless that is plain to see.
func (c *checker) noteOrigin(d *diag.Diagnostic, t *unify.Type, which string) {
	origin := t.Origin
	if origin.File == nil || origin.File == d.At.File && d.At.Contains(origin.Start) {
		return
	}
	d.Notef(origin, "%s `%s` comes from here", which, c.typeText(t))
}

func isPlus(at source.Loc) bool { return at.File != nil && at.File.Slice(at) == "+" }

package nurl

import (
	"fmt"
	"strings"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/nurl/internal/typed"
)

// invalid stands for an expression whose error is reported.
var invalid typed.Expr = &typed.Zero{Of: typed.Invalid}

func isInvalid(e typed.Expr) bool { return e.Type() == typed.Invalid }

// blame makes an error in a generic say which instance has it. One in the bundled
// library is put where the program asked for that instance.
func (o *origin) blame(d *diag.Diagnostic) {
	if d.Severity != diag.Error {
		return
	}
	for o.at.File.Bundled && o.from.origin != nil {
		o = o.from.origin
	}
	if d.At.File.Bundled {
		d.At, d.Message = o.at, fmt.Sprintf("in %s: %s", o, d.Message)
	} else {
		d.Notef(o.at, "in %s, which is asked for here", o)
	}
}

func (o *origin) String() string { return diag.Quote(o.text()) }

func (o *origin) text() string {
	return fmt.Sprintf("%s [%s]", o.name, strings.Join(each.Map(o.args, (*typed.Type).String), " "))
}

// refuse is errorf for an expression.
func (s *site) refuse(n ast.Node, format string, args ...any) typed.Expr {
	s.Errorf(n, format, args...)
	return invalid
}

// isInternal reports whether a name of the bundled library is for its own use.
func isInternal(name string) bool { return strings.HasPrefix(name, "__") }

// replaces reports whether a definition may take a name, given where that is defined already.
// At the prompt a later entry may; anything else is an error.
func (c *checker) replaces(what, name string, at, earlier source.Loc) bool {
	if c.MayRedefine(at, earlier) {
		return true
	}
	c.Redefined(what, name, at, earlier)
	return false
}

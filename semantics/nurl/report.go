package nurl

import (
	"fmt"
	"strings"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/nurl/internal/typed"
)

// invalid stands for an expression whose error is reported.
var invalid typed.Expr = &typed.Zero{Of: typed.Invalid}

func isInvalid(e typed.Expr) bool { return e.Type() == typed.Invalid }

func (s *site) at(n ast.Node) source.Loc { return s.module.file.At(n) }

// errorf reports an error. One in a generic says which instance has it, and one
// in the bundled library is put where the program asked for that instance.
func (s *site) errorf(n ast.Node, format string, args ...any) *diag.Diagnostic {
	d := &diag.Diagnostic{Severity: diag.Error, At: s.at(n), Message: fmt.Sprintf(format, args...)}
	if s.sketching {
		return d
	}
	o := s.origin
	for o != nil && o.at.File.Bundled && o.from.origin != nil {
		o = o.from.origin
	}
	switch {
	case o == nil:
	case s.module.file.Bundled:
		d.At, d.Message = o.at, fmt.Sprintf("in %s: %s", o, d.Message)
	default:
		d.Notef(o.at, "in %s, which is asked for here", o)
	}
	return s.Diags.Add(d)
}

func (o *origin) String() string { return diag.Quote(o.text()) }

func (o *origin) text() string {
	args := make([]string, len(o.args))
	for i, arg := range o.args {
		args[i] = arg.String()
	}
	return fmt.Sprintf("%s [%s]", o.name, strings.Join(args, " "))
}

// refuse is errorf for an expression.
func (s *site) refuse(n ast.Node, format string, args ...any) typed.Expr {
	s.errorf(n, format, args...)
	return invalid
}

// spelling quotes a name as it is written, with any `::`.
func (s *site) spelling(name ast.Node) string { return diag.Quote(s.module.file.Slice(name)) }

// isInternal reports whether a name of the bundled library is for its own use.
func isInternal(name string) bool { return strings.HasPrefix(name, "__") }

// redefined reports a second definition. If one of the two is the bundled library's, the other is at fault.
func (c *checker) redefined(what, name string, at, earlier source.Loc) {
	if at.File.Bundled {
		at, earlier = earlier, at
	}
	c.Diags.Errorf(at, "the %s %s is defined twice", what, diag.Quote(name)).Notef(earlier, "the other definition is here")
}

// replaces reports whether a definition may take a name, given where that is defined already.
// At the prompt a later entry may; anything else is an error.
func (c *checker) replaces(what, name string, at, earlier source.Loc) bool {
	if c.entries[earlier.File] && at.File != earlier.File {
		return true
	}
	c.redefined(what, name, at, earlier)
	return false
}

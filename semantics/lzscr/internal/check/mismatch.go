package check

import (
	"fmt"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/notation"
)

// expect unifies the type that a term has with the one it must have. It returns
// the error that it has reported, or nil.
func (c *checker) expect(want, got *unify.Type, at source.Loc) *diag.Diagnostic {
	mismatch := c.Unify(want, got)
	if mismatch == nil {
		return nil
	}
	if !c.WantsAdvice() {
		return c.Errorf(at, "type mismatch")
	}
	var printer notation.Printer
	wanted, found, why := phrase(&printer, want), phrase(&printer, got), detail(&printer, want, mismatch)
	if mismatch.Within != "" && why != "" {
		why += " in the field " + diag.Quote(mismatch.Within)
	}
	d := c.Mismatch(at, wanted, found, sema.Role{}, why)
	explainMismatch(d, mismatch)
	switch {
	case mismatch.Reason == unify.Cycle:
		d.Helpf("a type may contain itself only through a constructor or a record")
	case mismatch.Reason == unify.Extra:
		c.Suggest(d, mismatch.Field, mismatch.Want.FieldNames())
		fallthrough
	default:
		noteOrigin(d, mismatch.Want.Origin, phrase(&printer, mismatch.Want)+" is expected because of this")
	}
	return d
}

func phrase(printer *notation.Printer, t *unify.Type) string {
	if t = t.Resolve(); t.Kind == unify.Var && t.Bound != nil {
		return "`.Int` or `.Float`"
	}
	return diag.Quote(printer.Print(t))
}

func quoted(t *unify.Type) string { return phrase(&notation.Printer{}, t) }

// detail says where two types part ways, unless that is at their tops.
func detail(printer *notation.Printer, want *unify.Type, m *unify.Mismatch) string {
	member := "field"
	if m.Want.Kind == unify.Union {
		member = "tag"
	}
	switch {
	case m.Reason == unify.Missing:
		return fmt.Sprintf("the %s %s is missing", member, diag.Quote(m.Field))
	case m.Reason == unify.Extra:
		return fmt.Sprintf("the %s %s is not allowed", member, diag.Quote(m.Field))
	case m.Reason == unify.Defaults:
		return "only one has a default"
	case m.Reason == unify.Cycle:
		return "the type would be infinite"
	case m.Want.Kind == unify.Variant:
		return fmt.Sprintf("%s should have %s, not %d",
			diag.Quote(m.Want.Name), diag.Count(len(m.Want.Args), "payload"), len(m.Got.Args))
	case m.Want != want.Resolve():
		return fmt.Sprintf("%s is not %s", phrase(printer, m.Got), phrase(printer, m.Want))
	}
	return ""
}

// noteOrigin points at where a type comes from, unless it is in the library or where the error starts.
func noteOrigin(d *diag.Diagnostic, origin source.Loc, message string) {
	if origin.File != nil && !origin.File.Bundled && origin != d.At {
		d.Notef(origin, "%s", message)
	}
}

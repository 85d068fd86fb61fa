package sema

import (
	"cmp"
	"slices"
	"strconv"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/source"
)

// Arity is how many arguments something takes.
type Arity struct {
	// Counts is in rising order. Only what is overloaded has more than one.
	Counts []int
	// Variadic allows any number above the last count too.
	Variadic bool
	// Noun is what is counted, if that is not "argument".
	Noun string
}

// Exactly returns the arity of n arguments.
func Exactly(n int) Arity { return Arity{Counts: []int{n}} }

// Allows reports whether n arguments are right.
func (a Arity) Allows(n int) bool {
	return slices.Contains(a.Counts, n) || a.Variadic && n > a.Counts[len(a.Counts)-1]
}

// String returns "1 argument", "2 or 3 arguments" or "at least 1 argument".
func (a Arity) String() string {
	last := len(a.Counts) - 1
	most := diag.Count(a.Counts[last], cmp.Or(a.Noun, "argument"))
	if a.Variadic {
		most = "at least " + most
	}
	return diag.Join(append(each.Map(a.Counts[:last], strconv.Itoa), most), "or")
}

// WrongCount reports that a callee, as the message should call it, is given too many or too few arguments.
func (c *Context) WrongCount(at ast.Node, callee string, takes Arity, given int) *diag.Diagnostic {
	return c.Errorf(at, "%s takes %s, but is given %d", callee, takes, given)
}

// Role says what a value is wanted for, as in "for the parameter `x`". It is cheap
// to make, since most values are as they should be.
type Role struct {
	Phrase string
	// Name, if set, is quoted after Phrase.
	Name string
}

func (r Role) String() string {
	if r.Name == "" {
		return r.Phrase
	}
	return r.Phrase + " " + diag.Quote(r.Name)
}

// Mismatch reports a value of the wrong type. The types are already quoted, and the
// role may be zero. The detail, if any, says where two large types differ.
func (c *Context) Mismatch(at ast.Node, want, got string, role Role, detail string) *diag.Diagnostic {
	if role.Phrase != "" {
		want += " " + role.String()
	}
	if detail != "" {
		got += ": " + detail
	}
	return c.Errorf(at, "type mismatch: expected %s, found %s", want, got)
}

// EntryPoint is the function that a language's programs start at.
type EntryPoint struct {
	Name string
	// Form shows how it is declared, in backquotes.
	Form string
}

// Missing reports that the program in a file lacks the function.
func (e EntryPoint) Missing(diags *diag.List, file *source.File) *diag.Diagnostic {
	return diags.Errorf(source.Loc{File: file}, "the program has no function %s", diag.Quote(e.Name)).
		Helpf("a program starts at %s", e.Form)
}

// Misdeclared reports that what has the function's name cannot start a program.
func (e EntryPoint) Misdeclared(diags *diag.List, at source.Loc) *diag.Diagnostic {
	return diags.Errorf(at, "%s must be declared as %s", diag.Quote(e.Name), e.Form)
}

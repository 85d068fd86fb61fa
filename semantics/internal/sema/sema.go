// Package sema is what every language's semantic analysis stands on. A checker
// embeds a Context, and through it reports errors and defines names.
//
// sema.go has the Context. errors.go and names.go word the mistakes that all
// languages have, so that each reads the same in all of them. repl.go replays
// a REPL session's earlier inputs.
package sema

import (
	"fmt"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
)

// Context is a checker's position in a program: the file that it is reading, and
// where its findings go. A copy may be changed without affecting the original.
type Context struct {
	*frontend.Request
	File *source.File
	// Index is nil if nothing is to be recorded here. Request.Index is the program's.
	Index *index.Index
	// Silent drops all diagnostics, for a speculative check.
	Silent bool
	// Amend, if set, may change each diagnostic before it is reported.
	Amend func(*diag.Diagnostic)

	excused *excused
	session *session
}

// New returns the context of a request's entry file.
func New(r *frontend.Request) Context {
	return Context{Request: r, File: r.Entry, Index: r.Index, excused: &excused{}, session: &session{}}
}

// In returns the context of another file that shares its top-level names with
// this one. The text of a bundled file is not indexed.
func (c *Context) In(file *source.File) Context {
	inner := Context{Request: c.Request, File: file, excused: c.excused, session: c.session}
	if !file.Bundled {
		inner.Index = c.Request.Index
	}
	return inner
}

// InModule is In for a file whose top-level names are its own.
func (c *Context) InModule(file *source.File) Context {
	inner := c.In(file)
	inner.excused = &excused{}
	return inner
}

// At returns the location of a node of the current file. A source.Loc, which may
// be in any file, stands for itself.
func (c *Context) At(n ast.Node) source.Loc {
	if at, isLoc := n.(source.Loc); isLoc {
		return at
	}
	return c.File.At(n)
}

// Spelling quotes a node as it is written.
func (c *Context) Spelling(n ast.Node) string {
	at := c.At(n)
	return diag.Quote(at.File.Slice(at))
}

// Errorf reports an error. Like all that report, it returns the diagnostic even
// if that is dropped, so that the caller can always add notes and help.
func (c *Context) Errorf(n ast.Node, format string, args ...any) *diag.Diagnostic {
	return c.report(diag.Error, n, fmt.Sprintf(format, args...))
}

// Warnf reports a warning, unless the user saw it with an earlier REPL input.
func (c *Context) Warnf(n ast.Node, format string, args ...any) *diag.Diagnostic {
	return c.report(diag.Warning, n, fmt.Sprintf(format, args...))
}

func (c *Context) report(severity diag.Severity, n ast.Node, message string) *diag.Diagnostic {
	d := &diag.Diagnostic{Severity: severity, At: c.At(n), Message: message}
	if c.Silent {
		return d
	}
	if c.Amend != nil {
		c.Amend(d)
	}
	if d.Severity == diag.Warning && c.Replaying() {
		return d
	}
	return c.Diags.Add(d)
}

// WantsAdvice reports whether a diagnostic would be shown, and so whether a
// costly search for help is worth making.
func (c *Context) WantsAdvice() bool { return !c.Silent && !c.Diags.Full() }

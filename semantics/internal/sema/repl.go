package sema

import (
	"iter"
	"slices"

	"pentaglot/internal/base/source"
)

// session is what all the contexts of a program know of its REPL inputs.
type session struct {
	inputs    map[*source.File]bool // those reached so far
	replaying bool
}

// Inputs yields the files to check in turn, and makes each the current file: any
// earlier inputs of a REPL session, and then the entry file. See frontend.REPL.
func (c *Context) Inputs() iter.Seq[*source.File] {
	return func(yield func(*source.File) bool) {
		c.File = c.Entry
		if c.REPL == nil {
			yield(c.Entry)
			return
		}
		s := c.session
		s.inputs = map[*source.File]bool{}
		for i, file := range append(slices.Clip(c.REPL.Earlier), c.Entry) {
			c.File = file
			s.inputs[file] = true
			s.replaying = i < len(c.REPL.Earlier)
			if !yield(file) {
				return
			}
			s.inputs[c.File] = true // a scanner may have put its own copy of the file there
		}
	}
}

// Replaying reports whether the input being checked has run already.
func (c *Context) Replaying() bool { return c.session.replaying }

// IsInput reports whether a file was typed at the REPL.
func (c *Context) IsInput(file *source.File) bool { return c.session.inputs[file] }

// MayRedefine reports whether a definition may take a global name from an earlier
// one. Only what a REPL input defined gives way, and not to that same input.
func (c *Context) MayRedefine(at, earlier source.Loc) bool {
	return c.IsInput(earlier.File) && at.File != earlier.File
}

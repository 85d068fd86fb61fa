package sema

import (
	"iter"
	"strings"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
)

// Definition is a name where it is defined. A built-in has no At.
type Definition struct {
	Name   string
	At     source.Loc
	Symbol *index.Symbol // nil without an index
}

// Defined returns d, for an interface over the types that embed one.
func (d *Definition) Defined() *Definition { return d }

// Define adds a name to the index. It fills in the symbol's Name and At.
func (c *Context) Define(name ast.Ident, symbol index.Symbol) Definition {
	symbol.Name, symbol.At = name.Name, c.File.At(name)
	return Definition{name.Name, symbol.At, c.Index.Define(symbol)}
}

// Redefined reports a second definition of a name. The kind, such as "field", may be "".
func (c *Context) Redefined(kind, name string, at, first source.Loc) *diag.Diagnostic {
	if at.File.Bundled { // the user can change only the other one
		at, first = first, at
	}
	return c.Errorf(at, "%s is already defined", describe(kind, name)).Notef(first, "the first definition is here")
}

// GivenTwice reports a name that comes again in a list of things other than definitions.
func (c *Context) GivenTwice(kind, name string, at, first source.Loc) *diag.Diagnostic {
	return c.Errorf(at, "%s is given twice", describe(kind, name)).Notef(first, "it is first given here")
}

func describe(kind, name string) string {
	if kind == "" {
		return diag.Quote(name)
	}
	return "the " + kind + " " + diag.Quote(name)
}

// Distinct is the names met so far in a list where no two may be the same.
type Distinct map[string]source.Loc

// DefineOnce adds a name to seen, or reports it as Redefined and returns false.
func (c *Context) DefineOnce(seen Distinct, kind string, name ast.Ident) bool {
	return seen.add(kind, name.Name, c.File.At(name), c.Redefined)
}

// GiveOnce adds a name to seen, or reports it as GivenTwice and returns false.
func (c *Context) GiveOnce(seen Distinct, kind string, name ast.Ident) bool {
	return seen.add(kind, name.Name, c.File.At(name), c.GivenTwice)
}

type repeatReporter func(kind, name string, at, first source.Loc) *diag.Diagnostic

func (seen Distinct) add(kind, name string, at source.Loc, report repeatReporter) bool {
	if first, repeated := seen[name]; repeated {
		report(kind, name, at, first)
		return false
	}
	seen[name] = at
	return true
}

// excused is the names that text with an earlier error may have defined.
type excused struct {
	names map[string]bool
	all   bool
}

// Excuse notes text that the parser skipped. No name in it is reported as undefined.
func (c *Context) Excuse(text ast.Skipped) {
	if c.excused.names == nil {
		c.excused.names = map[string]bool{}
	}
	for _, name := range text.Names {
		c.excused.names[name] = true
		if name == "" { // a declaration lacks its name, which may be any
			c.ExcuseAll()
		}
	}
}

// ExcuseAll excuses every name, as after a failed import that could have defined any.
func (c *Context) ExcuseAll() { c.excused.all = true }

// Excused reports whether an earlier error may explain why a name is undefined.
func (c *Context) Excused(name string) bool { return c.excused.all || c.excused.names[name] }

// Undefined reports a name that does not resolve, unless it is Excused, and suggests
// the nearest candidate. The kind is "name", or "function", "type" and so on where
// only those can stand. If the name's span takes in a sigil, the suggestion has it too.
func (c *Context) Undefined(kind string, name ast.Ident, candidates ...iter.Seq[string]) *diag.Diagnostic {
	if c.Excused(name.Name) {
		return &diag.Diagnostic{}
	}
	d := c.Errorf(name, "undefined %s %s", kind, c.Spelling(name))
	sigil, hasSigil := strings.CutSuffix(c.File.Slice(name), name.Name)
	if !hasSigil {
		sigil = ""
	}
	return c.suggest(d, sigil, name.Name, candidates)
}

// NoMember reports that a type or a callee, as the message should call it, lacks a
// field, a variant or the like. It suggests the nearest candidate.
func (c *Context) NoMember(at ast.Node, owner, kind, name string, candidates ...iter.Seq[string]) *diag.Diagnostic {
	return c.Suggest(c.Errorf(at, "%s has no %s %s", owner, kind, diag.Quote(name)), name, candidates...)
}

// Suggest helps with a misspelt name by offering the nearest candidate, if any is near.
func (c *Context) Suggest(d *diag.Diagnostic, name string, candidates ...iter.Seq[string]) *diag.Diagnostic {
	return c.suggest(d, "", name, candidates)
}

func (c *Context) suggest(d *diag.Diagnostic, sigil, name string, candidates []iter.Seq[string]) *diag.Diagnostic {
	if !c.WantsAdvice() {
		return d
	}
	if nearest := diag.Nearest(name, concat(candidates)); nearest != "" {
		d.Helpf("did you mean %s?", diag.Quote(sigil+nearest))
	}
	return d
}

func concat(sequences []iter.Seq[string]) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, sequence := range sequences {
			for name := range sequence {
				if !yield(name) {
					return
				}
			}
		}
	}
}

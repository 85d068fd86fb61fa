// Package build has the pieces of core that every lowering makes, above the plain
// constructors in package core.
//
// steps.go gathers statements before a value, and keeps values in temporaries.
// switch.go makes a switch of a match's arms. expr.go has small expressions.
package build

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
)

// Steps is a run of statements in a function, which a value may follow.
//
// A value that is needed twice, or later, must first be evaluated by one of Temp,
// Snapshot and Alias. They differ in what they trust not to change.
type Steps struct {
	fn   *core.Func
	list []core.Expr
}

// In starts on steps whose temporaries are locals of fn.
func In(fn *core.Func) *Steps { return &Steps{fn: fn} }

// Add appends statements.
func (s *Steps) Add(statements ...core.Expr) { s.list = append(s.list, statements...) }

// List returns the statements so far.
func (s *Steps) List() []core.Expr { return s.list }

// Then returns the steps followed by more, the last of which gives the value.
func (s *Steps) Then(more ...core.Expr) core.Expr { return core.Seq(slices.Concat(s.list, more)...) }

// Do is Then for steps that give no value.
func (s *Steps) Do(more ...core.Expr) core.Expr { return core.Do(slices.Concat(s.list, more)...) }

// Temp evaluates a value into a new local, which the caller may assign. The name may be "".
func (s *Steps) Temp(name string, value core.Expr) *core.Local {
	t := value.Type()
	if t == core.Never {
		t = core.Dyn // any type will do, as nothing reads it
	}
	local := s.fn.NewLocal(name, t)
	s.Add(core.Set(local, value))
	return local
}

// Snapshot evaluates a value now. The result keeps that value whatever is assigned later.
func (s *Steps) Snapshot(value core.Expr) core.Expr {
	if _, isConst := value.(*core.Const); isConst {
		return value
	}
	return s.Temp("", value)
}

// Alias is Snapshot, except that a variable stands for itself and costs no copy.
// So nothing may assign that variable before the last use of the result.
func (s *Steps) Alias(value core.Expr) core.Expr {
	switch value.(type) {
	case *core.Local, *core.Global:
		return value
	}
	return s.Snapshot(value)
}

// Times adds a loop that runs body for each number from 0 below count.
func (s *Steps) Times(count core.Expr, body func(i core.Expr) core.Expr) {
	count = s.Alias(count)
	i := s.Temp("", core.Int(0))
	s.Add(core.Count(nil, i, core.Lt, count, core.Int(1), body(i)))
}

// Each adds a loop over a list or a text. The body must not change that, and may
// use the element only once.
func (s *Steps) Each(list core.Expr, at source.Loc, body func(element core.Expr) core.Expr) {
	list = s.Alias(list)
	s.Times(core.Prefix(core.Len, list), func(i core.Expr) core.Expr { return body(core.ElementOf(list, i, at)) })
}

package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/build"
)

// A path is an expression that is as good as a variable: it reads only constants,
// variables that keep their values and fields of immutable records, and cannot fail.
// A core node may have only one parent, so each use of a path goes through clone.

func isPath(e core.Expr) bool {
	switch e := e.(type) {
	case *core.Local, *core.Const, *core.Global:
		return true
	case *core.Box:
		return isPath(e.X)
	case *core.Unbox:
		return isPath(e.X)
	case *core.GetField:
		return e.X.Type().Immutable && isPath(e.X)
	}
	return false
}

// clone copies a path, or a record made of paths.
func clone(e core.Expr) core.Expr {
	e = core.Copy(e)
	core.Children(e, func(child *core.Expr) { *child = clone(*child) })
	return e
}

// pathFor is Alias for paths: it evaluates e in s, unless it is a path, and returns a
// path for its value. That is safe because a variable is assigned only where it is bound.
func pathFor(s *build.Steps, e core.Expr) core.Expr {
	if isPath(e) {
		return e
	}
	if box, ok := e.(*core.Box); ok {
		return core.Boxed(pathFor(s, box.X))
	}
	return s.Temp("", e)
}

func pathsFor(s *build.Steps, list []core.Expr) []core.Expr {
	return each.Map(list, func(e core.Expr) core.Expr { return pathFor(s, e) })
}

// shorten returns a path that reads no field, so that paths built on it stay short.
func shorten(s *build.Steps, path core.Expr) core.Expr {
	if _, isField := path.(*core.GetField); isField {
		return s.Temp("", clone(path))
	}
	return path
}

func choose(t *core.Type, cond, then, otherwise core.Expr) core.Expr {
	return &core.If{Cond: cond, Then: then, Else: otherwise, Of: t}
}

// is tests whether a path holds a t. The type Void stands for nil.
func is(path core.Expr, t *core.Type) core.Expr { return build.Is(clone(path), t) }

// knownAs reads a path that is known to hold a t.
func knownAs(t *core.Type, path core.Expr) core.Expr {
	if path.Type() == t {
		return clone(path)
	}
	return core.Unboxed(t, core.Boxed(clone(path)))
}

// part reads a field of a path that is known to hold the record t.
func part(path core.Expr, t *core.Type, field int) core.Expr {
	if made := madeRecord(path); made != nil && made.Of == t {
		return clone(made.Args[field])
	}
	return core.FieldOf(knownAs(t, path), field)
}

// madeRecord returns the record that e makes and boxes, or nil.
func madeRecord(e core.Expr) *core.New {
	if box, ok := e.(*core.Box); ok {
		made, _ := box.X.(*core.New)
		return made
	}
	return nil
}

// record makes a record of values, and boxes it.
func record(t *core.Type, fields ...core.Expr) core.Expr {
	for i, field := range fields {
		if t.Fields[i].Of == core.Dyn {
			fields[i] = core.Boxed(field)
		}
	}
	return core.Boxed(&core.New{Of: t, Args: fields})
}

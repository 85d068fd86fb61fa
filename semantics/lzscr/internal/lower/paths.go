package lower

import "pentaglot/internal/base/core"

// A path is an expression that is as good as a variable: it reads only constants,
// variables that keep their values and fields of immutable records, and cannot fail.
// A core node may have only one parent, so each use of a path goes through again.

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

// again copies a path, or a record made of paths.
func again(e core.Expr) core.Expr {
	e = core.Copy(e)
	core.Children(e, func(child *core.Expr) { *child = again(*child) })
	return e
}

// steps is statements that come before some value.
type steps []core.Expr

func (s *steps) add(statements ...core.Expr) { *s = append(*s, statements...) }

func (s steps) then(value core.Expr) core.Expr { return core.Seq(append(s, value)...) }

// hold evaluates e in s, unless it is a path, and returns a path for its value.
func (b *body) hold(s *steps, e core.Expr) core.Expr {
	if isPath(e) {
		return e
	}
	if box, ok := e.(*core.Box); ok {
		return core.Boxed(b.hold(s, box.X))
	}
	return b.store(s, "", e)
}

func (b *body) holdAll(s *steps, list []core.Expr) []core.Expr {
	held := make([]core.Expr, len(list))
	for i, e := range list {
		held[i] = b.hold(s, e)
	}
	return held
}

// store evaluates e into a new local.
func (b *body) store(s *steps, name string, e core.Expr) *core.Local {
	t := e.Type()
	if t == core.Never {
		t = core.Dyn
	}
	local := b.NewLocal(name, t)
	s.add(core.Set(local, e))
	return local
}

// shorten returns a path that reads no field, so that paths built on it stay short.
func (b *body) shorten(s *steps, path core.Expr) core.Expr {
	if _, isField := path.(*core.GetField); isField {
		return b.store(s, "", again(path))
	}
	return path
}

func not(e core.Expr) core.Expr {
	if constant, ok := e.(*core.Const); ok {
		return core.Truth(constant.Int == 0)
	}
	return core.Prefix(core.Not, e)
}

func choose(t *core.Type, cond, then, otherwise core.Expr) core.Expr {
	return &core.If{Cond: cond, Then: then, Else: otherwise, Of: t}
}

// is tests whether a path holds a t. The type Void stands for nil.
func is(path core.Expr, t *core.Type) core.Expr {
	if box, ok := path.(*core.Box); ok {
		path = box.X
	}
	if path.Type() != core.Dyn {
		return core.Truth(path.Type() == t)
	}
	return &core.Is{X: again(path), Target: t}
}

// assume reads a path that is known to hold a t.
func assume(t *core.Type, path core.Expr) core.Expr {
	if path.Type() == t {
		return again(path)
	}
	return core.Unboxed(t, core.Boxed(again(path)))
}

// part reads a field of a path that is known to hold the record t.
func part(path core.Expr, t *core.Type, field int) core.Expr {
	if made := madeRecord(path); made != nil && made.Of == t {
		return again(made.Args[field])
	}
	return core.FieldOf(assume(t, path), field)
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

// forEach runs turn for each index of a core list.
func (b *body) forEach(list core.Expr, turn func(i core.Expr) core.Expr) core.Expr {
	i := b.NewLocal("i", core.I64)
	return core.Do(core.Set(i, core.Int(0)), core.Count(nil, i, core.Lt, core.Prefix(core.Len, list), core.Int(1), turn(i)))
}

package lower

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/semantics/taytsh/internal/typed"
)

// overTable walks the entries that a map or a set has at the start (TY32).
//
// A copy is the quickest way through all of them. But a loop that may stop early
// should not pay for the rest, so it walks the table itself where that is safe.
func (l forLoop) overTable(s *typed.ForEach) core.Expr {
	table, t := l.Snapshot(l.expr(s.Over)), s.Over.Type()
	i, _ := l.counter(nil)
	turn, body := l.loopBody(l.block)
	withEntry := func(key, value core.Expr) core.Expr {
		steps := []core.Expr{l.bind(s.Key, key), l.bind(s.Value, value), body}
		return core.Do(slices.DeleteFunc(steps, func(e core.Expr) bool { return e == nil })...)
	}

	var value core.Expr
	if (turn.isBroken || contains(body, isReturn)) && !goesOnAfterChange(body, turn.label, table.Type()) {
		if s.Value != nil {
			value = core.ValueAt.Call(l.at, table, i)
		}
		l.Add(core.Set(i, core.NextEntry.Call(l.at, table, core.Int(-1))))
		return &core.Loop{
			Label: turn.label,
			Cond:  core.Calc(core.Ge, i, core.Int(0)),
			Body:  withEntry(core.KeyAt.Call(l.at, table, i), value),
			Post:  core.Set(i, core.NextEntry.Call(l.at, table, i)),
			Of:    core.Void,
		}
	}
	keys := l.Snapshot(core.Keys.Make(l.listOf(t.Parts[0]), l.at, table))
	if s.Value != nil {
		value = core.ElementOf(l.Snapshot(core.Values.Make(l.listOf(t.Last()), l.at, table)), i, l.at)
	}
	l.Add(core.Set(i, core.Int(0)))
	body = withEntry(core.ElementOf(keys, i, l.at), value)
	return core.Count(turn.label, i, core.Lt, l.Snapshot(length(keys)), core.Int(1), body)
}

// goesOnAfterChange reports whether a loop might take another turn once its body has
// changed a table of some type.
func goesOnAfterChange(body core.Expr, loop *core.Label, table *core.Type) (goesOn bool) {
	changes := func(e core.Expr) bool { return mayChange(e, table) }
	continues := func(e core.Expr) bool {
		jump, ok := e.(*core.Continue)
		return ok && jump.Label == loop
	}
	// after reports whether the table may have changed on a path that reaches the end of e.
	var after func(e core.Expr, changed bool) bool
	after = func(e core.Expr, changed bool) bool {
		if e == nil {
			return changed
		}
		if block, ok := e.(*core.Block); ok && block.Label == nil {
			for _, step := range block.Body {
				changed = after(step, changed)
			}
			return changed
		}
		if choice, ok := e.(*core.If); ok {
			changed = after(choice.Cond, changed)
			then, otherwise := after(choice.Then, changed), after(choice.Else, changed)
			return then || otherwise
		}
		// The parts of anything else may run in any order.
		changed = changed || contains(e, changes)
		goesOn = goesOn || changed && contains(e, continues)
		return changed && e.Type() != core.Never
	}
	reachesEnd := after(body, false)
	return reachesEnd || goesOn
}

// mayChange reports whether a node, apart from its operands, might change a table of some type.
func mayChange(e core.Expr, table *core.Type) bool {
	switch e := e.(type) {
	case *core.Call, *core.CallValue:
		return true
	case *core.CallBuiltin:
		switch e.Builtin {
		case core.Put, core.AddKey, core.Delete, core.PopKey:
			return e.Args[0].Type() == table
		case core.Show: // which calls a struct's own method
			box, ok := e.Args[0].(*core.Box)
			return !ok || box.X.Type().IsCollected() && !box.X.Type().IsText()
		}
	}
	return false
}

func isReturn(e core.Expr) bool {
	_, ok := e.(*core.Return)
	return ok
}

func contains(tree core.Expr, test func(core.Expr) bool) (found bool) {
	core.Walk(tree, func(e core.Expr) { found = found || test(e) })
	return found
}

package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/taytsh/internal/typed"
)

func lowerNew(s *builtinCall) core.Expr { return &core.New{Of: s.typeOf(s.result), Args: s.args} }

func lowerConcat(s *builtinCall) core.Expr {
	if s.result.Kind == typed.ListKind {
		return direct(core.ListConcat)(s)
	}
	return build.Concat(s.at, s.args...)
}

func lowerRepeat(s *builtinCall) core.Expr {
	if s.result.Kind == typed.ListKind {
		return direct(core.ListRepeat)(s)
	}
	return direct(core.TextRepeat)(s)
}

func lowerContains(s *builtinCall) core.Expr {
	search, sought := core.Find, s.args[1]
	switch container := s.params[0]; {
	case container.Kind == typed.MapKind || container.Kind == typed.SetKind:
		return direct(core.Has)(s)
	case container.Kind == typed.ListKind:
		search = core.IndexOf
	case s.params[1] == typed.Byte:
		sought = core.BytesOf.Call(s.at, &core.New{Of: s.listOf(typed.Byte), Args: []core.Expr{sought}})
	}
	return core.Calc(core.Ge, search.Call(s.at, s.args[0], sought), core.Int(0))
}

func lowerPop(s *builtinCall) core.Expr {
	s.failIf(build.IsEmpty(s.held()[0]), core.IndexFault, "Pop on empty list")
	if s.params[0].Kind == typed.ListKind {
		return mutating(core.Pop)(s)
	}
	return direct(core.PopKey)(s)
}

// isPast compares as unsigned, so that a negative position is past any length.
func isPast(op core.Op, position, list core.Expr) core.Expr {
	return core.Calc(op, core.As(core.U64, position), core.As(core.U64, length(list)))
}

func lowerInsert(s *builtinCall) core.Expr {
	list, position := s.held()[0], s.args[1]
	s.failIf(isPast(core.Gt, position, list), core.IndexFault, "Insert index out of bounds")
	return direct(core.Insert)(s)
}

func lowerRemoveAt(s *builtinCall) core.Expr {
	list, position := s.held()[0], s.args[1]
	s.failIf(isPast(core.Ge, position, list), core.IndexFault, "RemoveAt index out of bounds")
	return mutating(core.RemoveAt)(s)
}

func lowerPopItem(s *builtinCall) core.Expr {
	table := s.held()[0]
	s.failIf(build.IsEmpty(table), core.KeyFault, "PopItem on empty map")
	value := s.Alias(core.LastValue.Call(s.at, table))
	return &core.New{Of: s.typeOf(s.result), Args: []core.Expr{core.PopKey.Call(s.at, table), value}}
}

func lowerSorted(s *builtinCall) core.Expr {
	list := s.args[0]
	if s.params[0].Kind == typed.SetKind {
		list = core.Keys.Make(s.typeOf(s.result), s.at, list)
	}
	if s.StrictMath && s.result.Last() == typed.Float {
		list = s.Alias(list)
		s.Each(list, s.at, func(x core.Expr) core.Expr {
			return core.When(s.fn.Let(x, isNaN), s.fail(core.ValueFault, "Sorted: list contains NaN"))
		})
	}
	return core.Sorted.Call(s.at, list)
}

func lowerGet(s *builtinCall) core.Expr {
	if len(s.args) == 3 {
		return direct(core.GetOr)(s)
	}
	return direct(core.Lookup)(s)
}

// lowerListCompare counts a NaN as greater, since it is not less.
func lowerListCompare(s *builtinCall) core.Expr {
	order := s.Alias(direct(core.Order)(s))
	return core.Choose(core.Calc(core.Gt, order, core.Int(0)), core.Int(1), order)
}

// newResult evaluates the arguments and starts on an empty collection of the result's type.
func (s *builtinCall) newResult() core.Expr {
	s.held()
	return s.Temp("", &core.New{Of: s.typeOf(s.result)})
}

// zip makes the result, a list of tuples, from held lists.
func (s *builtinCall) zip(count core.Expr, lists ...core.Expr) core.Expr {
	tuples := s.newResult()
	s.Times(count, func(i core.Expr) core.Expr {
		parts := each.Map(lists, func(list core.Expr) core.Expr { return core.ElementOf(list, i, s.at) })
		return core.Append.Call(s.at, tuples, &core.New{Of: s.typeOf(s.result.Last()), Args: parts})
	})
	return tuples
}

func lowerZip(s *builtinCall) core.Expr {
	lists := s.held()
	count := s.Alias(length(lists[0]))
	for _, list := range lists[1:] {
		count = s.Alias(least(count, s.Alias(length(list))))
	}
	return s.zip(count, lists...)
}

func lowerItems(s *builtinCall) core.Expr {
	table, t := s.held()[0], s.params[0]
	keys := s.Alias(core.Keys.Make(s.listOf(t.Parts[0]), s.at, table))
	return s.zip(length(keys), keys, s.Alias(core.Values.Make(s.listOf(t.Last()), s.at, table)))
}

func lowerRangeList(s *builtinCall) core.Expr {
	list := s.newResult()
	start, limit, step := s.args[0], s.args[1], s.args[2]
	count := s.rangeLength(start, limit, step)
	s.failIf(core.Calc(core.Gt, count, core.Int(core.MaxLength)), core.Fatal, core.OutOfMemory)
	s.Times(count, func(i core.Expr) core.Expr { return core.Append.Call(s.at, list, rangeValue(start, step, i)) })
	return list
}

func lowerSetFromList(s *builtinCall) core.Expr {
	set := s.newResult()
	s.Each(s.args[0], s.at, func(key core.Expr) core.Expr { return core.AddKey.Call(s.at, set, key) })
	return set
}

// lowerFilterSet keeps those elements of the first set that are in the second, or those that are not.
func lowerFilterSet(shared bool) lowering {
	return func(s *builtinCall) core.Expr {
		set := s.newResult()
		s.Each(core.Keys.Make(s.listOf(s.result.Last()), s.at, s.args[0]), s.at, func(element core.Expr) core.Expr {
			return s.fn.Let(element, func(key core.Expr) core.Expr {
				wanted := core.Calc(core.Eq, core.Has.Call(s.at, s.args[1], key), core.Truth(shared))
				return core.When(wanted, core.AddKey.Call(s.at, set, key))
			})
		})
		return set
	}
}

func lowerMapFromPairs(s *builtinCall) core.Expr {
	table := s.newResult()
	s.Each(s.args[0], s.at, func(element core.Expr) core.Expr {
		return s.fn.Let(element, func(pair core.Expr) core.Expr {
			return core.Put.Call(s.at, table, core.FieldOf(pair, 0), core.FieldOf(pair, 1))
		})
	})
	return table
}

func lowerMapFromKeys(s *builtinCall) core.Expr {
	table := s.newResult()
	s.Each(s.args[0], s.at, func(key core.Expr) core.Expr { return core.Put.Call(s.at, table, key, s.args[1]) })
	return table
}

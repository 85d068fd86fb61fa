package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/taytsh/internal/typed"
)

// side is an operand of an ordering.
type side struct {
	value core.Expr
	of    *typed.Type
}

// order is core.Order for any two values that the checker lets `<` take (TY18, LD20).
func (b *body) order(x, y side, at source.Loc) core.Expr {
	if x.of == y.of && x.of.Kind == typed.ListKind && x.of.IsOrdered() {
		return core.Order.Call(at, x.value, y.value)
	}
	if !x.of.IsSequence() && (x.of != y.of || x.of == typed.Bool) {
		x.value, y.value = core.As(core.I64, x.value), core.As(core.I64, y.value)
	}
	s := b.operation(at)
	x.value, y.value = s.Alias(x.value), s.Alias(y.value)
	if x.of.IsSequence() {
		return s.Then(s.orderSequences(x, y))
	}
	return s.Then(orderPlain(x.value, y.value))
}

// orderPlain orders two held numbers or texts.
func orderPlain(x, y core.Expr) core.Expr {
	const unordered = 2
	var rest core.Expr = core.Int(1)
	if x.Type() == core.F64 {
		rest = core.Choose(core.Calc(core.Gt, x, y), core.Int(1), core.Int(unordered))
	}
	return core.Choose(core.Calc(core.Eq, x, y), core.Int(0), core.Choose(core.Calc(core.Lt, x, y), core.Int(-1), rest))
}

// orderSequences goes part by part through two held lists or tuples, and then by length.
func (s *operation) orderSequences(x, y side) core.Expr {
	xLength, yLength := s.Alias(x.length()), s.Alias(y.length())
	shorter, result := s.Alias(least(xLength, yLength)), s.Temp("", core.Int(0))
	isUndecided := func() core.Expr { return core.Calc(core.Eq, result, core.Int(0)) }
	isNext := func(i core.Expr) core.Expr { return core.Both(isUndecided(), core.Calc(core.Lt, i, shorter)) }
	decide := func(i core.Expr) core.Expr { return core.Set(result, s.order(x.part(i, s.at), y.part(i, s.at), s.at)) }

	if x.of.Kind == typed.ListKind && y.of.Kind == typed.ListKind {
		i := s.Temp("", core.Int(0))
		next := core.Set(i, core.Calc(core.Add, i, core.Int(1)))
		s.Add(&core.Loop{Cond: isNext(i), Body: decide(i), Post: next, Of: core.Void})
	} else {
		for position := range typed.CommonLength(x.of, y.of) {
			i := core.Int(int64(position))
			s.Add(core.When(isNext(i), decide(i)))
		}
	}
	return core.Choose(isUndecided(), orderPlain(xLength, yLength), result)
}

func (x side) length() core.Expr {
	if x.of.Kind == typed.TupleKind {
		return core.Int(int64(len(x.of.Parts)))
	}
	return length(x.value)
}

// part takes a constant position for a tuple.
func (x side) part(i core.Expr, at source.Loc) side {
	if x.of.Kind == typed.ListKind {
		return side{core.ElementOf(x.value, i, at), x.of.Last()}
	}
	position, _ := intConstant(i)
	return side{core.FieldOf(x.value, int(position)), x.of.Parts[position]}
}

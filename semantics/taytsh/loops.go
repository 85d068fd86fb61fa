package taytsh

import (
	"math"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/sema"
)

func (c *checker) while(s *taytsh.While) core.Expr {
	var code *core.Loop
	c.repeat(s.Span, func(l *loop) {
		cond, test := c.condition(s.Cond)
		l.exit.known, c.fn.flow.known = test.whenFalse, test.whenTrue
		code = &core.Loop{Label: l.label, Cond: cond, Body: c.block(s.Body), Of: core.Void}
		if cond == core.True {
			code.Cond, l.exit.ended = nil, true
			if l.breaks == nil {
				code.Of = core.Never
			}
		}
	})
	return code
}

// forLoop lowers one for statement. Each becomes a core.Count, after its operands are held.
type forLoop struct {
	*site
	*taytsh.For
}

func (c *checker) forStatement(s *taytsh.For) core.Expr {
	l := forLoop{c.site(s.Over), s}
	if r, isRange := s.Over.(*taytsh.Range); isRange {
		return l.Then(l.overRange(r))
	}
	over := c.settled(s.Over)
	switch t := over.typ; {
	case elementType(t) != nil:
		return l.Then(l.overSequence(l.keep(over.code), elementType(t)))
	case t.kind == mapKind || t.kind == setKind:
		return l.Then(l.overTable(l.Alias(over.code), t))
	case t != invalid:
		adviseNarrowing(c.Errorf(s.Over, "cannot loop over %s: `for` takes a list, a map, a set, a string, bytes or `range(...)`", t.quoted()), over)
	}
	return l.count(core.Lt, core.Int(0), core.Int(0), core.Int(1), nil, func(core.Expr) []core.Expr {
		return append(l.bindName(0, invalid, core.Nil), l.bindName(1, invalid, core.Nil)...)
	})
}

// keep holds a value for the whole loop.
func (l forLoop) keep(e core.Expr) core.Expr {
	if local, isLocal := e.(*core.Local); isLocal && !l.fn.assignments.has(local.Name, l.Body) {
		return e
	}
	return l.Snapshot(e)
}

// bindName binds one of the loop's names, if it has so many.
func (l forLoop) bindName(i int, t *typ, value core.Expr) []core.Expr {
	if i >= len(l.Names) {
		return nil
	}
	return l.bindTo(l.Names[i], t, l.Body, value)
}

// requireOneName binds a second name that a loop over what must not have.
func (l forLoop) requireOneName(what string) []core.Expr {
	if len(l.Names) > 1 {
		l.Errorf(l.Names[1], "a loop over %s has just one variable", what)
	}
	return l.bindName(1, invalid, core.Nil)
}

// count makes the loop. Its counter has a name if one is given, and bind declares the others.
func (l forLoop) count(op core.Op, start, limit, step core.Expr, name *ast.Ident, bind func(counter core.Expr) []core.Expr) core.Expr {
	var code core.Expr
	l.repeat(l.Body.Span, func(turn *loop) {
		var counter *core.Local
		body := l.blockAfter(l.Body, func() []core.Expr {
			if name != nil && !l.fn.assignments.has(name.Name, l.Body) {
				counter = l.declareLocal(*name, intType, l.Body.Start).(*core.Local)
				return bind(counter)
			}
			counter = l.fn.code.NewLocal("", core.I64)
			if name != nil { // assigning it must not steer the loop (TY32)
				return append(l.bindTo(*name, intType, l.Body, counter), bind(counter)...)
			}
			return bind(counter)
		})
		code = core.Seq(&core.Assign{Target: counter, Value: start, At: l.at}, core.Count(turn.label, counter, op, limit, step, body))
	})
	return code
}

func (l forLoop) overSequence(sequence core.Expr, element *typ) core.Expr {
	var position *ast.Ident
	if len(l.Names) > 1 {
		position = &l.Names[0]
	}
	var counter core.Expr
	shrinkers := l.fn.shrinkers
	code := l.count(core.Lt, core.Int(0), l.Alias(length(sequence)), core.Int(1), position, func(i core.Expr) []core.Expr {
		counter = i
		return l.bindName(len(l.Names)-1, element, core.ElementOf(sequence, i, l.at))
	})
	if !sequence.Type().IsText() && l.fn.shrinkers > shrinkers { // TY32: stop at the end of a list that got shorter
		counted := code.(*core.Block).Body[1].(*core.Loop)
		stop := core.When(core.Calc(core.Ge, counter, length(sequence)), &core.Break{Label: counted.Label})
		counted.Body = core.Do(stop, counted.Body)
	}
	return code
}

// overTable walks the entries that a map or a set has at the start (TY32).
func (l forLoop) overTable(table core.Expr, t *typ) core.Expr {
	keys := l.Alias(core.Keys.Make(l.listOf(t.parts[0]), l.at, table))
	var values core.Expr
	if t.kind == mapKind && len(l.Names) > 1 && l.Names[1].Name != discard {
		values = l.Alias(core.Values.Make(l.listOf(t.last()), l.at, table))
	}
	return l.count(core.Lt, core.Int(0), l.Alias(length(keys)), core.Int(1), nil, func(i core.Expr) []core.Expr {
		bindings := l.bindName(0, t.parts[0], core.ElementOf(keys, i, l.at))
		switch {
		case t.kind == setKind:
			return append(bindings, l.requireOneName("a set")...)
		case values != nil:
			return append(bindings, l.bindName(1, t.last(), core.ElementOf(values, i, l.at))...)
		}
		return bindings
	})
}

func (l forLoop) overRange(r *taytsh.Range) core.Expr {
	args := each.Map(r.Args, func(arg taytsh.Expr) core.Expr {
		return l.expect(arg, intType, sema.Role{Phrase: "for an argument of", Name: "range"})
	})
	if len(args) == 1 {
		args = []core.Expr{core.Int(0), args[0]}
	}
	args = append(each.Map(args, l.keep), core.Int(1))
	start, limit, step := args[0], args[1], args[2]

	if op, safe := directTest(limit, step); safe {
		return l.count(op, start, limit, step, &l.Names[0], func(core.Expr) []core.Expr { return l.requireOneName("`range`") })
	}
	return l.count(core.Lt, core.Int(0), l.rangeLength(start, limit, step), core.Int(1), nil, func(turn core.Expr) []core.Expr {
		return append(l.bindName(0, intType, rangeValue(start, step, turn)), l.requireOneName("`range`")...)
	})
}

// directTest returns the comparison with limit that ends a range, if its counter cannot wrap.
func directTest(limit, step core.Expr) (op core.Op, safe bool) {
	stride, isFixed := intConstant(step)
	end, isKnown := intConstant(limit)
	switch {
	case isFixed && stride > 0:
		return core.Lt, stride == 1 || isKnown && end <= math.MaxInt64-stride
	case isFixed && stride < 0:
		return core.Gt, stride == -1 || isKnown && end >= math.MinInt64-stride
	}
	return op, false
}

// rangeLength counts the values of a range whose operands are held. A count that no run could reach is cut.
func (s *site) rangeLength(start, limit, step core.Expr) core.Expr {
	toward := func(low, high, stride core.Expr) core.Expr {
		span := core.As(core.U64, core.Calc(core.Sub, core.Calc(core.Sub, high, low), core.Int(1)))
		whole := core.As(core.I64, core.Apply(core.Div, span, core.As(core.U64, stride), s.at))
		return core.Choose(core.Calc(core.Lt, low, high), core.Calc(core.Add, whole, core.Int(1)), core.Int(0))
	}
	count := s.Snapshot(core.Choose(core.Calc(core.Gt, step, core.Int(0)), toward(start, limit, step),
		core.Choose(isNegative(step), toward(limit, start, core.Prefix(core.Neg, step)), s.fail(core.ValueFault, "range() step must be nonzero"))))
	s.Add(core.When(isNegative(count), core.Set(count, core.Int(math.MaxInt64))))
	return count
}

func rangeValue(start, step, turn core.Expr) core.Expr {
	return core.Calc(core.Add, start, core.Calc(core.Mul, turn, step))
}

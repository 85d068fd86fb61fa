package lower

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/lzscr/internal/typed"
)

func (b *body) application(t *typed.Apply, d destination) core.Expr {
	head, args := b.callee(t)
	f := b.functionOf(head)
	switch {
	case f == nil || len(args) == 0:
		return b.applyAll(b.value(head), args, d, t.At)
	case len(args) < f.arity():
		return b.deliver(b.partial(f, each.Map(args, b.value), t.At), d, t.At)
	case len(args) == f.arity():
		return b.callKnown(f, b.arguments(f, args), d, callLocation(t))
	}
	return b.applyAll(b.callKnown(f, b.arguments(f, args), destination{}, t.At), args[f.arity():], d, t.At)
}

// callLocation is the operator of an infix application, and the whole of any other.
func callLocation(t *typed.Apply) source.Loc {
	if at := t.Func.Where(); at.Start > t.At.Start && at.End < t.At.End && at.Start >= t.Args[0].Where().End {
		return at
	}
	return t.At
}

func (b *body) arguments(f *function, args []typed.Term) []core.Expr {
	values := make([]core.Expr, f.arity())
	for i, p := range f.params {
		if p.held == core.Dyn || !b.Sound {
			values[i] = b.value(args[i])
		} else {
			values[i] = b.as(args[i], p.held)
		}
	}
	return values
}

func (b *body) callKnown(f *function, args []core.Expr, d destination, at source.Loc) core.Expr {
	if f.lambda == nil {
		return b.callPrimitive(f, args, d, at)
	}
	var passed []core.Expr
	for i, p := range f.params {
		if p.spread == nil {
			passed = append(passed, b.convert(args[i], p.held, at))
		} else {
			passed = append(passed, b.elements(args[i], p.spread, f.lambda.At)...)
		}
	}
	if d.tail && f == b.self {
		return b.repeat(passed)
	}
	return b.deliver(call(b.codeOf(f), at, append(passed, b.passed(f.lifted)...)...), d, at)
}

// elements takes a tuple apart, without making it if it is written out. Anything
// else is raised, as the function that wants the elements would.
func (b *body) elements(tuple core.Expr, held []*core.Type, at source.Loc) []core.Expr {
	t, elements := b.tuple(len(held)), make([]core.Expr, len(held))
	if made := madeRecord(tuple); made != nil && made.Of == t {
		for i, element := range made.Args {
			elements[i] = b.convert(element, held[i], at)
		}
		return elements
	}
	s := b.steps()
	path := pathFor(s, tuple)
	if !b.Sound {
		s.Add(core.When(build.Not(is(path, t)), b.raise(clone(path), at)))
	}
	for i := range elements {
		elements[i] = b.convert(part(path, t, i), held[i], at)
	}
	elements[0] = s.Then(elements[0])
	return elements
}

// applyAll applies a value to arguments in turn, as many at once as may be.
func (b *body) applyAll(callee core.Expr, args []typed.Term, d destination, at source.Loc) core.Expr {
	if len(args) == 0 {
		return b.deliver(callee, d, at)
	}
	s := b.steps()
	for {
		taken, next := b.nextArguments(args), destination{}
		if taken == len(args) {
			next = d
		}
		if symbol, ok := args[0].(*typed.Symbol); ok && b.maySelect(symbol) {
			callee = b.selection(callee, symbol, next)
		} else {
			callee = b.callValue(callee, each.Map(args[:taken], b.value), next, at)
		}
		if args = args[taken:]; len(args) == 0 {
			return s.Then(callee)
		}
		callee = pathFor(s, callee)
	}
}

// maySelect reports whether a symbol, as an argument, is likely to name a field.
func (l *lowerer) maySelect(symbol *typed.Symbol) bool {
	return symbol.Selects != nil || !l.unboxes && len(l.layoutsWith[symbol.Name])+len(l.defaulted) > 0
}

func (l *lowerer) nextArguments(args []typed.Term) int {
	args = args[:min(len(args), maxArity)]
	selection := slices.IndexFunc(args, func(arg typed.Term) bool {
		symbol, ok := arg.(*typed.Symbol)
		return ok && l.maySelect(symbol)
	})
	if selection < 0 {
		return len(args)
	}
	return max(selection, 1)
}

// callValue calls a closure that takes just so many arguments at once. Anything
// else gets them one by one, each before the next is evaluated (LZ11).
func (b *body) callValue(callee core.Expr, args []core.Expr, d destination, at source.Loc) core.Expr {
	s, oneByOne := b.steps(), b.steps()
	d = d.or(core.Dyn)
	function := core.Boxed(pathFor(s, callee))
	isExact := func() core.Expr { return is(function, b.closureType(len(args))) }
	sofar, last := function, len(args)-1
	for i, arg := range args {
		if !isPath(arg) && len(oneByOne.List()) > 0 {
			s.Add(core.When(build.Not(isExact()), oneByOne.List()...))
			oneByOne = b.steps()
		}
		args[i] = core.Boxed(pathFor(s, arg))
		if i < last {
			sofar = oneByOne.Temp("", b.applyChecked(sofar, args[i], destination{}, at))
		}
	}
	inexact := oneByOne.Then(b.applyChecked(sofar, args[last], d, at))
	return s.Then(choose(d.held, isExact(), b.deliver(b.callClosure(function, args, at), d, at), inexact))
}

// callClosure calls a path that is known to take just these paths at once.
func (b *body) callClosure(function core.Expr, args []core.Expr, at source.Loc) *core.CallValue {
	return &core.CallValue{
		Callee: knownAs(b.closureType(len(args)), function), Args: each.Map(args, clone), Of: core.Dyn, At: at,
	}
}

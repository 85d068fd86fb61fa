package lower

import (
	"strconv"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/lzscr/internal/typed"
)

const anonymous = "<lambda>"

// closure makes the value of a lambda that no binding names.
func (b *body) closure(lambda *typed.Lambda) core.Expr {
	f := b.newFunction(lambda, "", anonymous, b.captures(lambda.Free))
	if b.probes && f.rejects {
		f.result = core.Dyn
		return b.partial(f, nil, lambda.At)
	}
	code := b.nested(anonymous, core.Dyn, lambda.At)
	args := make([]core.Expr, f.arity())
	for i := range args {
		args[i] = code.NewParam(parameterName(lambda, i), core.Dyn)
	}
	code.receive(f.lifted, code.NewCapture)
	b.queue = append(b.queue, func() { code.Body = code.enter(lambda, args, destination{core.Dyn, true}) })
	return core.Boxed(&core.Closure{Func: code.Func, Captures: b.passed(f.lifted), Of: b.closureType(len(args))})
}

// partial makes the value of a known function with its first arguments, if any.
//
// Where a `|` may probe it, a function that can reject its next argument is a
// guarded record: a closure that tests an argument, and one that takes it.
func (b *body) partial(f *function, given []core.Expr, at source.Loc) core.Expr {
	missing := f.arity() - len(given)
	run := func(code *body, args []core.Expr) core.Expr {
		return code.callKnown(f, args, destination{core.Dyn, true}, code.At)
	}
	switch {
	case !b.probes || !f.rejects:
		return b.wrapper(f, "", given, missing, at, run)
	case missing > 1:
		return b.wrapper(f, "first", given, missing-1, at, func(code *body, args []core.Expr) core.Expr {
			return code.partial(f, args, at)
		})
	}
	s := b.steps()
	given = pathsFor(s, given)
	copies := each.Map(given, clone)
	accepts := b.wrapper(f, "accepts", copies, 1, at, func(code *body, args []core.Expr) core.Expr {
		return core.Boxed(code.probe(f.lambda, args))
	})
	return s.Then(record(b.guarded, accepts, b.wrapper(f, "", given, 1, at, run)))
}

// wrapper makes a closure that holds the given arguments of f and takes some more.
func (b *body) wrapper(
	f *function, role string, given []core.Expr, taken int, at source.Loc,
	define func(code *body, args []core.Expr) core.Expr,
) core.Expr {
	key := "$" + role + strconv.Itoa(len(given))
	made := f.closures[key]
	if made == nil {
		var code *body
		if f.lambda == nil { // each use gets its own, so that a failure points there
			code = b.nested(f.title, core.Dyn, at)
		} else {
			code = b.newBody(b.nameOf(f)+key, core.Dyn, f.lambda.At)
			code.Title, f.closures[key] = f.title, code.Func
		}
		var args []core.Expr
		for range given {
			args = append(args, code.NewCapture("", core.Dyn))
		}
		for range taken {
			args = append(args, code.NewParam("", core.Dyn))
		}
		code.receive(f.lifted, code.NewCapture)
		b.queue = append(b.queue, func() { code.Body = define(code, args) })
		made = code.Func
	}
	captures := each.Map(given, core.Boxed)
	return core.Boxed(&core.Closure{
		Func: made, Captures: append(captures, b.passed(f.lifted)...), Of: b.closureType(taken),
	})
}

// alternation makes a function of a `|` chain whose branches are known only when it runs.
func (b *body) alternation(t *typed.Alt) core.Expr {
	s := b.steps()
	branches := pathsFor(s, each.Map(t.Branches, b.value))
	last := len(branches) - 1
	return s.Then(b.Fold(core.Boxed(branches[last]), last, func(rest core.Expr, i int) core.Expr {
		return call(b.alternator(), t.At, rest, core.Boxed(branches[last-1-i]))
	}))
}

// alternator returns the function that makes `first | second` of second and first.
func (l *lowerer) alternator() *core.Func {
	return l.helper("alt", &l.queue, core.Dyn, dyns(2), func(b *body, args []*core.Local) core.Expr {
		tail := destination{core.Dyn, true}
		closure := func(role string, define func(code *body, first, second, x core.Expr) core.Expr) core.Expr {
			code := b.nested(role, core.Dyn, b.at)
			first, second := code.NewCapture("first", core.Dyn), code.NewCapture("second", core.Dyn)
			code.Body = define(code, first, second, code.NewParam("x", core.Dyn))
			return &core.Closure{Func: code.Func, Captures: []core.Expr{args[1], args[0]}, Of: b.closureType(1)}
		}
		return record(b.guarded,
			closure("accepts", func(code *body, first, second, x core.Expr) core.Expr {
				firstAccepts := core.Unboxed(core.Bool, code.accepts(first, x, destination{}))
				return choose(core.Dyn, firstAccepts, core.Boxed(core.True), code.accepts(second, x, tail))
			}),
			closure("run", func(code *body, first, second, x core.Expr) core.Expr {
				s := code.steps()
				firstAccepts := core.Unboxed(core.Bool, code.accepts(first, x, destination{}))
				chosen := s.Temp("chosen", choose(core.Dyn, firstAccepts, first, second))
				return s.Then(code.callValue(chosen, []core.Expr{x}, tail, b.at))
			}))
	})
}

func (b *body) accepts(function, x core.Expr, d destination) core.Expr {
	test := b.callClosure(part(function, b.guarded, acceptsField), []core.Expr{x}, b.at)
	return choose(core.Dyn, is(function, b.guarded), b.deliver(test, d, b.at), core.Boxed(core.True))
}

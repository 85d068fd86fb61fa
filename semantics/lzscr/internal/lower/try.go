package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/lzscr/internal/typed"
)

func (l *lowerer) raise(payload core.Expr, at source.Loc) *core.Throw {
	define := func(b *body, args []*core.Local) core.Expr {
		return core.Concat.Call(b.at, core.Str("uncaught raise ^("),
			b.text(args[0], resultForm, b.at), core.Str(")"))
	}
	l.program.Uncaught = l.helper("uncaught", &l.queue, core.String, dyns(1), define)
	return &core.Throw{Value: core.Boxed(payload), At: at}
}

// try returns a Try. A raise also leaves any effect context that guarded entered.
func (b *body) try(t *core.Type, guarded core.Expr, caught, origin *core.Local, handler core.Expr) core.Expr {
	s := b.steps()
	if b.StrictEffects {
		handler = core.Seq(core.Set(b.effectsAllowed(), s.Temp("", b.effectsAllowed())), handler)
	}
	b.catches = true
	return s.Then(&core.Try{Body: guarded, Caught: caught, Origin: origin, Handler: handler, Of: t})
}

func (b *body) catch(t *typed.Catch, d destination) core.Expr {
	guarded := b.as(t.Body, d.held)
	caught, origin := b.NewLocal("caught", core.Dyn), b.NewLocal("", core.Origin)
	// No type says what the payload is, so every pattern is tested in full.
	handler := b.match(choice{
		lambda: t.Handler, subject: caught, held: d.held,
		body: func(body typed.Term) core.Expr { return b.into(body, d) },
		reject: func() core.Expr {
			onward := b.raise(caught, t.At)
			onward.Origin = origin
			return onward
		},
	})
	return b.deliver(b.try(d.held, guarded, caught, origin, handler), d, t.At)
}

func (b *body) orElse(t *typed.OrElse, d destination) core.Expr {
	left := b.value(t.Left)
	if left.Type() != core.Bool {
		left = core.Boxed(left)
	}
	attempt := left
	if b.mayRaise(t.Left) {
		attempt = b.try(left.Type(), left, b.NewLocal("", core.Dyn), nil, b.convert(core.False, left.Type(), t.At))
	}
	if left.Type() == core.Bool {
		return choose(d.held, attempt, b.deliver(core.True, d, t.At), b.into(t.Right, d))
	}
	s := b.steps()
	path := pathFor(s, attempt)
	isFalse := core.Both(is(path, core.Bool), build.Not(knownAs(core.Bool, path)))
	return s.Then(choose(d.held, isFalse, b.into(t.Right, d), b.deliver(path, d, t.At)))
}

// mayRaise is false only if a short look shows that t cannot raise. The left of such an
// `||` runs to its end, so the bindings that it evaluates need no thunks.
func (l *lowerer) mayRaise(t typed.Term) bool {
	const mostTerms = 200
	budget := mostTerms
	return l.REPL || !l.neverRaises(t, &budget)
}

func (l *lowerer) neverRaises(t typed.Term, budget *int) bool {
	all := func(parts ...typed.Term) bool {
		return each.Is(parts, func(part typed.Term) bool { return l.neverRaises(part, budget) })
	}
	if *budget--; *budget < 0 {
		return false
	}
	switch t := typed.Bare(t).(type) {
	case *typed.Literal, *typed.Symbol:
		return true
	case *typed.Construct:
		return all(t.Payloads...)
	case *typed.If:
		return all(t.Cond, t.Then, t.Else)
	case *typed.OrElse:
		return all(t.Left, t.Right)
	case *typed.Ref:
		b := l.bindings[t.Var.Binding]
		return t.Var.Binding == nil || b != nil && (!b.isValue() || b.Simple() != nil && all(b.Value))
	case *typed.Apply:
		head, args := l.callee(t)
		f := l.functionOf(head)
		return f != nil && len(args) == f.arity() && all(args...) && l.callNeverRaises(f, budget)
	}
	return false
}

func (l *lowerer) callNeverRaises(f *function, budget *int) bool {
	if f.lambda == nil {
		return f.primitive != allowingEffects
	}
	if f.rejects || !l.Sound {
		return false
	}
	levels := l.levels(f.lambda)
	return each.Is(levels[len(levels)-1], func(lambda *typed.Lambda) bool {
		return each.Is(lambda.Clauses, func(clause typed.Clause) bool { return l.neverRaises(clause.Body, budget) })
	})
}

// placeTries leaves a Try only where a raise can reach it, since engines are
// faster without any, and `||` is mostly a plain "or". Thunks need to remember
// their raises only if one can be caught.
func (l *lowerer) placeTries() {
	var unwinding *core.Unwinding
	if !l.REPL {
		if !l.catches {
			return
		}
		unwinding, l.catches = core.FindUnwinding(l.program, false), false
		for _, f := range l.program.Funcs {
			l.dropIdleTries(&f.Body, unwinding)
		}
	}
	for _, t := range l.thunks {
		if l.REPL || l.catches && unwinding.Leaves(t.Func) {
			t.rememberRaise()
		}
	}
}

// dropIdleTries reports whether a raise can come out of the expression at a pointer.
func (l *lowerer) dropIdleTries(e *core.Expr, unwinding *core.Unwinding) (raises bool) {
	try, isTry := (*e).(*core.Try)
	if !isTry {
		core.Children(*e, func(child *core.Expr) { raises = l.dropIdleTries(child, unwinding) || raises })
		return raises || unwinding.At(*e)
	}
	if l.dropIdleTries(&try.Body, unwinding) {
		l.catches = true
		return l.dropIdleTries(&try.Handler, unwinding)
	}
	*e = try.Body
	return false
}

package lower

import (
	"strconv"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
)

// applyChecked applies any value to one argument (LZ13). Both must be paths. What may go
// wrong is found out first, so that the failure points at the application.
func (b *body) applyChecked(callee, arg core.Expr, d destination, at source.Loc) core.Expr {
	s := b.steps()
	if !b.Sound || len(b.CtorArity) > 0 || isSymbol(arg) {
		problem := s.Temp("", call(b.applyChecker(), at, clone(callee), clone(arg)))
		s.Add(core.When(core.Calc(core.Ne, problem, core.Str("")), &core.Fault{Message: problem, At: at}))
	}
	return s.Then(b.deliver(call(b.applier(), at, clone(callee), clone(arg)), d, at))
}

func isSymbol(e core.Expr) bool {
	box, ok := e.(*core.Box)
	return ok && box.X.Type().Name[0] == '.'
}

// completeTypes adds the types that application can make of those in the program.
// Every tag gets at least two payloads, which printing relies on.
func (l *lowerer) completeTypes() {
	payloads := 2
	if l.REPL { // a later input may write out more
		payloads = maxPayloads
	}
	l.tagged("False", 0)
	l.tagged("True", 0)
	for _, t := range l.tags {
		l.tagged(t.name, payloads)
	}
	l.closureType(1)
	for arity := maxArity; arity > 1; arity-- {
		if l.closures[arity] != nil || l.REPL {
			l.closureType(arity)
			l.closureType(arity - 1)
		}
	}
}

// constructorCases has a case for each type of constructor, but for `more`.
func (l *lowerer) constructorCases(
	value core.Expr, t *core.Type, arm func(tag *tag, payloads int) core.Expr,
) []core.TypeCase {
	truth := choose(t, knownAs(core.Bool, value), arm(l.byTag["True"], 0), arm(l.byTag["False"], 0))
	cases := []core.TypeCase{{Types: []*core.Type{core.Bool}, Body: truth}}
	for _, tag := range l.tags {
		for payloads, of := range tag.types {
			if of != core.Bool {
				cases = append(cases, core.TypeCase{Types: []*core.Type{of}, Body: arm(tag, payloads)})
			}
		}
	}
	return cases
}

func (l *lowerer) functionTypes() []*core.Type {
	types := []*core.Type{l.guarded}
	for _, t := range l.closures {
		if t != nil {
			types = append(types, t)
		}
	}
	return types
}

// applier returns the function that applies a value to an argument that it can take.
func (l *lowerer) applier() *core.Func {
	l.applies = true
	return l.helper("apply", &l.deferred, core.Dyn, dyns(2), func(b *body, args []*core.Local) core.Expr {
		callee, x := args[0], args[1]
		tailCall := func(closure core.Expr) core.Expr {
			return b.deliver(b.callClosure(closure, []core.Expr{x}, b.at), destination{core.Dyn, true}, b.at)
		}
		cases := b.constructorCases(callee, core.Dyn, func(t *tag, payloads int) core.Expr {
			return b.grown(callee, t, payloads, x)
		})
		cases = append(cases, b.fieldCases(x, core.Dyn, func(s *layout, position int) core.Expr {
			if position == len(s.Fields) {
				return core.Nil // applyChecker has refused it
			}
			return part(callee, s.Type, position)
		})...)
		cases = append(cases,
			core.TypeCase{Types: []*core.Type{b.guarded}, Body: tailCall(part(callee, b.guarded, runField))},
			core.TypeCase{
				Types: []*core.Type{b.more},
				Body:  record(b.more, callee, x, core.Calc(core.Sub, part(callee, b.more, roomField), core.Int(1))),
			})
		for arity, t := range b.closures {
			if t != nil && arity > 1 {
				cases = append(cases, core.TypeCase{Types: []*core.Type{t}, Body: b.awaitingRest(callee, x, arity)})
			}
		}
		return typeSwitch(core.Dyn, callee, cases, tailCall(callee))
	})
}

// grown is a constructor with one more payload.
func (b *body) grown(value core.Expr, t *tag, payloads int, x core.Expr) core.Expr {
	if payloads == len(t.types)-1 {
		return record(b.more, value, x, core.Int(b.room(t.name, payloads+1)))
	}
	fields := make([]core.Expr, payloads)
	for i := range fields {
		fields[i] = part(value, t.types[payloads], i)
	}
	return record(t.types[payloads+1], append(fields, x)...)
}

// awaitingRest is a closure of some arity with its first argument.
func (b *body) awaitingRest(closure, first core.Expr, arity int) core.Expr {
	code := b.nested(strconv.Itoa(arity), core.Dyn, b.at)
	function := code.NewCapture("function", core.Dyn)
	args := []core.Expr{code.NewCapture("first", core.Dyn)}
	for range arity - 1 {
		args = append(args, code.NewParam("", core.Dyn))
	}
	code.Body = code.deliver(code.callClosure(function, args, b.at), destination{core.Dyn, true}, b.at)
	return core.Boxed(&core.Closure{
		Func: code.Func, Captures: []core.Expr{closure, first}, Of: b.closureType(arity - 1),
	})
}

// applyChecker returns the function that says why a value cannot take an argument,
// or gives "" if it can.
func (l *lowerer) applyChecker() *core.Func {
	define := func(b *body, args []*core.Local) core.Expr {
		callee, x, none := args[0], args[1], core.Str("")
		about := func(before, after string, more ...core.Expr) core.Expr {
			start := []core.Expr{core.Str(before), b.quoted(callee), core.Str(after)}
			return core.Concat.Call(b.at, append(start, more...)...)
		}
		full := func() core.Expr {
			return about("the constructor in ", " has all the payloads that --ctor-arity allows")
		}
		cases := b.constructorCases(callee, core.String, func(t *tag, payloads int) core.Expr {
			if b.room(t.name, payloads) > 0 {
				return none
			}
			return full()
		})
		hasRoom := core.Calc(core.Gt, part(callee, b.more, roomField), core.Int(0))
		cases = append(cases,
			core.TypeCase{Types: b.functionTypes(), Body: none},
			core.TypeCase{Types: []*core.Type{b.more}, Body: choose(core.String, hasRoom, none, full())})
		ofRecord := choose(core.String, b.isAnySymbol(x),
			choose(core.String, call(b.fieldTester(), b.at, callee, x), none,
				about("the record ", " has no field ", b.quoted(x))),
			about("the record ", " can be applied only to a symbol, not to ", b.quoted(x)))
		return typeSwitch(core.String, callee, cases,
			choose(core.String, call(b.recordTester(), b.at, callee), ofRecord,
				about("cannot apply ", ", which is not a function, to ", b.quoted(x))))
	}
	return l.helper("check application", &l.deferred, core.String, dyns(2), define)
}

func (b *body) isAnySymbol(path core.Expr) core.Expr {
	if len(b.symbols) == 0 {
		return core.False
	}
	return typeSwitch(core.Bool, path, []core.TypeCase{{Types: b.symbols, Body: core.True}}, core.False)
}

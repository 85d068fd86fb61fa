package borrow

import (
	"slices"
	"strings"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/nurl/internal/own"
	"pentaglot/semantics/nurl/internal/typed"
)

// The library's functions that NU39 knows by name.
var (
	vecMutators = strings.Fields(`vec_push vec_insert vec_remove vec_pop vec_clear vec_set vec_set_len vec_reserve
		vec_shrink_to_fit vec_extend vec_free vec_free_with vec_swap vec_reverse`)
	closureKeepers = []string{"vec_push", "vec_insert", "vec_set", "thread_spawn"}
	neverReturn    = []string{"nurl_exit", "nurl_panic", "exit", "abort"}
)

// nameOf leaves out the type arguments of an instance, and the type of a method.
func nameOf(f *typed.Func) string {
	name, _, _ := strings.Cut(f.Name, " ")
	return name
}

func namesDestructor(name string) bool {
	return name != "nurl_free" && (strings.HasSuffix(name, "_free") || strings.HasSuffix(name, "_free_with"))
}

// isDestructor goes by the name and the shape, which `is_free grid → b` and `pool_free pool slot` lack.
func isDestructor(f *typed.Func) bool {
	return namesDestructor(nameOf(f)) && f.Result == typed.Void && len(f.Params) > 0 &&
		f.Params[0].Role != typed.InOut &&
		!slices.ContainsFunc(f.Params[1:], func(p *typed.Binding) bool { return p.Of.Kind != typed.KindClosure })
}

func (w *walker) call(e *typed.Call) holding {
	w.checkInOut(e)
	return w.callAs(nameOf(e.Func), e)
}

// callAs walks a call of a function, or of a closure that a variable of some name holds.
func (w *walker) callAs(name string, e *typed.Call) (result holding) {
	callee := w.summaryOf(e.Func)
	keepsAll := slices.Contains(closureKeepers, name)
	pass := func(i int, held holding) {
		position, _ := e.Param(i)
		if keepsAll || callee.keeps&only(position) != 0 {
			w.keep(held, e.At, name)
		}
		if callee.gives&only(position) != 0 {
			result.add(held)
		}
	}
	// The callee uses a variable only once all the arguments are evaluated.
	for i, arg := range e.Args {
		if p, _ := w.placeOf(arg); p == nil {
			pass(i, w.expr(arg))
		}
	}
	for i, arg := range e.Args {
		if p, mention := w.placeOf(arg); p != nil && !w.unreachable {
			_, param := e.Param(i)
			pass(i, w.lend(p, mention, callee, param))
		}
	}
	for i := range e.Args {
		w.handOver(e, i, callee, name)
	}
	w.unreachable = w.unreachable || !callee.returns
	return result
}

// lend uses what a callee reads of a place.
func (w *walker) lend(p *place, mention *typed.Var, callee *summary, param *typed.Binding) (held holding) {
	input := callee.input(param)
	if param.Role != typed.InOut || input != nil && !input.isAssigned() {
		held = w.read(p, mention)
	}
	if input != nil {
		w.applyReads(input, p, mention.At)
	}
	if f := w.closureIn(mention); f != nil {
		w.eachCapture(mention, f, func(input *variable, p *place) { w.applyReads(input, p, mention.At) })
	}
	return held
}

// handOver notes what a callee leaves of an argument.
func (w *walker) handOver(e *typed.Call, i int, callee *summary, name string) {
	arg := e.Args[i]
	p, mention := w.placeOf(arg)
	if p == nil || w.unreachable {
		return
	}
	position, param := e.Param(i)
	if p.loop != nil && (param.Role == typed.InOut || position == 0 && slices.Contains(vecMutators, name)) {
		w.warn(warning(mention.At, "%s may change %s while a foreach goes over it", diag.Quote(name), p).
			Notef(p.loop.At, "the foreach borrows it here").
			Helpf("loop over a clone, or by an index"))
	}
	switch input := callee.input(param); {
	case param.Sink && arg == mention && w.isFreedAutomatically(mention.Binding):
		w.warn(warning(mention.At, "%s is freed automatically, so it cannot go to a `sink` parameter", p).
			Notef(param.At, "the parameter is declared here").
			Helpf("without `sink` the value is lent, and freed when its block ends"))
	case param.Sink, position == 0 && isDestructor(e.Func):
		w.consume(p, mention.At, name)
	case param.Role == typed.InOut && (input == nil || input.isAssigned()):
		w.store(arg)
	case input != nil:
		w.applyConsumes(input, p, mention.At, name)
	}
}

func (c *checker) isFreedAutomatically(b *typed.Binding) bool {
	if c.plan == nil {
		c.plan = own.Analyse(&typed.Program{Roots: c.program.Funcs, Drops: c.program.Drops})
	}
	return c.plan.IsOwner(b)
}

func (w *walker) applyReads(input *variable, p *place, at source.Loc) {
	for _, read := range input.reads {
		w.use(p.follow(read.place), at)
	}
}

func (w *walker) applyConsumes(input *variable, p *place, at source.Loc, by string) {
	for _, free := range slices.Backward(input.consumes) { // fields before their struct
		w.consume(p.follow(free.place), at, by)
	}
}

func (w *walker) callForeign(e *typed.CallForeign) {
	w.all(e.Args...)
	if name := e.Foreign.Name; slices.Contains(neverReturn, name) {
		w.unreachable = true
	} else if len(e.Args) == 1 && namesDestructor(name) {
		if p, mention := w.placeOf(e.Args[0]); p != nil {
			w.consume(p, mention.At, name)
		}
	}
}

// checkInOut finds a variable that is two arguments of a call, one of them `inout`.
func (w *walker) checkInOut(e *typed.Call) {
	if !slices.ContainsFunc(e.Func.Params, func(p *typed.Binding) bool { return p.Role == typed.InOut }) {
		return
	}
	isInOut := func(i int) bool { _, param := e.Param(i); return param.Role == typed.InOut }
	passed := map[*typed.Binding]int{}
	for i, arg := range e.Args {
		name, ok := arg.(*typed.Var)
		if !ok {
			continue
		}
		if before, twice := passed[name.Binding]; twice && (isInOut(i) || isInOut(before)) {
			w.warn(warning(name.At, "%s is passed twice, once as `inout`", diag.Quote(name.Binding.Name)).
				Notef(e.Args[before].(*typed.Var).At, "it is also passed here").
				Helpf("pass a copy for one of them"))
			return
		}
		passed[name.Binding] = i
	}
}

package lower

import (
	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
)

// A throw that its own function catches is a jump. Any other is left pending in
// the runtime's variables while functions return, each testing for one after the
// calls that can throw. Where no Try exists a throw is a call that does not return.

// catcher is the way into the handler of a Try.
type catcher struct {
	// handler expects its variables set; landing sets them from a pending throw.
	handler, landing *ssa.Block
	value, origin    ssa.Var
}

func (f *function) try(e *core.Try, finish func(core.Expr)) {
	outer := f.catcher
	c := &catcher{handler: f.NewBlock(), landing: f.NewColdBlock(), value: f.NewVar(ssa.Ptr), origin: f.NewVar(ssa.I64)}
	f.catcher = c
	finish(e.Body)
	if f.enter(c.landing) {
		value, origin := f.loadThrown()
		f.store(ssa.Ptr, f.runtimeVariable("pg_thrown"), 0, f.Const(ssa.Ptr, 0), runtimeState)
		f.throw(value, origin)
	}
	f.catcher = outer
	if f.enter(c.handler) {
		f.assign(e.Caught, f.Get(c.value))
		if e.Origin != nil {
			f.assign(e.Origin, f.Get(c.origin))
		}
		finish(e.Handler)
	}
}

func (f *function) throwNode(e *core.Throw, operands []*ssa.Value) {
	if e.Origin == nil {
		operands = append(operands, f.place(e.At))
	}
	f.throw(operands[0], operands[1])
}

func (f *function) throw(value, origin *ssa.Value) {
	switch c := f.catcher; {
	case c != nil:
		f.Set(c.value, value)
		f.Set(c.origin, origin)
		f.Jump(c.handler)
	case f.m.unwinding.Catches():
		f.store(ssa.Ptr, f.runtimeVariable("pg_thrown"), 0, value, runtimeState)
		f.store(ssa.I64, f.runtimeVariable("pg_thrown_at"), 0, origin, runtimeState)
		f.Jump(f.unwindTarget())
	default:
		f.uncaught(value, origin)
	}
}

func (f *function) uncaught(value, origin *ssa.Value) {
	f.callC("pg_uncaught", ssa.Void, neverReturns, value, origin)
}

func (f *function) loadThrown() (value, origin *ssa.Value) {
	return f.load(ssa.Ptr, f.runtimeVariable("pg_thrown"), 0, runtimeState),
		f.load(ssa.I64, f.runtimeVariable("pg_thrown_at"), 0, runtimeState)
}

func (f *function) isThrowing() *ssa.Value {
	return f.with(ssa.Ne, f.load(ssa.Ptr, f.runtimeVariable("pg_thrown"), 0, runtimeState), 0)
}

// unwindTarget returns where to go with a throw pending.
func (f *function) unwindTarget() *ssa.Block {
	if f.catcher != nil {
		return f.catcher.landing
	}
	if f.unwinder == nil {
		here := f.Current()
		f.unwinder = f.NewColdBlock()
		f.Start(f.unwinder)
		zeros := make([]*ssa.Value, len(f.Sig.Results))
		for i, t := range f.Sig.Results {
			zeros[i] = f.Const(t, 0)
		}
		f.Return(zeros...)
		f.Start(here)
	}
	return f.unwinder
}

// passThrow follows the call e with a test for a pending throw, if it can leave one.
func (f *function) passThrow(e core.Expr) {
	if f.m.unwinding.At(e) && f.reached() {
		f.leaveIf(f.isThrowing(), f.unwindTarget())
	}
}

// place returns the number of the place where a failure at another is reported.
func (f *function) place(at source.Loc) *ssa.Value {
	switch {
	case !at.IsBundled():
		return f.int(f.m.placeID(at))
	case f.caller != nil:
		return f.Get(f.locals[f.caller.Index])
	}
	return f.int(f.m.placeID(f.m.program.Main.At))
}

// notePlace tells the runtime where to report a failure of the next call.
func (f *function) notePlace(at source.Loc) {
	f.store(ssa.I64, f.runtimeVariable("pg_at"), 0, f.place(at), runtimeState)
}

func (f *function) faultNode(e *core.Fault) {
	message := f.expr(e.Message)
	switch {
	case !f.reached():
	case e.Message.Type() == core.Ptr:
		f.callC("pg_fail_c", ssa.Void, neverReturns, message, f.place(e.At))
	default:
		f.fault(e.Kind, message, e.At)
	}
}

func (f *function) fault(kind core.FaultKind, message *ssa.Value, at source.Loc) {
	switch {
	case f.m.program.FaultTypes[kind] == nil:
		f.callC("pg_fail", ssa.Void, neverReturns, message, f.place(at))
	case f.m.unwinding.Catches():
		f.callC("pg_raise", ssa.Void, writesRuntimeState, f.int(int(kind)), message, f.place(at))
		f.Jump(f.unwindTarget())
	default:
		f.callC("pg_raise", ssa.Void, neverReturns, f.int(int(kind)), message, f.place(at))
	}
}

func (f *function) faultIf(cond *ssa.Value, kind core.FaultKind, message string, at source.Loc) {
	f.unlikely(cond, func() { f.fault(kind, f.Addr(f.m.staticText(core.String, message)), at) })
}

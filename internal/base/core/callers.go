package core

import "pentaglot/internal/base/source"

// TrackCallers makes a failure in bundled code point at the user's call that led there.
// It runs after Flatten, and changes p in place.
//
// Each function that can fail at a bundled place, itself or through others, gets a
// Func.Caller. User code passes it the Place of the call, and other such functions hand
// on their own, so tail calls, callbacks and threads lose nothing. It is a last parameter,
// unless the function is used as a value: that keeps its type, and reads a global which
// its possible callers set. Calls that reach no such failure stay as they are.
func TrackCallers(p *Program) {
	var failing []callee
	for _, f := range p.Funcs {
		if f.At.IsBundled() && failsInLibrary(f.Body) {
			failing = append(failing, callee{named: f})
		}
	}
	if len(failing) == 0 {
		return
	}
	t := &tracker{program: p, tracked: map[callee]bool{}, isValue: map[*Func]bool{p.Uncaught: true}}
	t.spread(failing)
	for _, f := range p.Funcs {
		if t.tracked[callee{named: f}] {
			t.receiveCaller(f)
		}
		t.passCallers(f, &f.Body)
	}
}

// callee is what a call may reach: one function, or any function value of a type.
type callee struct {
	named *Func
	of    *Type
}

type tracker struct {
	program *Program
	tracked map[callee]bool
	isValue map[*Func]bool
	global  *Global
}

func calleeOf(e Expr) (c callee, isCall bool) {
	switch e := e.(type) {
	case *Call:
		return callee{named: e.Func}, true
	case *CallValue:
		return callee{of: e.Callee.Type()}, true
	case *CallPtr:
		return callee{of: Ptr}, true
	}
	return callee{}, false
}

// failsInLibrary reports whether e or a reachable node below it can fail at a bundled place.
func failsInLibrary(e Expr) bool {
	fails := canFail(e) && PlaceOf(e).IsBundled()
	_, isSequence := e.(*Block)
	reachable := true
	Children(e, func(child *Expr) {
		fails = fails || reachable && failsInLibrary(*child)
		reachable = reachable && !(isSequence && isEndless(*child))
	})
	return fails
}

// canFail leaves out a lack of memory. That is reported at Main.At, so that the
// many functions which only allocate need no caller.
func canFail(e Expr) bool {
	switch e := e.(type) {
	case *Fault:
		text, isStatic := e.Message.(*DataAddr)
		return !isStatic || text.Data.Bytes != OutOfMemory+"\x00"
	case *Throw, *Index, *SetIndex:
		return true
	case *CallBuiltin:
		return e.Builtin.Faults
	case *Binary:
		return e.Op.IsChecked() || e.MayDivideByZero()
	}
	return false
}

func isEndless(e Expr) bool {
	loop, isLoop := e.(*Loop)
	return isLoop && loop.Label == nil && loop.Cond == Expr(True)
}

// spread tracks the failing functions, and all that reach one without passing through user code.
func (t *tracker) spread(work []callee) {
	reachedFrom := map[callee][]callee{}
	takeValue := func(f *Func, of *Type) {
		t.isValue[f] = true
		reachedFrom[callee{named: f}] = append(reachedFrom[callee{named: f}], callee{of: of})
	}
	for _, f := range t.program.Funcs {
		Walk(f.Body, func(e Expr) {
			switch e := e.(type) {
			case *Closure:
				takeValue(e.Func, e.Of)
			case *FuncAddr:
				takeValue(e.Func, Ptr)
			case *New:
				t.isValue[e.Of.Format.Method] = true
			}
			if c, isCall := calleeOf(e); isCall && t.usersPlace(f, e) == nil {
				reachedFrom[c] = append(reachedFrom[c], callee{named: f})
			}
		})
	}
	for len(work) > 0 {
		next := work[len(work)-1]
		work = work[:len(work)-1]
		if !t.tracked[next] {
			t.tracked[next] = true
			work = append(work, reachedFrom[next]...)
		}
	}
}

// usersPlace returns where the user wrote a call in f, or nil if it is in a library or
// in a support function, whose places are empty.
func (t *tracker) usersPlace(f *Func, call Expr) *Place {
	for _, at := range []source.Loc{PlaceOf(call), f.At} {
		if at.End > 0 && !at.IsBundled() {
			return &Place{At: at}
		}
	}
	if f == t.program.Main {
		return &Place{At: f.At}
	}
	return nil
}

func (t *tracker) callerGlobal() *Global {
	if t.global == nil {
		t.global = t.program.NewGlobal("$caller", I64)
	}
	return t.global
}

func (t *tracker) receiveCaller(f *Func) {
	if !t.isValue[f] {
		f.Caller = f.NewParam("caller", I64)
		return
	}
	f.Caller = f.NewLocal("caller", I64)
	f.Body = Seq(Set(f.Caller, t.callerGlobal()), f.Body)
}

// passCallers rewrites the calls of tracked functions at and below a place in f.
func (t *tracker) passCallers(f *Func, place *Expr) {
	e := *place
	if unpack, ok := e.(*Unpack); ok { // its child must stay a call
		e = unpack.Call
	}
	var last *Expr
	Children(e, func(child *Expr) {
		t.passCallers(f, child)
		last = child
	})
	c, isCall := calleeOf(e)
	if !isCall || !t.tracked[c] {
		return
	}
	var caller Expr = f.Caller
	if written := t.usersPlace(f, e); written != nil {
		caller = written
	}
	if call, isDirect := e.(*Call); isDirect && !t.isValue[call.Func] {
		call.Args = append(call.Args[:len(call.Args):len(call.Args)], caller)
		return
	}
	note := Set(t.callerGlobal(), caller)
	if last == nil {
		*place = Seq(note, *place)
	} else { // after the operands, whose own calls may set it
		*last = f.Let(*last, func(operand Expr) Expr { return Seq(note, operand) })
	}
}

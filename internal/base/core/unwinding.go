package core

// Unwinding tells which calls a throw can come out of while a Try waits for it,
// so that engines test for one only there. In a program without a Try there are
// none: a throw ends such a program on the spot.
type Unwinding struct {
	catches  bool
	faults   map[FaultKind]*Type
	funcs    map[*Func]bool
	indirect bool // some closure, or some Format.Method, throws
}

// FindUnwinding analyses a program. With faults set, the faults that
// Program.FaultTypes makes catchable count as throws.
func FindUnwinding(p *Program, faults bool) *Unwinding {
	u := &Unwinding{funcs: map[*Func]bool{}}
	if faults {
		u.faults = p.FaultTypes
	}
	// The nil function stands for every one that is called indirectly.
	callers := map[*Func][]*Func{}
	var throwers []*Func
	for _, f := range p.Funcs {
		Walk(f.Body, func(e Expr) {
			switch e := e.(type) {
			case *Try:
				u.catches = true
			case *Call:
				callers[e.Func] = append(callers[e.Func], f)
			case *Closure:
				callers[e.Func] = append(callers[e.Func], nil)
			case *New:
				if method := e.Of.Format.Method; method != nil {
					callers[method] = append(callers[method], nil)
				}
			}
			if callsIndirectly(e) {
				callers[nil] = append(callers[nil], f)
			}
			if u.raises(e) {
				throwers = append(throwers, f)
			}
		})
	}
	for u.catches && len(throwers) > 0 {
		f := throwers[len(throwers)-1]
		throwers = throwers[:len(throwers)-1]
		if !u.funcs[f] {
			u.funcs[f] = true
			throwers = append(throwers, callers[f]...)
		}
	}
	u.indirect = u.funcs[nil]
	return u
}

// Catches reports whether the program has a Try.
func (u *Unwinding) Catches() bool { return u.catches }

// Leaves reports whether a throw can come out of f.
func (u *Unwinding) Leaves(f *Func) bool { return u.funcs[f] }

// At reports whether e itself, apart from its children, can throw or pass a throw on.
func (u *Unwinding) At(e Expr) bool {
	if call, ok := e.(*Call); ok {
		return u.funcs[call.Func]
	}
	return u.catches && (u.raises(e) || u.indirect && callsIndirectly(e))
}

func callsIndirectly(e Expr) bool {
	switch e := e.(type) {
	case *CallValue:
		return true
	case *CallBuiltin:
		return e.Builtin == Show
	}
	return false
}

func (u *Unwinding) raises(e Expr) bool {
	switch e := e.(type) {
	case *Throw:
		return true
	case *Fault:
		return u.faults[e.Kind] != nil
	case *Index, *SetIndex:
		return u.faults[IndexFault] != nil
	case *CallBuiltin:
		return e.Builtin.Faults && len(u.faults) > 0
	case *Binary:
		if e.MayDivideByZero() {
			return u.faults[DivisionFault] != nil
		}
		return e.Op.IsChecked() && u.faults[ValueFault] != nil
	}
	return false
}

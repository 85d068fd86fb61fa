package lower

import "pentaglot/internal/base/core"

// survey is what only the whole program can tell.
type survey struct {
	// closureOnly holds the functions that are reached only through closures. They take
	// the closure as their first parameter.
	closureOnly map[*core.Func]bool
	// hasMethods says that printing a value can run the program's own code.
	hasMethods bool
	// mutated holds the record and list types of which some value is changed after it is
	// made, and pointerMutated those where that can store a pointer.
	mutated, pointerMutated map[*core.Type]bool
}

func surveyOf(p *core.Program) survey {
	s := survey{
		closureOnly:    map[*core.Func]bool{},
		mutated:        map[*core.Type]bool{},
		pointerMutated: map[*core.Type]bool{},
	}
	named := []*core.Func{p.Main, p.Uncaught}
	for _, f := range p.Funcs {
		core.Walk(f.Body, func(e core.Expr) {
			switch e := e.(type) {
			case *core.Closure:
				s.closureOnly[e.Func] = true
			case *core.Call:
				named = append(named, e.Func)
			case *core.FuncAddr:
				named = append(named, e.Func)
			case *core.New:
				if method := e.Of.Format.Method; method != nil {
					named, s.hasMethods = append(named, method), true
				}
			case *core.SetField:
				s.noteChange(e.X, e.Value.Type().IsCollected())
			case *core.SetIndex:
				s.noteChange(e.X, e.Value.Type().IsCollected())
			case *core.CallBuiltin:
				if list := resizedList(e); list != nil {
					s.noteChange(list, true)
				}
			}
		})
	}
	for _, f := range named {
		delete(s.closureOnly, f)
	}
	return s
}

func (s *survey) noteChange(object core.Expr, storesPointer bool) {
	s.mutated[object.Type()] = true
	if storesPointer {
		s.pointerMutated[object.Type()] = true
	}
}

// resizedList returns the argument whose length a built-in changes, or nil.
func resizedList(e *core.CallBuiltin) core.Expr {
	switch e.Builtin {
	case core.Append, core.Pop, core.Insert, core.RemoveAt, core.Splice:
		return e.Args[0]
	case core.FileList, core.FileStat:
		return e.Args[1]
	}
	return nil
}

// contentsOf tells the collector about a t that is made of these parts.
func (s *survey) contentsOf(t *core.Type, parts []core.Expr) contents {
	if s.pointerMutated[t] {
		return anyPointers
	}
	for _, part := range parts {
		if part.Type().IsCollected() {
			return olderPointers
		}
	}
	return noPointers
}

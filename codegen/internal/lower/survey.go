package lower

import "pentaglot/internal/base/core"

// survey is what only the whole program can tell.
type survey struct {
	// closureOnly holds the functions that are reached only through closures. They take
	// the closure as their first parameter.
	closureOnly map[*core.Func]bool
	// hasMethods says that printing a value can run the program's own code.
	hasMethods bool
	mutation   core.Mutation
}

func surveyOf(p *core.Program) survey {
	s := survey{closureOnly: map[*core.Func]bool{}, mutation: core.FindMutation(p)}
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
			}
		})
	}
	for _, f := range named {
		delete(s.closureOnly, f)
	}
	return s
}

// contentsOf tells the collector about a t that is made of these parts.
func (s *survey) contentsOf(t *core.Type, parts []core.Expr) contents {
	if s.mutation.OfPointers[t] {
		return anyPointers
	}
	for _, part := range parts {
		if part.Type().IsCollected() {
			return olderPointers
		}
	}
	return noPointers
}

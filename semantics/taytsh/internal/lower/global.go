package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/taytsh/internal/typed"
)

func (l *lowerer) declareGlobal(v *typed.Variable) {
	l.variables[v] = l.program.NewGlobal(v.Name, l.typeOf(v.Declared))
	if v.IsShared && l.IsSession {
		l.guard(v)
	}
}

// guard makes each read of a global test that it has a value.
func (l *lowerer) guard(v *typed.Variable) {
	l.isSet[v] = l.program.NewGlobal(v.Name+" is set", core.Bool)
}

// entryPoint returns Main, or a function that first initializes the globals (LD2). Until an
// initializer calls a function, nothing can be read too early, and no guard is needed.
func (l *lowerer) entryPoint() *core.Func {
	main := l.functions[l.Main]
	if l.Initializers == nil {
		return main
	}
	b := &body{lowerer: l, fn: l.program.NewFunc("the top level", core.Void, main.At)}
	var steps []core.Expr
	for _, s := range l.Initializers {
		v, value := s.Target.(*typed.Read).Variable, b.expr(s.Value)
		if b.mutatingCalls > 0 {
			l.guard(v)
		} else if constant, isConstant := value.(*core.Const); isConstant {
			l.variables[v] = constant
			continue
		}
		steps = append(steps, b.store(v, value, s.At))
	}
	b.fn.Body = core.Do(append(steps, &core.Call{Func: main, Tail: true, At: main.At})...)
	return b.fn
}

func (b *body) read(e *typed.Read) core.Expr {
	v := e.Variable
	if isSet := b.isSet[v]; isSet != nil {
		early := core.Fail(core.Fatal, diag.Quote(v.Name)+" is read before it is initialized", e.At)
		return core.Choose(isSet, b.storage(v), early)
	}
	return b.storage(v)
}

func (b *body) store(v *typed.Variable, value core.Expr, at source.Loc) core.Expr {
	assign := &core.Assign{Target: b.storage(v), Value: value, At: at}
	if isSet := b.isSet[v]; isSet != nil {
		return core.Seq(assign, core.Set(isSet, core.True))
	}
	return assign
}

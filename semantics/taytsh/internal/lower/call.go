package lower

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/taytsh/internal/typed"
)

func (b *body) call(e *typed.Call) core.Expr {
	steps, args := b.arguments(e.Args)
	b.mutatingCalls++
	return steps.Then(&core.Call{Func: b.functions[e.Function], Args: args, At: e.At})
}

// dispatchCall calls the method of whichever struct its receiver holds (LD6).
func (b *body) dispatchCall(e *typed.Dispatch) core.Expr {
	s := b.operation(e.At)
	for _, operand := range e.Operands {
		b.variables[operand.Variable] = s.Alias(b.expr(operand.X))
	}
	var choice build.Switch[*core.Type]
	for _, call := range e.Calls {
		choice.Case(b.call(call), b.typeOf(call.Function.Self.Type))
	}
	if b.IsSession { // a later input may add a struct to an interface
		choice.Default(s.fail(core.Fatal, "this value's struct was declared after the call"))
	}
	return s.Then(choice.On(b.storage(e.Operands[0].Variable)))
}

func (b *body) construct(e *typed.Construct) core.Expr {
	steps, fields := b.arguments(e.Args)
	return steps.Then(&core.New{Of: b.typeOf(e.Of), Args: fields})
}

func (b *body) callValue(e *typed.CallValue) core.Expr {
	b.mutatingCalls++
	return &core.CallValue{Callee: b.expr(e.Callee), Args: b.exprs(e.Args), Of: b.typeOf(e.Of), At: e.At}
}

// arguments returns the arguments by position. Any steps evaluate them as written (TY28).
func (b *body) arguments(written []typed.Arg) (*build.Steps, []core.Expr) {
	steps, args := build.In(b.fn), make([]core.Expr, len(written))
	inOrder := slices.IsSortedFunc(written, func(x, y typed.Arg) int { return x.Position - y.Position })
	for _, arg := range written {
		args[arg.Position] = b.expr(arg.Value)
		if !inOrder {
			args[arg.Position] = steps.Alias(args[arg.Position])
		}
	}
	return steps, args
}

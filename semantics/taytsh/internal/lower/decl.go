package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/semantics/taytsh/internal/typed"
)

// body is the state of lowering one function.
type body struct {
	*lowerer
	fn *core.Func

	loop    *loop    // the innermost
	finally *finally // the innermost that a jump from here would run
	// evaluated has the values of the typed.Held nodes of the statement in hand.
	evaluated []core.Expr
	// mutatingCalls counts the calls so far that might make a list shorter.
	mutatingCalls int
}

// declare gives a function all that its callers need.
func (l *lowerer) declare(f *typed.Function) {
	fn := l.functions[f]
	fn.Result, fn.Inline = l.typeOf(f.Result), f.IsDefault
	for _, input := range f.Inputs {
		l.variables[input] = fn.NewParam(input.Name, l.typeOf(input.Declared))
	}
	// How it prints as a value (TY36).
	switch {
	case f.Type == nil:
	case l.StrictToString:
		fn.Text = f.Type.Name
	case f.Name == "":
		fn.Text = "<fn>"
	default:
		fn.Text = "<fn " + f.Title + ">"
	}
}

func (l *lowerer) define(f *typed.Function) {
	b := &body{lowerer: l, fn: l.functions[f]}
	b.fn.Body = b.block(f.Body)
	if f.Result != typed.Void && b.fn.Body.Type() != core.Never { // the checker knows that this is not reached
		b.fn.Body = core.Seq(b.fn.Body, core.Fail(core.Fatal, "missing return", f.End))
	}
}

// storage returns the local or the global of a variable.
func (b *body) storage(v *typed.Variable) core.Expr {
	if b.variables[v] == nil {
		b.variables[v] = b.fn.NewLocal(v.Name, b.typeOf(v.Declared))
	}
	return b.variables[v]
}

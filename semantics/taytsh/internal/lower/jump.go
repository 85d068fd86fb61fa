package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
)

// jump is a way of leaving a block. At run time it says what a `finally` interrupted.
type jump int64

const (
	noJump jump = iota
	throwJump
	returnJump
	breakJump
	continueJump
)

// leave returns from the function, by way of any `finally` blocks. The value may be nil.
func (b *body) leave(at source.Loc, value core.Expr) core.Expr {
	switch {
	case b.finally == nil:
		return &core.Return{Value: value, At: at}
	case value == nil:
		return b.finally.interrupt(returnJump)
	case b.finally.result == nil:
		b.finally.result = b.fn.NewLocal("", value.Type())
	}
	return core.Seq(core.Set(b.finally.result, value), b.finally.interrupt(returnJump))
}

// loopJump breaks or continues the innermost loop, by way of any `finally` blocks inside it.
func (b *body) loopJump(how jump) core.Expr {
	switch {
	case b.finally != b.loop.finally:
		return b.finally.interrupt(how)
	case how == continueJump:
		return &core.Continue{Label: b.loop.label}
	}
	b.loop.isBroken = true
	return &core.Break{Label: b.loop.label}
}

// exits lowers Exit. It ends the program on the spot, unless the program has a
// `finally` to run (TY34). Then it throws a signal that every catch passes on,
// and the program ends where uncaught throws are reported.
type exits struct {
	hasFinally bool
	calls      []*core.Block // each holds one call of core.Exit
	catchAlls  []*core.Try
}

func (x *exits) call(exit *core.CallBuiltin) core.Expr {
	x.calls = append(x.calls, &core.Block{Body: []core.Expr{exit}, Of: core.Never})
	return x.calls[len(x.calls)-1]
}

func (x *exits) unwind(uncaught *core.Func) {
	if !x.hasFinally || x.calls == nil {
		return
	}
	signal := core.NewRecord("exit signal", core.Field{Name: "status", Of: core.I64})
	signal.Format.Pieces = []string{"Exit(", ")"}
	for _, block := range x.calls {
		exit := block.Body[0].(*core.CallBuiltin)
		block.Body[0] = &core.Throw{Value: core.Boxed(&core.New{Of: signal, Args: exit.Args}), At: exit.At}
	}
	for _, try := range x.catchAlls {
		passOn := &core.Throw{Value: try.Caught, At: uncaught.At}
		try.Handler = core.Seq(core.When(&core.Is{X: try.Caught, Target: signal}, passOn), try.Handler)
	}
	thrown := uncaught.Params[0]
	exit := core.Exit.Call(uncaught.At, core.FieldOf(core.Unboxed(signal, thrown), 0))
	uncaught.Body = core.Seq(core.When(&core.Is{X: thrown, Target: signal}, exit), uncaught.Body)
}

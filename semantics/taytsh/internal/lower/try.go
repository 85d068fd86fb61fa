package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/taytsh/internal/typed"
)

// finally is a `finally` block that the code being lowered must pass through.
// The block is lowered once, however many ways lead to it:
//
//	pending = noJump
//	guarded: { try { body and catches } catch thrown { pending = throwJump } }
//	the block
//	switch pending { throw, return, break or continue, from out here }
//
// A jump out of the body sets pending and breaks out of guarded.
type finally struct {
	guarded *core.Label
	pending *core.Local
	result  core.Expr // what an interrupted return gives, if anything
	taken   [continueJump + 1]bool
}

func (fin *finally) interrupt(how jump) core.Expr {
	fin.taken[how] = true
	return core.Seq(fin.remember(how), &core.Break{Label: fin.guarded})
}

func (fin *finally) remember(how jump) core.Expr { return core.Set(fin.pending, core.Int(int64(how))) }

func (b *body) try(s *typed.Try) core.Expr {
	if s.Finally == nil {
		return b.tryCatch(s)
	}
	b.exits.hasFinally = true
	outer, fin := b.finally, &finally{guarded: &core.Label{Name: "guarded"}, pending: b.fn.NewLocal("", core.I64)}
	b.finally = fin
	try := &core.Try{
		Body: b.tryCatch(s), Caught: b.fn.NewLocal("", core.Dyn), Origin: b.fn.NewLocal("", core.Origin),
		Handler: fin.remember(throwJump), Of: core.Void,
	}
	b.finally = outer
	cleanup := b.block(s.Finally)

	var resume build.Switch[int64]
	resume.Case(rethrow(try), int64(throwJump))
	if fin.taken[returnJump] {
		resume.Case(b.leave(s.At, fin.result), int64(returnJump))
	}
	for _, how := range []jump{breakJump, continueJump} {
		if fin.taken[how] {
			resume.Case(b.loopJump(how), int64(how))
		}
	}
	resume.Default(core.Nothing)
	guarded := &core.Block{Label: fin.guarded, Body: []core.Expr{try}, Of: core.Void}
	return core.Do(fin.remember(noJump), guarded, cleanup, resume.On(fin.pending))
}

func rethrow(try *core.Try) core.Expr { return &core.Throw{Value: try.Caught, Origin: try.Origin} }

// tryCatch lowers all of a try but its `finally`.
func (b *body) tryCatch(s *typed.Try) core.Expr {
	body := b.block(s.Body)
	if s.Catches == nil {
		return body
	}
	try := &core.Try{Body: body, Caught: b.fn.NewLocal("", core.Dyn)}
	arms := b.arms(try.Caught, s.Catches)
	if arms[len(arms)-1].Type == typed.Obj {
		b.exits.catchAlls = append(b.exits.catchAlls, try)
	} else {
		try.Origin = b.fn.NewLocal("", core.Origin)
		arms = append(arms, arm{typed.Pattern{Type: typed.Obj}, rethrow(try)})
	}
	try.Handler = b.operation(s.At).switchOnType(try.Caught, arms)
	try.Of = core.Join(try.Body, try.Handler)
	return try
}

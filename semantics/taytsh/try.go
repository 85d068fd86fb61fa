package taytsh

import (
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/build"
)

// finally is a `finally` block that the code being checked must pass through.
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
	result  *core.Local // what an interrupted return gives
	paths   map[jump][]flow
}

func (fin *finally) interrupt(how jump, path flow) core.Expr {
	fin.paths[how] = append(fin.paths[how], path)
	return core.Seq(fin.remember(how), &core.Break{Label: fin.guarded})
}

func (fin *finally) remember(how jump) core.Expr { return core.Set(fin.pending, core.Int(int64(how))) }

func (c *checker) try(s *taytsh.Try) core.Expr {
	if s.Finally == nil {
		return c.tryCatch(s)
	}
	c.exits.hasFinally = true
	f := c.fn
	before, stores, outer := f.flow, len(f.stores), f.finally
	fin := &finally{guarded: &core.Label{Name: "guarded"}, pending: f.code.NewLocal("", core.I64), paths: map[jump][]flow{}}
	f.finally = fin
	try := &core.Try{
		Body: c.tryCatch(s), Caught: f.code.NewLocal("", core.Dyn), Origin: f.code.NewLocal("", core.Origin),
		Handler: fin.remember(throwJump), Of: core.Void,
	}
	f.finally = outer

	completed := f.flow
	f.flow, stores = before.despite(f.stores[stores:]), len(f.stores)
	cleanup := c.block(s.Finally)
	cleaned := f.flow
	through := func(path flow) flow {
		return flow{gather(path.despite(f.stores[stores:]).known, cleaned.known), path.ended || cleaned.ended}
	}

	var resume build.Switch[int64]
	resume.Case(rethrow(try), int64(throwJump))
	for how := returnJump; how <= continueJump; how++ {
		if paths := fin.paths[how]; paths != nil {
			f.flow = through(join(paths...))
			resume.Case(c.resume(s, fin, how), int64(how))
		}
	}
	resume.Default(core.Nothing)
	f.flow = through(completed)
	return core.Do(fin.remember(noJump), &core.Block{Label: fin.guarded, Body: []core.Expr{try}, Of: core.Void}, cleanup, resume.On(fin.pending))
}

func (c *checker) resume(s *taytsh.Try, fin *finally, how jump) core.Expr {
	switch {
	case how != returnJump:
		return c.loopJump(s, how)
	case fin.result == nil:
		return c.leave(s, nil)
	}
	return c.leave(s, fin.result)
}

func rethrow(try *core.Try) core.Expr { return &core.Throw{Value: try.Caught, Origin: try.Origin} }

// tryCatch checks all of a try but its `finally`.
func (c *checker) tryCatch(s *taytsh.Try) core.Expr {
	f := c.fn
	before, stores := f.flow, len(f.stores)
	body := c.block(s.Body)
	if s.Catches == nil {
		return body
	}
	try := &core.Try{Body: body, Caught: f.code.NewLocal("", core.Dyn)}
	after, thrown := []flow{f.flow}, before.despite(f.stores[stores:])

	var catchAll *taytsh.Catch
	arms := each.Map(s.Catches, func(catch *taytsh.Catch) arm {
		t := objType
		if catch.Type != nil {
			t = c.valueType(catch.Type)
		} else if named := c.topLevel(catch.Name.Name); named != nil && named.isType() {
			c.Warnf(c.At(catch.Name), "this catches everything, in a variable called %s", diag.Quote(named.Name)).
				Helpf("to catch just that type, write %s", diag.Quote("catch e: "+named.Name))
		}
		if catchAll != nil {
			c.Errorf(catch.Name, "this `catch` is never reached").Notef(c.At(catchAll.Name), "this one catches everything")
		} else if t == objType {
			catchAll = catch
		}
		f.flow = thrown
		handler := c.blockAfter(catch.Body, func() []core.Expr { return c.bindTo(catch.Name, t, catch.Body, core.Unboxed(t.core, try.Caught)) })
		after = append(after, f.flow)
		return arm{alternative{typ: t}, handler}
	})
	f.flow = join(after...)

	if catchAll != nil {
		c.exits.catchAlls = append(c.exits.catchAlls, try)
	} else {
		try.Origin = f.code.NewLocal("", core.Origin)
		arms = append(arms, arm{alternative{typ: objType}, rethrow(try)})
	}
	try.Handler = c.site(s).switchOnType(try.Caught, arms)
	try.Of = core.Join(try.Body, try.Handler)
	return try
}

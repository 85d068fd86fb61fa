package check

import (
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/taytsh/internal/typed"
)

// finally is a `finally` block that the code being checked must pass through, and
// the jumps that wait for it.
type finally struct{ jumps }

func (c *checker) try(s *taytsh.Try) typed.Stmt {
	if s.Finally == nil {
		return c.tryCatch(s)
	}
	f, waiting := c.fn, &finally{}
	before, stores, outer := f.flow, len(f.stores), f.finally
	f.finally = waiting
	try := c.tryCatch(s)
	f.finally = outer

	completed := f.flow
	f.flow, stores = before.despite(f.stores[stores:]), len(f.stores)
	try.Finally = c.block(s.Finally)
	cleaned := f.flow
	through := func(path flow) flow {
		return flow{gather(path.despite(f.stores[stores:]).known, cleaned.known), path.ended || cleaned.ended}
	}
	resume := func(paths []flow, isBreak bool) {
		if paths != nil {
			f.flow = through(join(paths...))
			c.loopJump(s, isBreak)
		}
	}
	resume(waiting.breaks, true)
	resume(waiting.continues, false)
	f.flow = through(completed)
	return try
}

// tryCatch checks all of a try but its `finally`.
func (c *checker) tryCatch(s *taytsh.Try) *typed.Try {
	f := c.fn
	before, stores := f.flow, len(f.stores)
	try := &typed.Try{Body: c.block(s.Body), At: c.At(s)}
	after, thrown := []flow{f.flow}, before.despite(f.stores[stores:])

	var catchAll *taytsh.Catch
	for _, catch := range s.Catches {
		t := c.caughtType(catch)
		if catchAll != nil {
			c.Errorf(catch.Name, "this `catch` is never reached").Notef(c.At(catchAll.Name), "this one catches everything")
		} else if t == typed.Obj {
			catchAll = catch
		}
		f.flow = thrown
		f.caught = append(f.caught, catch.Name.Span)
		try.Catches = append(try.Catches, c.arm(typed.Pattern{Type: t}, &catch.Name, t, catch.Body))
		f.caught = f.caught[:len(f.caught)-1]
		after = append(after, f.flow)
	}
	f.flow = join(after...)
	return try
}

func (c *checker) caughtType(catch *taytsh.Catch) *typed.Type {
	if catch.Type != nil {
		return c.valueType(catch.Type)
	}
	if named := c.topLevel(catch.Name.Name); named != nil && named.isType() {
		c.Warnf(catch.Name, "this catches everything, in a variable called %s", diag.Quote(named.Name)).
			Helpf("to catch just that type, write %s", diag.Quote("catch e: "+named.Name))
	}
	return typed.Obj
}

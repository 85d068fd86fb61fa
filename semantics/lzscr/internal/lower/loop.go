package lower

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/semantics/internal/build"
)

// repeat is a function's tail call of itself: it sets the parameters and starts again.
func (b *body) repeat(args []core.Expr) core.Expr {
	lastReader := make([]int, len(args))
	for i, arg := range args {
		core.Walk(arg, func(e core.Expr) {
			if local, ok := e.(*core.Local); ok && local.Index < len(args) {
				lastReader[local.Index] = i
			}
		})
	}
	s, afterwards := b.steps(), b.steps()
	for i, arg := range args {
		switch param := b.Params[i]; {
		case arg == core.Expr(param):
		case lastReader[i] > i:
			afterwards.Add(core.Set(param, s.Temp("", arg)))
		default:
			s.Add(core.Set(param, arg))
		}
	}
	s.Add(afterwards.List()...)
	return s.Then(&core.Continue{Label: b.loop})
}

// loopOf makes a loop of a body whose every branch returns or continues. If the
// first test decides between the two, it becomes the loop's condition.
func loopOf(label *core.Label, body core.Expr) core.Expr {
	if test, ok := body.(*core.If); ok {
		cond, goesOn, ends := test.Cond, test.Then, test.Else
		if continues(ends) {
			cond, goesOn, ends = build.Not(cond), ends, goesOn
		}
		if !continues(ends) {
			return core.Seq(&core.Loop{Label: label, Cond: cond, Body: fallingThrough(goesOn), Of: core.Void}, ends)
		}
	}
	return &core.Loop{Label: label, Body: fallingThrough(body), Of: core.Never}
}

func continues(e core.Expr) (found bool) {
	core.Walk(e, func(e core.Expr) {
		_, isContinue := e.(*core.Continue)
		found = found || isContinue
	})
	return found
}

// fallingThrough drops the jumps to the start of a loop that are at its end anyway.
func fallingThrough(e core.Expr) core.Expr {
	switch e := e.(type) {
	case *core.Continue:
		return core.Nothing
	case *core.Block:
		if last := len(e.Body) - 1; e.Label == nil {
			return &core.Block{Body: append(slices.Clip(e.Body[:last]), fallingThrough(e.Body[last])), Of: core.Void}
		}
	case *core.If:
		if e.Else != nil {
			return choose(core.Void, e.Cond, fallingThrough(e.Then), fallingThrough(e.Else))
		}
	case *core.TypeSwitch:
		for i := range e.Cases {
			e.Cases[i].Body = fallingThrough(e.Cases[i].Body)
		}
		e.Default, e.Of = fallingThrough(e.Default), core.Void
	}
	return e
}

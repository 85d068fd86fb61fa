package borrow

import (
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/nurl/internal/typed"
)

// holding is what the closures in a value may refer to.
type holding struct {
	// shared is the innermost variable that one of them shares by reference (NU29).
	shared *variable
	// params holds the parameters that they came from.
	params paramSet
}

// paramSet has a bit for each of the first 64 parameters.
type paramSet uint64

func only(position int) paramSet { return 1 << position }

func (h *holding) add(other holding) {
	if other.shared != nil && (h.shared == nil || other.shared.depth > h.shared.depth) {
		h.shared = other.shared
	}
	h.params |= other.params
}

func (c *checker) holdsClosure(t *typed.Type) bool {
	return holds(t, func(t *typed.Type) bool { return t.Kind == typed.KindClosure }, c.holdsClosures)
}

// give notes that the function returns a value.
func (w *walker) give(e typed.Expr, held holding) {
	w.gives |= held.params
	if held.shared != nil && held.shared.depth > 0 {
		w.escapes(held, locate(e, w.fn.At), "returned")
	}
}

// locate returns where e is written, if its node says so.
func locate(e typed.Expr, otherwise source.Loc) source.Loc {
	switch e := typed.Root(e).(type) {
	case *typed.Var:
		return e.At
	case *typed.Call:
		return e.At
	case *typed.Closure:
		return e.Func.At
	}
	return otherwise
}

// keep notes that a callee stores a value.
func (w *walker) keep(held holding, at source.Loc, callee string) {
	w.keeps |= held.params
	if held.shared != nil {
		w.escapes(held, at, "kept by "+diag.Quote(callee))
	}
}

// checkHolder notes that a variable is given a value.
func (w *walker) checkHolder(v *variable, held holding, at source.Loc) {
	depth := max(v.depth, 1) // a parameter lasts as long as the function's own block
	if v.depth == 0 && (v.Role == typed.InOut || v.Shared) {
		w.keeps, depth = w.keeps|held.params, 0
	}
	if held.shared != nil && held.shared.depth > depth {
		w.escapes(held, at, "given to "+diag.Quote(v.Name))
		v.holding.shared = nil // what becomes of it next is the same mistake
	}
}

func (w *walker) escapes(held holding, at source.Loc, how string) {
	w.warn(warning(at, "a closure that shares %s is %s, and may outlive it", diag.Quote(held.shared.Name), how).
		Notef(held.shared.At, "closures share this by reference, as it is a `: ~` struct of two or more fields").
		Helpf("capture an immutable copy, or a pointer"))
}

package own

import (
	"math"

	"pentaglot/ast"
	"pentaglot/internal/base/core"
	"pentaglot/semantics/internal/assume"
	"pentaglot/semantics/nurl/internal/typed"
)

// sink is where a value is going.
type sink struct {
	// safe holds if nothing there keeps the value beyond the call of this function.
	safe *assume.Fact
	// copies says that something there holds it beyond this statement.
	copies bool
	// moves says that an owner named here is moved, and into is the Let or Assign that receives it.
	moves bool
	into  typed.Expr
	// leaving covers the declarations whose scopes end before the value arrives.
	leaving ast.Span
}

var (
	// glance only reads the value.
	glance = sink{safe: assume.Certain}
	// anywhere may keep a copy for any time, and memory also takes ownership.
	anywhere = sink{copies: true}
	memory   = sink{copies: true, moves: true}
	// caller takes the value as the function's result.
	caller = sink{copies: true, moves: true, leaving: ast.Span{End: math.MaxInt}}
)

// part is the sink for something from which the value is derived.
func (s sink) part() sink {
	s.moves, s.into = false, nil
	return s
}

// inside is the sink for a field or a payload of a literal that goes to s.
func (s sink) inside() sink { return sink{safe: s.safe, copies: true, moves: true} }

// walker goes over one function.
type walker struct {
	*Plan
	fn     *typed.Func
	result freshness
	// loans holds the bindings whose values the expressions in progress have read.
	loans []*holder
}

// leave takes e as the function's result.
func (w *walker) leave(e typed.Expr) {
	if fresh := w.value(e, caller); e.Type() != typed.Never {
		w.result.dependOn(fresh)
	}
}

// finish walks something whose value is used up at once.
func (w *walker) finish(e typed.Expr) freshness {
	mark := len(w.loans)
	fresh := w.value(e, glance)
	for _, h := range w.loans[mark:] {
		h.lent--
	}
	w.loans = w.loans[:mark]
	return fresh
}

// discard walks a statement.
func (w *walker) discard(e typed.Expr) {
	if fresh := w.finish(e); len(fresh.heap) > 0 {
		w.temporaries[e] = fresh
	}
}

// value walks e, whose value goes to a sink, and says how fresh that is.
func (w *walker) value(e typed.Expr, to sink) freshness {
	switch e := e.(type) {
	case *typed.Var:
		return w.variable(e, to)
	case *typed.Unary:
		w.value(e.X, to.part())
	case *typed.Binary:
		w.arithmetic(e, to)
	case *typed.Convert:
		if e.Of == typed.Bool {
			to = glance
		} else if e.X.Type().Kind == typed.KindPointer {
			to.copies = true
		}
		w.value(e.X, to.part())
	case *typed.Field:
		if mayBox(e.X.Type()) && e.Index == 1 {
			to = anywhere // the slot is the block's address
		} else if e.Of.Scalar != nil && e.Of.Kind != typed.KindPointer {
			to = glance
		}
		w.value(e.X, to.part())
	case *typed.Deref:
		w.value(e.Pointer, glance)
		w.value(e.Index, glance)
	case *typed.Element:
		w.value(e.Slice, glance)
		w.value(e.Index, glance)
	case *typed.Aggregate:
		return w.aggregate(e, to)
	case *typed.Tagged:
		return w.tagged(e, to)
	case *typed.SliceOf:
		for _, element := range e.Elements {
			w.value(element, memory)
		}
		return freshness{owning: assume.Certain, heap: []*assume.Fact{assume.Certain}}
	case *typed.Closure:
		w.closure(e.Func)
	case *typed.Call:
		return w.call(e)
	case *typed.CallClosure:
		for i, arg := range e.Args {
			w.argument(arg, w.closureParam(e.Callee.Type(), i))
		}
	case *typed.CallForeign:
		return w.callForeign(e, to)
	case *typed.Block:
		return w.block(e, to)
	case *typed.Cond:
		for _, branch := range e.Branches {
			w.finish(branch.Cond)
		}
		return w.choice(e, to)
	case *typed.Match:
		w.patterns(e)
		return w.choice(e, to)
	case *typed.Try:
		return w.try(e)
	default:
		w.statement(e)
	}
	return freshness{}
}

func (w *walker) statement(e typed.Expr) {
	switch e := e.(type) {
	case *typed.Let:
		if e.Binding.Role == typed.Declared {
			w.declare(e.Binding)
		}
		w.bind(e, e.Binding, e.Value)
	case *typed.Assign:
		w.assign(e)
	case *typed.While:
		w.finish(e.Cond)
		w.discard(e.Body)
	case *typed.Foreach:
		// The sequence stays on loan, so that the body cannot free it by assigning its binding.
		w.argument(e.Sequence, assume.Certain)
		w.discard(e.Body)
	case *typed.Defer:
		w.discard(e.Body)
	case *typed.Return:
		w.leave(e.Value)
	}
}

func (w *walker) variable(v *typed.Var, to sink) freshness {
	b, h := v.Binding, w.holder(v.Binding)
	mayOwn := b.Role == typed.Declared || h.adopted != nil
	dying := to.leaving.Contains(b.At.Start)

	var fresh freshness
	if to.moves && mayOwn && (w.NeedsDrop(b.Of) || dying && len(h.fresh.heap) > 0) {
		w.moves[v], h.moved, fresh.owning = to.into, true, h.fresh.owning
		if to.into != nil {
			w.stores[to.into].receives = true
		}
	}
	if to.moves && dying {
		h.unretained.DependOn(to.safe)
		fresh.heap = h.fresh.heap
		return fresh
	}
	h.contained.DependOn(to.safe)
	if to.copies || to.moves || dying {
		h.alias()
	} else if len(h.fresh.heap) > 0 {
		h.lent++
		w.loans = append(w.loans, h)
	}
	return fresh
}

// arithmetic follows addresses that travel as integers. The distance between two is no address.
func (w *walker) arithmetic(e *typed.Binary, to sink) {
	if e.Op.IsComparison() || e.Op == core.Sub && isAddress(e.X) && isAddress(e.Y) {
		to = glance
	}
	w.value(e.X, to.part())
	w.value(e.Y, to.part())
}

func isAddress(e typed.Expr) bool {
	cast, ok := e.(*typed.Convert)
	return ok && cast.X.Type().Kind == typed.KindPointer
}

func (w *walker) aggregate(e *typed.Aggregate, to sink) freshness {
	var fresh freshness
	for i, value := range e.Fields {
		field := w.value(value, to.inside())
		if e.Of.Kind == typed.KindStruct {
			fresh.owning = assume.Certain
			for path := range w.fieldPaths(e.Of.Fields[i].Of) {
				fresh.heap = append(fresh.heap, field.heapAt(path))
			}
		}
	}
	if len(e.Fields) == 0 {
		fresh.owning = assume.Certain
	}
	return fresh
}

func (w *walker) tagged(e *typed.Tagged, to sink) freshness {
	w.value(e.Tag, glance)
	var fresh freshness
	if mayBox(e.Of) {
		to = anywhere // whoever reads the result takes the payload unseen
		if tagFitsPayload(e) {
			fresh.heap = []*assume.Fact{assume.Certain}
		}
	}
	for _, payload := range e.Payloads {
		fresh.payload = w.value(payload, to.inside()).owning
	}
	if tag, ok := e.Tag.(*typed.Const); ok && tag.Int == 0 {
		fresh.payload = assume.Certain // there is none under `T`
	}
	if e.Of.Kind == typed.KindEnum && !e.Bare {
		fresh.owning = assume.Certain
	}
	return fresh
}

// tagFitsPayload reports whether a result's tag is sure to tell what its slot holds (NU21).
func tagFitsPayload(e *typed.Tagged) bool {
	tag, isKnown := e.Tag.(*typed.Const)
	return isKnown && (tag.Int != 0 || len(e.Payloads) == 0 || e.Payloads[0].Type() == e.Of.Error)
}

func (w *walker) try(e *typed.Try) freshness {
	operand := w.value(e.X, anywhere)
	failure := freshness{payload: assume.Certain} // it returns no payload, or a zero that nobody owns
	if mayBox(e.X.Type()) {
		w.temporaries[e.X] = operand
	}
	if mayBox(w.fn.Result) {
		failure.heap = []*assume.Fact{assume.Certain}
		if mayBox(e.X.Type()) {
			failure.heap = operand.heap // the error's block is passed on
		}
	}
	w.result.dependOn(failure)
	return freshness{owning: w.takenPayload(e.X, operand)}
}

// subject walks what a match takes apart. The arms get copies, so a result's block is only read.
func (w *walker) subject(e typed.Expr) freshness {
	if mayBox(e.Type()) {
		return w.argument(e, assume.Certain)
	}
	return w.value(e, anywhere)
}

// takenPayload says whether the binding that takes the payload of e owns it.
func (w *walker) takenPayload(e typed.Expr, fresh freshness) *assume.Fact {
	if _, isCall := e.(*typed.Call); isCall {
		return fresh.payload
	}
	return nil
}

func (w *walker) block(e *typed.Block, to sink) freshness {
	for i, stmt := range e.Stmts {
		if i == len(e.Stmts)-1 && e.Of.HasValue() {
			to.moves = true
			if to.leaving == (ast.Span{}) {
				to.leaving = e.At.Span
			}
			return w.value(stmt, to)
		}
		w.discard(stmt)
	}
	return freshness{}
}

// choice walks the branches of a Cond or a Match, whose value is as fresh as they all are.
func (w *walker) choice(e typed.Expr, to sink) freshness {
	fresh := w.assumeFresh(e.Type())
	typed.Results(e, func(branch *typed.Expr) {
		if e.Type().HasValue() && (*branch).Type() != typed.Never {
			fresh.dependOn(w.value(*branch, to))
		} else {
			w.discard(*branch)
		}
	})
	return fresh
}

func (w *walker) patterns(e *typed.Match) {
	if e.Subject.Type().Scalar != nil {
		w.finish(e.Subject)
	} else if owned := w.takenPayload(e.Subject, w.subject(e.Subject)); owned != nil {
		for _, arm := range e.Arms {
			if len(arm.Payloads) > 0 && arm.Payloads[0] != nil && arm.Tags[0] == 1 {
				h := w.declare(arm.Payloads[0])
				h.adopted = owned
				h.fresh.dependOn(freshness{owning: owned})
			}
		}
	}
	for _, arm := range e.Arms {
		w.finish(arm.Guard)
	}
}

// bind walks a statement that gives a binding a whole new value.
func (w *walker) bind(statement typed.Expr, b *typed.Binding, value typed.Expr) {
	h := w.holder(b)
	to := sink{safe: &h.unretained, copies: true, moves: b.Role != typed.Hidden}
	if b.Role != typed.Declared || !w.NeedsDrop(b.Of) && len(h.fresh.heap) == 0 {
		w.value(value, to)
		return
	}
	s := &store{}
	w.stores[statement] = s
	h.stores = append(h.stores, s)
	to.into = statement
	fresh := w.value(value, to)
	s.freshness = fresh
	h.fresh.dependOn(fresh)
}

func (w *walker) assign(e *typed.Assign) {
	root, isLocal := typed.Root(e.Target).(*typed.Var)
	switch {
	case !isLocal || root.Binding.Role == typed.InOut || root.Binding.Shared && root.Binding.Role == typed.Captured:
		w.value(e.Target, glance)
		w.value(e.Value, memory)
	case e.Target == root:
		if h := w.holder(root.Binding); h.lent > 0 {
			h.alias()
		}
		w.bind(e, root.Binding, e.Value)
	default:
		w.overwrite(e.Target)
		w.value(e.Value, sink{safe: &w.holder(root.Binding).unretained, copies: true, moves: true})
	}
}

// overwrite notes that an lvalue gets a value of which nothing is known.
func (w *walker) overwrite(target typed.Expr) {
	if root, isLocal := typed.Root(target).(*typed.Var); isLocal && len(w.heapPaths(target.Type())) > 0 {
		w.holder(root.Binding).alias()
	}
}

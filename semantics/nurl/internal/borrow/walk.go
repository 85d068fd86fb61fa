package borrow

import "pentaglot/semantics/nurl/internal/typed"

// walker goes over one function, closure or defer.
type walker struct {
	*checker
	flow
	summary // so far
	fn      *typed.Func
	audits  bool

	variables map[*typed.Binding]*variable
	// blocks counts the open blocks, and loopStart is the time at which the innermost loop began.
	blocks, loopStart int
	// results holds the expressions whose values the function returns, where that matters.
	results map[typed.Expr]bool
	// released holds the places of inputs that are consumed at every exit so far.
	released []effect
	findings []finding
}

func (c *checker) newWalker(f *typed.Func, audits bool) *walker {
	return &walker{
		checker: c, flow: flow{doomed: map[*place]bool{}}, fn: f, audits: audits,
		variables: map[*typed.Binding]*variable{}, results: map[typed.Expr]bool{},
	}
}

// expr walks e, which may be nil, and returns what the closures in its value hold.
func (w *walker) expr(e typed.Expr) holding {
	if e == nil || w.unreachable {
		return holding{}
	}
	var held holding
	if p, name := w.placeOf(e); p != nil {
		held = w.read(p, name)
	} else {
		held = w.node(e)
	}
	if held != (holding{}) && !w.holdsClosure(e.Type()) {
		held = holding{}
	}
	if len(w.results) > 0 && w.results[e] {
		w.checkResult(e)
		w.give(e, held)
	}
	return held
}

func (w *walker) all(parts ...typed.Expr) (held holding) {
	for _, part := range parts {
		held.add(w.expr(part))
	}
	return held
}

func (w *walker) node(e typed.Expr) holding {
	switch e := e.(type) {
	case *typed.Unary:
		w.expr(e.X)
	case *typed.Binary:
		w.all(e.X, e.Y)
	case *typed.Deref:
		w.all(e.Pointer, e.Index)
	case *typed.Convert:
		return w.expr(e.X)
	case *typed.Field:
		return w.expr(e.X)
	case *typed.Element:
		return w.all(e.Slice, e.Index)
	case *typed.Aggregate:
		return w.all(e.Fields...)
	case *typed.SliceOf:
		return w.all(e.Elements...)
	case *typed.Tagged:
		w.expr(e.Tag)
		return w.all(e.Payloads...)
	case *typed.Closure:
		return w.closure(e.Func)
	case *typed.Call:
		return w.call(e)
	case *typed.CallClosure:
		return w.callClosure(e)
	case *typed.CallForeign:
		w.callForeign(e)
	case *typed.Block:
		return w.block(e)
	case *typed.Cond:
		return w.cond(e)
	case *typed.Match:
		return w.match(e)
	case *typed.Try:
		held := w.expr(e.X)
		w.exit()
		return held
	default:
		w.statement(e)
	}
	return holding{}
}

func (w *walker) statement(e typed.Expr) {
	switch e := e.(type) {
	case *typed.Let:
		w.let(e)
	case *typed.Assign:
		w.assign(e)
	case *typed.While:
		w.loop(func() { w.expr(e.Cond) }, func() { w.expr(e.Body) })
		if test, ok := e.Cond.(*typed.Const); ok && test.Int != 0 {
			w.unreachable = true
		}
	case *typed.Foreach:
		w.foreach(e)
	case *typed.Defer:
		w.arm(e)
	case *typed.Return:
		w.markResults(e.Value)
		w.expr(e.Value)
		w.exit()
		w.unreachable = true
	case *typed.Fail:
		w.unreachable = true
	}
}

// markResults notes the parts of a value that is about to be walked and returned.
func (w *walker) markResults(e typed.Expr) {
	if !isTracked(w.fn.Result) || len(w.fn.Defers) == 0 && !w.holdsClosure(w.fn.Result) {
		return
	}
	var parts []typed.Expr
	switch e := e.(type) {
	case *typed.Aggregate:
		parts = e.Fields
	case *typed.Tagged:
		parts = e.Payloads
	case *typed.SliceOf:
		parts = e.Elements
	default:
		w.results[e] = typed.Results(e, func(part *typed.Expr) { parts = append(parts, *part) }) == nil
	}
	for _, part := range parts {
		w.markResults(part)
	}
}

func (w *walker) block(e *typed.Block) (held holding) {
	if e.Written != nil && w.audits {
		w.checkSpareOperands(e.At.File, e.Written)
	}
	w.blocks++
	for _, stmt := range e.Stmts {
		held = w.expr(stmt)
	}
	w.blocks--
	for _, stmt := range e.Stmts {
		if let, ok := stmt.(*typed.Let); ok && len(w.doomed) > 0 && w.variables[let.Binding] != nil {
			w.variables[let.Binding].whole.each(w.checkDoomed)
		}
	}
	return held
}

func (w *walker) cond(e *typed.Cond) (held holding) {
	if len(e.Branches) == 0 {
		return w.expr(e.Else)
	}
	var j join
	w.expr(e.Branches[0].Cond)
	mark := len(w.trail)
	// The later conditions count for the branches after them, but not every path evaluates them.
	w.branches++
	for i, branch := range e.Branches {
		if i > 0 {
			w.expr(branch.Cond)
		}
		w.branch(&j, func() { held.add(w.expr(branch.Then)) })
	}
	w.branch(&j, func() { held.add(w.expr(e.Else)) })
	w.branches--
	w.forget(mark)
	w.merge(&j)
	return held
}

func (w *walker) match(e *typed.Match) (held holding) {
	var j join
	subject := w.expr(e.Subject)
	for _, arm := range e.Arms {
		for _, payload := range arm.Payloads {
			w.declare(payload, subject)
		}
		w.branch(&j, func() {
			w.expr(arm.Guard)
			held.add(w.expr(arm.Body))
		})
	}
	w.merge(&j)
	return held
}

func (w *walker) foreach(e *typed.Foreach) {
	held := w.expr(e.Sequence)
	test := func() {}
	if p, name := w.placeOf(e.Sequence); p != nil && p.of.Kind == typed.KindStruct {
		// Each pass asks a Vec where its elements are.
		test = func() { w.use(p, name.At) }
		defer func(around *typed.Foreach) { p.loop = around }(p.loop)
		p.loop = e
	}
	w.loop(test, func() {
		w.declare(e.Element, held)
		w.expr(e.Body)
	})
}

func (w *walker) let(e *typed.Let) {
	held := w.expr(e.Value)
	v := w.declare(e.Binding, held)
	if v == nil {
		return
	}
	w.checkHolder(v, held, v.At)
	switch value := e.Value.(type) {
	case *typed.Var, *typed.Field:
		w.copy(v, value)
	case *typed.Closure:
		v.closure = value.Func
	case *typed.Element, *typed.Deref: // these are borrowed
	default:
		v.isOwner = true
	}
}

func (w *walker) assign(e *typed.Assign) {
	name, isLocal := typed.Root(e.Target).(*typed.Var)
	if !isLocal {
		w.all(e.Target, e.Value)
		return
	}
	held := w.expr(e.Value)
	w.store(e.Target)
	isWhole := e.Target == name
	if isWhole {
		w.checkNotCopy(name)
	}
	if v := w.variable(name.Binding); v != nil {
		if isWhole {
			v.holding = holding{}
		}
		v.holding.add(held)
		w.checkHolder(v, held, e.At)
	}
}

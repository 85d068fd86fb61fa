package interp

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
)

// inline returns fn with small functions in place of their calls: an accessor costs
// less than calling it. Those that can fail must be marked Inline, and what they do is
// blamed on the call. The original stays as it is.
func (m *Machine) inline(fn *core.Func) *core.Func {
	own := *fn
	own.Locals = slices.Clip(own.Locals)
	in := inliner{fn: &own, templates: m.templates, onlyMarked: m.options.REPL}
	own.Body = in.rewrite(fn.Body)
	return &own
}

type inliner struct {
	fn         *core.Func
	templates  map[*core.Func]*template // nil for a function that is not inlined
	idle       []*core.Local            // temporaries to use again, which keeps frames small
	depth      int
	pending    int // how many templates are being made
	onlyMarked bool
}

func (in *inliner) rewrite(e core.Expr) core.Expr {
	call := e
	var targets []*core.Local
	switch e := e.(type) {
	case *core.Unpack:
		call, targets = e.Call, e.Targets
	case *core.Assign:
		if local, ok := e.Target.(*core.Local); ok {
			call, targets = e.Value, []*core.Local{local}
		}
	}
	if t := in.template(call); t != nil && (call != e || e.Type().Kind != core.KindAggregate) {
		return in.expand(call.(*core.Call), t, targets, e.Type())
	}
	return replaceChildren(e, in.rewrite)
}

// replaceChildren copies e only if a child changes.
func replaceChildren(e core.Expr, replace func(core.Expr) core.Expr) core.Expr {
	var room [4]core.Expr
	children, changed := room[:0], false
	core.Children(e, func(child *core.Expr) {
		children = append(children, replace(*child))
		changed = changed || children[len(children)-1] != *child
	})
	if changed {
		e = core.Copy(e)
		core.Children(e, func(child *core.Expr) { *child, children = children[0], children[1:] })
	}
	return e
}

func (in *inliner) template(e core.Expr) *template {
	const deepest = 3
	call, ok := e.(*core.Call)
	if !ok || in.depth >= deepest {
		return nil
	}
	if t := in.templateOf(call.Func); t != nil && (t.isLeaf || !call.Tail) {
		return t
	}
	return nil
}

// expansion is one call being replaced.
type expansion struct {
	*inliner
	*template
	at      source.Loc
	targets []*core.Local // that take the result, if any
	of      *core.Type
	// standIns holds what each local of the callee has become.
	standIns []core.Expr
	borrowed []*core.Local
}

func (in *inliner) expand(call *core.Call, t *template, targets []*core.Local, of *core.Type) core.Expr {
	x := &expansion{
		inliner: in, template: t, at: call.At, targets: targets, of: of,
		standIns: make([]core.Expr, len(call.Func.Locals)),
	}
	var body []core.Expr
	for i, param := range call.Func.Params {
		if arg := call.Args[i]; t.assignments[param.Index] == 0 && x.isSteady(arg, call.Args[i+1:]) {
			x.standIns[param.Index] = arg
		} else {
			body = append(body, in.rewrite(core.Set(x.standIn(param), arg)))
		}
	}
	in.depth++
	body = append(body, in.rewrite(x.result(t.body)))
	in.depth--
	in.idle = append(in.idle, x.borrowed...)
	if len(body) == 1 && body[0].Type() == of { // so that the shape of an operand or a test shows
		return body[0]
	}
	return &core.Block{Body: body, Of: of}
}

// isSteady reports whether an argument may be read again wherever its parameter is.
func (x *expansion) isSteady(arg core.Expr, later []core.Expr) bool {
	switch arg.(type) {
	case *core.Const, *core.Place:
		return true
	}
	local, isLocal := arg.(*core.Local)
	if !isLocal {
		return false
	}
	assigns := func(e core.Expr) bool {
		switch e.(type) {
		case *core.Assign, *core.Unpack:
			return true
		}
		return false
	}
	return !slices.Contains(x.targets, local) &&
		!slices.ContainsFunc(later, func(e core.Expr) bool { return isLargeOrHas(e, assigns) })
}

func (x *expansion) standIn(l *core.Local) core.Expr {
	if x.standIns[l.Index] == nil {
		var temporary *core.Local
		if i := slices.IndexFunc(x.idle, func(idle *core.Local) bool { return idle.Of == l.Of }); i >= 0 {
			temporary = x.idle[i]
			x.idle = slices.Delete(x.idle, i, i+1)
		} else {
			temporary = x.fn.NewLocal(l.Name, l.Of)
		}
		x.standIns[l.Index], x.borrowed = temporary, append(x.borrowed, temporary)
	}
	return x.standIns[l.Index]
}

// result copies what gives the callee's result, and delivers that.
func (x *expansion) result(e core.Expr) core.Expr {
	switch e := e.(type) {
	case *core.Block:
		if last := len(e.Body) - 1; e.Label == nil && last >= 0 {
			before := x.copy(&core.Block{Body: e.Body[:last], Of: core.Void})
			return &core.Block{Body: []core.Expr{before, x.result(e.Body[last])}, Of: x.of}
		}
	case *core.If:
		if e.Else != nil {
			return &core.If{Cond: x.copy(e.Cond), Then: x.result(e.Then), Else: x.result(e.Else), Of: x.of}
		}
	}
	values := []core.Expr{x.copy(e)}
	if len(x.targets) == 0 {
		return values[0]
	}
	if aggregate, ok := values[0].(*core.New); ok && aggregate.Of.Kind == core.KindAggregate {
		values = aggregate.Args
	}
	assignments := make([]core.Expr, len(values))
	for i, value := range values {
		assignments[i] = core.Set(x.targets[i], value)
	}
	return core.Do(assignments...)
}

func (x *expansion) copy(e core.Expr) core.Expr {
	switch e := e.(type) {
	case *core.Local:
		return x.standIn(e)
	case *core.Assign:
		// A second name for a parameter needs no slot.
		from, isCopy := sameBits(e.Value).(*core.Local)
		to, toLocal := e.Target.(*core.Local)
		if isCopy && toLocal && x.isAlias(to, from) {
			x.standIns[to.Index] = x.standIn(from)
			return core.Nothing
		}
	}
	e = core.Copy(e)
	core.Children(e, func(child *core.Expr) { *child = x.copy(*child) })
	switch e := e.(type) {
	case *core.Assign:
		e.Target = x.copy(e.Target)
	case *core.Call:
		e.Tail = false
	case *core.Unpack:
		for i, target := range e.Targets {
			e.Targets[i] = x.standIn(target).(*core.Local)
		}
	}
	if place := blamed(e); place != nil {
		*place = x.at
	}
	return e
}

// isAlias reports whether a local only ever holds a copy of another, which never changes.
func (x *expansion) isAlias(to, from *core.Local) bool {
	setOnce := x.assignments[to.Index] == 1 && x.standIns[to.Index] == nil
	return setOnce && x.assignments[from.Index] == 0 && from.Of == to.Of
}

// blamed returns the place that the interpreter alone reports for e, if it has one.
func blamed(e core.Expr) *source.Loc {
	switch e := e.(type) {
	case *core.Load:
		return &e.At
	case *core.Store:
		return &e.At
	case *core.Call:
		return &e.At
	case *core.CallPtr:
		return &e.At
	case *core.CallForeign:
		return &e.At
	}
	return nil
}

package lower

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/nurl/internal/own"
	"pentaglot/semantics/nurl/internal/typed"
)

// A block that owns something has one copy of the code that releases it, however
// many returns leave the block:
//
//	statements before the first owner
//	scope: {
//	    statements...               a return here: result = ...; returning = true; break scope
//	    value = last statement
//	}
//	defers, in the function's own block
//	releases, last declared first
//	if returning { break the scope around this one, or return result }
//	value
//
// An owner that an earlier return can skip has a flag, false from the start of the scope.
type scope struct {
	label  *core.Label
	owners []*owner
	// left says that some return goes through this scope.
	left bool
	// opening holds the statements that clear flags.
	opening []core.Expr
}

// owner is a binding with something to release.
type owner struct {
	own.Release
	binding *typed.Binding
	flag    *core.Local // nil if it always owns its value
}

// exits is what a builder knows about the ways out of its function.
type exits struct {
	scopes []*scope
	// outermost is the scope of the function's own block, once that is open.
	outermost         *scope
	result, returning *core.Local

	owners map[*typed.Binding]*owner
	armed  map[*typed.Defer]*core.Local
	// incoming says, for a Let or an Assign, whether the value on its way is owned.
	incoming map[typed.Expr]*core.Local
}

func (b *builder) functionBody() []core.Expr {
	b.owners = map[*typed.Binding]*owner{}
	b.incoming = map[typed.Expr]*core.Local{}
	b.armed = map[*typed.Defer]*core.Local{}
	steps := b.steps()
	for _, deferred := range b.from.Defers {
		b.armed[deferred] = steps.Temp("armed", core.False)
	}

	body := b.from.Body
	plain, scoped := b.splitAtFirstOwner(body.Stmts)
	if len(b.from.Defers) > 0 {
		plain, scoped = nil, body.Stmts
	}
	if len(scoped) == 0 {
		steps.Add(b.sequence(plain, body.Of))
	} else {
		steps.Add(b.sequence(plain, typed.Void))
		b.outermost = b.open()
		b.close(steps, b.keepResult(b.sequence(scoped, body.Of)), b.from.Defers)
		steps.Add(b.keptResult())
	}
	if b.returning != nil {
		return append([]core.Expr{core.Set(b.returning, core.False)}, steps.List()...)
	}
	return steps.List()
}

func (b *builder) splitAtFirstOwner(stmts []typed.Expr) (plain, scoped []typed.Expr) {
	for i, stmt := range stmts {
		if let, ok := stmt.(*typed.Let); ok && b.plan.Release(let.Binding).Needed() {
			return stmts[:i], stmts[i:]
		}
	}
	return stmts, nil
}

// block lowers an inner block. A match arm passes the binding that has adopted its payload.
func (b *builder) block(stmts []typed.Expr, of *typed.Type, adopted *typed.Binding) core.Expr {
	plain, scoped := b.splitAtFirstOwner(stmts)
	if adopted == nil && len(scoped) == 0 {
		return b.sequence(stmts, of)
	}
	if adopted != nil {
		plain, scoped = nil, stmts
	}
	steps := b.steps()
	steps.Add(b.sequence(plain, typed.Void))
	s := b.open()
	if adopted != nil {
		if o := b.own(adopted); o.flag != nil {
			s.opening = append(s.opening, core.Set(o.flag, core.True))
		}
	}
	body := b.steps()
	value := b.sequence(scoped, of)
	if value.Type().HasValue() {
		value = body.Snapshot(value) // it must outlast the releases
	} else {
		body.Add(value)
		value = core.Nothing
	}
	b.close(steps, body.Then(), nil)
	switch {
	case of == typed.Never:
		return steps.Then(b.continueReturn())
	case s.left:
		steps.Add(core.When(b.returning, b.continueReturn()))
	}
	return steps.Then(value)
}

func (b *builder) open() *scope {
	b.scopes = append(b.scopes, &scope{label: &core.Label{Name: "scope"}})
	return b.scopes[len(b.scopes)-1]
}

// close ends the innermost scope. It adds the scope's body to steps, and then its defers and releases.
func (b *builder) close(steps *build.Steps, body core.Expr, defers []*typed.Defer) {
	s := b.scopes[len(b.scopes)-1]
	b.scopes = b.scopes[:len(b.scopes)-1]
	if s.left {
		body = &core.Block{Label: s.label, Body: []core.Expr{body}, Of: core.Void}
	}
	steps.Add(s.opening...)
	steps.Add(body)
	for _, deferred := range slices.Backward(defers) {
		steps.Add(core.When(b.armed[deferred], b.expr(deferred.Body)))
	}
	for _, o := range slices.Backward(s.owners) {
		steps.Add(b.release(o, o.binding.At))
	}
}

func (b *builder) keepResult(value core.Expr) core.Expr {
	if b.Result == core.Void {
		return value
	}
	return core.Set(b.keptResult(), value)
}

func (b *builder) keptResult() core.Expr {
	if b.Result == core.Void {
		return core.Nothing
	}
	if b.result == nil {
		b.result = b.NewLocal("result", b.Result)
	}
	return b.result
}

// leave returns a value from the function, by way of the scopes that are open.
func (b *builder) leave(value core.Expr, at source.Loc) core.Expr {
	if len(b.scopes) == 0 {
		if value == core.Nothing {
			value = nil
		}
		return &core.Return{Value: value, At: at}
	}
	steps := b.steps()
	steps.Add(b.keepResult(value))
	if b.scopes[len(b.scopes)-1] != b.outermost {
		if b.returning == nil {
			b.returning = b.NewLocal("returning", core.Bool)
		}
		steps.Add(core.Set(b.returning, core.True))
	}
	return steps.Then(b.continueReturn())
}

// continueReturn continues a return whose result is kept.
func (b *builder) continueReturn() core.Expr {
	if len(b.scopes) == 0 {
		return b.leave(b.keptResult(), b.At)
	}
	s := b.scopes[len(b.scopes)-1]
	s.left = true
	return &core.Break{Label: s.label}
}

// own makes a binding an owner in the innermost scope.
func (b *builder) own(binding *typed.Binding) *owner {
	s := b.scopes[len(b.scopes)-1]
	o := &owner{Release: b.plan.Release(binding), binding: binding}
	if o.Flagged || s.left {
		o.flag = b.NewLocal(binding.Name+" is owned", core.Bool)
	}
	if s.left {
		s.opening = append(s.opening, core.Set(o.flag, core.False))
	}
	s.owners = append(s.owners, o)
	b.owners[binding] = o
	return o
}

// release drops and frees what an owner holds, if it does.
func (b *builder) release(o *owner, at source.Loc) core.Expr {
	if o.binding.Kept {
		return core.Nothing
	}
	var steps []core.Expr
	if o.Drop {
		steps = b.drop(o.binding, nil, o.binding.Of, at)
	}
	for _, path := range o.Free {
		steps = append(steps, b.free(b.lvalueOf(o.binding, at), path, at))
	}
	if o.flag != nil {
		return core.When(o.flag, steps...)
	}
	return core.Do(steps...)
}

func (p lvalue) along(path own.Path) lvalue {
	for _, field := range path {
		p = p.field(field)
	}
	return p
}

// drop calls the `drop` of the t at a path of a binding, and then those of its fields.
func (b *builder) drop(binding *typed.Binding, path own.Path, t *typed.Type, at source.Loc) (steps []core.Expr) {
	if method := b.source.Drops[t]; method != nil {
		pass := lvalue.read
		if method.Params[0].Role == typed.InOut {
			pass = lvalue.address
		}
		steps = append(steps, &core.Call{
			Func: b.function(method), Args: []core.Expr{pass(b.lvalueOf(binding, at).along(path))}, At: at,
		})
	}
	for i, field := range t.Fields {
		if b.plan.NeedsDrop(field.Of) {
			steps = append(steps, b.drop(binding, append(path, i), field.Of, at)...)
		}
	}
	return steps
}

func (b *builder) free(p lvalue, path own.Path, at source.Loc) core.Expr {
	if t := b.results[p.of]; t != nil {
		return b.freePayload(p, t, at)
	}
	if p = p.along(path); p.of != core.Ptr {
		p = p.field(typed.SliceData)
	}
	return b.libc("free", at, p.read())
}

// variable reads a binding. A move hands its flag to whatever receives it.
func (b *builder) variable(v *typed.Var) core.Expr {
	value := b.lvalue(v).read()
	into, moves := b.plan.Move(v)
	if !moves {
		return value
	}
	steps, o := b.steps(), b.owners[v.Binding]
	var owned core.Expr = core.False
	if o != nil {
		owned = o.flag
	}
	if incoming := b.incoming[into]; incoming != nil {
		steps.Add(core.Set(incoming, owned))
	}
	if o != nil {
		steps.Add(core.Set(o.flag, core.False))
	}
	return steps.Then(value)
}

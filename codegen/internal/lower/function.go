package lower

import (
	"fmt"

	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/core"
)

// function is the state of lowering one body.
//
// Lowering a node gives its value, or nil if it has none. A node that jumps away
// leaves no current block, and nothing more is lowered until one that is reached.
type function struct {
	*ssa.Builder
	m      *module
	locals []ssa.Var
	caller *core.Local // as in core.Func
	frame  *ssa.Value
	labels map[*core.Label]*jumpTargets
	// catcher is that of the innermost Try, and unwinder passes a throw to the caller.
	catcher  *catcher
	unwinder *ssa.Block
}

func (m *module) newFunction(f *ssa.Func) *function {
	return &function{Builder: ssa.NewBuilder(f), m: m, labels: map[*core.Label]*jumpTargets{}}
}

func (m *module) lowerBody(source *core.Func) {
	f := m.newFunction(m.funcs[source])
	f.locals, f.caller = make([]ssa.Var, len(source.Locals)), source.Caller
	for i, local := range source.Locals {
		f.locals[i] = f.NewVar(valueType(local.Of))
	}
	if source.FrameBytes > 0 {
		f.frame = f.NewSlot(source.FrameBytes)
	}
	params := f.Params
	if m.closureOnly[source] {
		f.openClosure(source, params[0])
		params = params[1:]
	}
	for i, param := range source.Params {
		f.Set(f.locals[param.Index], params[i])
	}
	f.returnValue(source.Body)
	f.Finish()
}

// reached reports whether control can get to the code being lowered.
func (f *function) reached() bool { return f.Current() != nil }

// enter goes on in a block that has all its ways in, if there are any.
func (f *function) enter(block *ssa.Block) bool {
	f.Start(pick(len(block.Preds) > 0, block, nil))
	return f.reached()
}

// jumpIfReached ends the current block, if there is one.
func (f *function) jumpIfReached(to *ssa.Block) {
	if f.reached() {
		f.Jump(to)
	}
}

func (f *function) expr(e core.Expr) *ssa.Value {
	if !f.reached() {
		return nil
	}
	outer := f.At
	if at := core.PlaceOf(e); at.File != nil {
		f.At = at
	}
	value := f.node(e)
	f.At = outer
	if e.Type() == core.Never && f.reached() {
		f.Unreachable()
	}
	return value
}

// node lowers the nodes that choose when to evaluate their children.
func (f *function) node(e core.Expr) *ssa.Value {
	switch e := e.(type) {
	case *core.Block:
		return f.block(e)
	case *core.If, *core.Switch, *core.TypeSwitch, *core.Try:
		result := f.newJoin(e.Type())
		f.choose(e, func(arm core.Expr) { result.arrive(f.expr(arm)) })
		return result.finish()
	case *core.Loop:
		f.loop(e)
	case *core.Return:
		f.returnValue(e.Value)
	case *core.Unpack:
		f.unpack(e)
	case *core.Fault:
		f.faultNode(e)
	case *core.CallForeign, *core.CallPtr, *core.Call, *core.CallValue:
		if results := f.call(e); len(results) > 0 {
			return results[0]
		}
	case *core.New:
		return f.newObject(e)
	case *core.CallBuiltin:
		return f.builtin(e)
	default:
		var held [3]*ssa.Value
		operands := held[:0]
		core.Children(e, func(child *core.Expr) { operands = append(operands, f.expr(*child)) })
		if f.reached() {
			return f.apply(e, operands)
		}
	}
	return nil
}

// operands evaluates expressions in order, and reports whether all of them finish.
// An aggregate gives its fields.
func (f *function) operands(list ...core.Expr) (values []*ssa.Value, ok bool) {
	for _, e := range list {
		if made, isNew := e.(*core.New); isNew && made.Of.Kind == core.KindAggregate {
			fields, _ := f.operands(made.Args...)
			values = append(values, fields...)
		} else {
			values = append(values, f.expr(e))
		}
	}
	return values, f.reached()
}

// apply lowers a node whose children have been evaluated to x.
func (f *function) apply(e core.Expr, x []*ssa.Value) *ssa.Value {
	switch e := e.(type) {
	case *core.Const:
		return f.constant(e)
	case *core.Local:
		return f.Get(f.locals[e.Index])
	case *core.Place:
		return f.place(e.At)
	case *core.Global:
		global := f.m.globalOf(e)
		return f.Load(memoryType(e.Of), f.Addr(global.data), 0, global.class)
	case *core.Assign:
		f.assign(e.Target, x[0])
	case *core.Unary:
		return f.unary(e, x[0])
	case *core.Binary:
		return f.binary(e, x[0], x[1])
	case *core.Convert:
		return f.convert(x[0], e.X.Type(), e.Of)
	case *core.Bitcast:
		return f.Bitcast(x[0], valueType(e.Of))

	case *core.Break:
		f.Jump(f.labels[e.Label].end)
	case *core.Continue:
		f.Jump(f.labels[e.Label].post)
	case *core.Throw:
		f.throwNode(e, x)

	case *core.Closure:
		return f.newClosure(e, x)
	case *core.GetField:
		return f.loadField(e.Of, x[0], recordFields+e.Field*wordSize, fieldsOf(e.X.Type(), e.Field))
	case *core.SetField:
		f.storeField(x[0], recordFields+e.Field*wordSize, x[1], fieldsOf(e.X.Type(), e.Field))
	case *core.Index:
		if e.X.Type().IsText() {
			return f.textElement(e, x[0], x[1])
		}
		return f.listElement(e, x[0], x[1])
	case *core.SetIndex:
		f.setListElement(e, x[0], x[1], x[2])
	case *core.Box:
		return f.box(x[0], e.X.Type())
	case *core.Unbox:
		return f.unbox(x[0], e.Of)
	case *core.Is:
		return f.truthOf(func(yes, no *ssa.Block) { f.branchOnType(x[0], e.Target, yes, no) })
	default:
		return f.applyRaw(e, x)
	}
	return nil
}

func (f *function) applyRaw(e core.Expr, x []*ssa.Value) *ssa.Value {
	switch e := e.(type) {
	case *core.Load:
		if e.Of == core.Bool { // raw memory may hold any byte
			return f.with(ssa.Ne, f.Load(ssa.U8, x[0], e.Offset, nil), 0)
		}
		return f.Load(memoryType(e.Of), x[0], e.Offset, nil)
	case *core.Store:
		f.Store(memoryType(e.Value.Type()), x[0], e.Offset, x[1], nil)
		return nil
	case *core.Advance:
		return f.Advance(x[0], x[1], e.Scale)
	case *core.FrameAddr:
		if f.frame == nil { // the address of something empty
			f.frame = f.NewSlot(1)
		}
		return f.offset(f.frame, e.Offset)
	case *core.DataAddr:
		return f.Addr(f.m.dataOf(e.Data))
	case *core.FuncAddr:
		return f.Addr(f.m.addressOf(e.Func))
	}
	panic(fmt.Sprintf("lower: %T is not flattened core", e))
}

func (f *function) constant(c *core.Const) *ssa.Value {
	switch {
	case !c.Of.HasValue():
		return nil
	case c.Of == core.Dyn:
		return f.Const(ssa.Ptr, nilWord)
	case c.Of == core.Integer:
		return f.integerConstant(c)
	case c.Of.IsText():
		return f.Addr(f.m.staticText(c.Of, c.Text))
	case c.Of.Kind == core.KindFloat:
		return f.Float(valueType(c.Of), c.Float)
	}
	return f.Const(valueType(c.Of), c.Int)
}

func (f *function) assign(target core.Expr, value *ssa.Value) {
	if g, isGlobal := target.(*core.Global); isGlobal {
		global := f.m.globalOf(g)
		f.Store(memoryType(g.Of), f.Addr(global.data), 0, value, global.class)
		return
	}
	f.Set(f.locals[target.(*core.Local).Index], value)
}

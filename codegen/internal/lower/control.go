package lower

import (
	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/core"
)

// jumpTargets are where Break and Continue go.
type jumpTargets struct {
	end, post *ssa.Block
}

func (f *function) block(e *core.Block) *ssa.Value {
	if e.Label == nil {
		return f.expr(f.allButLast(e))
	}
	end := f.NewBlock()
	f.labels[e.Label] = &jumpTargets{end: end}
	f.expr(f.allButLast(e))
	f.jumpIfReached(end)
	f.enter(end)
	return nil
}

// allButLast lowers a block's statements, and returns its last expression.
func (f *function) allButLast(e *core.Block) core.Expr {
	if len(e.Body) == 0 {
		return core.Nothing
	}
	for _, statement := range e.Body[:len(e.Body)-1] {
		f.expr(statement)
	}
	return e.Body[len(e.Body)-1]
}

func (f *function) loop(e *core.Loop) {
	head, body, targets := f.NewBlock(), f.NewBlock(), &jumpTargets{end: f.NewBlock(), post: f.NewBlock()}
	f.labels[e.Label] = targets
	f.Jump(head)
	f.Start(head)
	f.branch(pick[core.Expr](e.Cond == nil, core.True, e.Cond), body, targets.end)
	f.enter(body)
	f.expr(e.Body)
	f.jumpIfReached(targets.post)
	if f.enter(targets.post) && e.Post != nil {
		f.expr(e.Post)
	}
	f.jumpIfReached(head)
	f.enter(targets.end)
}

// branch goes one way or the other by a Bool, which it avoids making.
func (f *function) branch(cond core.Expr, yes, no *ssa.Block) {
	if !f.reached() {
		return
	}
	switch e := cond.(type) {
	case *core.Const:
		f.Jump(pick(e.Int != 0, yes, no))
		return
	case *core.Unary:
		f.branch(e.X, no, yes)
		return
	case *core.Block:
		if e.Label == nil {
			f.branch(f.allButLast(e), yes, no)
			return
		}
	case *core.If, *core.Switch, *core.TypeSwitch:
		f.choose(e, func(arm core.Expr) { f.branch(arm, yes, no) })
		return
	case *core.Is:
		if x := f.expr(e.X); f.reached() {
			f.branchOnType(x, e.Target, yes, no)
		}
		return
	}
	if truth := f.expr(cond); f.reached() {
		f.Branch(truth, yes, no)
	}
}

// returnValue leaves the function with the value of e, which may be nil.
func (f *function) returnValue(e core.Expr) {
	if e == nil {
		e = core.Nothing
	}
	if results, ok := f.operands(e); ok {
		f.Return(results[:len(f.Sig.Results)]...)
	}
}

// arm is a block and the expression that goes in it.
type arm struct {
	block *ssa.Block
	body  core.Expr
}

// choose lowers a node that evaluates one of its arms. It leaves each of those to
// finish, which must end the current block.
func (f *function) choose(e core.Expr, finish func(core.Expr)) {
	var arms []arm
	switch e := e.(type) {
	case *core.If:
		arms = []arm{{f.NewBlock(), e.Then}, {f.NewBlock(), pick[core.Expr](e.Else == nil, core.Nothing, e.Else)}}
		f.branch(e.Cond, arms[0].block, arms[1].block)
	case *core.Switch:
		arms = f.switchOnValue(e)
	case *core.TypeSwitch:
		arms = f.switchOnType(e)
	case *core.Try:
		f.try(e, finish)
	}
	for _, arm := range arms {
		if f.enter(arm.block) {
			finish(arm.body)
		}
	}
}

// defaultArm adds the arm for a switch's Default and returns its block, or nil if there is none.
func (f *function) defaultArm(arms *[]arm, body core.Expr) *ssa.Block {
	if body == nil {
		return nil
	}
	*arms = append(*arms, arm{f.NewBlock(), body})
	return (*arms)[len(*arms)-1].block
}

func (f *function) switchOnValue(e *core.Switch) (arms []arm) {
	x := f.expr(e.X)
	if !f.reached() {
		return nil
	}
	var cases dispatch
	for _, c := range e.Cases {
		block := f.NewBlock()
		arms = append(arms, arm{block, c.Body})
		for _, value := range c.Values {
			cases.add(value, block)
		}
	}
	f.dispatch(x, cases, f.defaultArm(&arms, e.Default))
	return arms
}

// dispatch lists values, each with a block to go to.
type dispatch struct {
	values  []int64
	targets []*ssa.Block
}

func (d *dispatch) add(value int64, to *ssa.Block) {
	d.values, d.targets = append(d.values, value), append(d.targets, to)
}

// dispatch ends the block by going where x says. With a nil fallback x is one of the values.
func (f *function) dispatch(x *ssa.Value, d dispatch, fallback *ssa.Block) {
	if last := len(d.values) - 1; fallback == nil && last >= 0 {
		d, fallback = dispatch{d.values[:last], d.targets[:last]}, d.targets[last]
	}
	switch {
	case fallback == nil:
		f.Unreachable()
	case len(d.values) == 1:
		f.Branch(f.with(ssa.Eq, x, d.values[0]), d.targets[0], fallback)
	default:
		f.Switch(x, d.values, d.targets, fallback)
	}
}

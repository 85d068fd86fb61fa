package opt

import (
	"slices"

	"pentaglot/codegen/internal/ssa"
)

// simplify folds constants and branches, applies algebra, and reuses what a dominating
// block has computed, loaded, stored or tested. It is one walk down the dominator tree
// because each of these feeds the others: a load of a stored tag decides a switch,
// which leaves a phi with one argument, which is a constant.
func simplify(p *program, f *ssa.Func) bool {
	dom := f.Dominators()
	s := &simplifier{
		editor:  editor{f: f},
		dom:     dom,
		memory:  newMemory(p.effects, f, dom),
		known:   make(map[expression]*fact, f.Size()),
		equals:  make([]*fact, f.NumValues()),
		visited: make([]bool, f.NumBlocks()),
		reached: make([]bool, f.NumBlocks()),
	}
	for _, b := range dom.Preorder {
		s.visit(b)
		s.visited[b.ID] = true
	}
	return canonicalizeIf(s.changed, f)
}

type simplifier struct {
	editor
	dom              *ssa.Dominators
	memory           *memory
	known            map[expression]*fact
	equals           []*fact // by value ID: the constant that a test has shown it to be
	visited, reached []bool  // by block ID
	changed          bool
}

// expression identifies what a value computes.
type expression struct {
	int     int64
	args    [3]int32 // IDs, from 1
	version version  // of the memory that a load reads
	op      ssa.Op
	of, as  ssa.Type
}

func expressionOf(op ssa.Op, t ssa.Type, args ...*ssa.Value) expression {
	e := expression{op: op, of: t}
	for i, arg := range args {
		e.args[i] = int32(arg.ID + 1)
	}
	if op.IsCommutative() && e.args[0] > e.args[1] {
		e.args[0], e.args[1] = e.args[1], e.args[0]
	}
	return e
}

// fact gives a value in the blocks that one dominates, hiding an older fact there.
type fact struct {
	value  *ssa.Value
	within *ssa.Block
	older  *fact
}

// current skips the facts of blocks that the walk has left for good.
func (s *simplifier) current(f *fact) *fact {
	for f != nil && !s.dom.Dominates(f.within, s.block) {
		f = f.older
	}
	return f
}

func (s *simplifier) recall(e expression) *ssa.Value {
	if f := s.current(s.known[e]); f != nil {
		return f.value
	}
	return nil
}

func (s *simplifier) remember(e expression, v *ssa.Value) {
	s.known[e] = &fact{v, s.block, s.current(s.known[e])}
}

// canCome reports whether the edge from pred may still be taken.
func (s *simplifier) canCome(pred, b *ssa.Block) bool {
	return !s.visited[pred.ID] || s.reached[pred.ID] && (len(pred.Succs) > 1 || pred.Succs[0] == b)
}

func (s *simplifier) visit(b *ssa.Block) {
	var ways []*ssa.Block // those from outside any loop that b heads
	for _, pred := range b.Preds {
		if s.visited[pred.ID] && s.canCome(pred, b) {
			ways = append(ways, pred)
		}
	}
	if len(ways) == 0 && b != s.f.Entry() {
		return
	}
	s.reached[b.ID] = true
	values := s.start(b)
	s.memory.enter(b, ways)
	if len(ways) == 1 {
		s.learnFromEdge(ways[0])
	}
	for _, phi := range b.Phis {
		s.replace(phi, s.onlyArgument(phi))
	}
	for _, v := range values {
		s.at = v.At
		if !s.replace(v, s.improve(v)) {
			b.Append(v)
		}
	}
	s.updateArgs(b.End)
	s.simplifyEnd(b, b.End)
	s.memory.leave(b)
}

func (s *simplifier) replace(v, by *ssa.Value) bool {
	if by == nil {
		return false
	}
	v.Replace(by)
	s.changed = true
	return true
}

// onlyArgument returns the one value that a phi can have, or nil.
func (s *simplifier) onlyArgument(phi *ssa.Value) (only *ssa.Value) {
	phi.ResolveArgs()
	for i, arg := range phi.Args {
		if arg != phi && arg != only && s.canCome(phi.Block.Preds[i], phi.Block) {
			if only != nil {
				return nil
			}
			only = arg
		}
	}
	return only
}

func (s *simplifier) updateArgs(v *ssa.Value) {
	v.ResolveArgs()
	for i, arg := range v.Args {
		if arg.ID < len(s.equals) && s.equals[arg.ID] != nil {
			s.equals[arg.ID] = s.current(s.equals[arg.ID])
			if s.equals[arg.ID] != nil {
				v.Args[i], s.changed = s.equals[arg.ID].value, true
			}
		}
	}
}

// improve returns a value to use instead of v, or nil. It may also change v in place.
func (s *simplifier) improve(v *ssa.Value) *ssa.Value {
	s.updateArgs(v)
	switch {
	case v.Op.IsPure():
		if better := s.rewrite(v); better != nil {
			return better
		}
		return s.number(v)
	case v.Op == ssa.Load:
		return s.load(v)
	case v.Op == ssa.Store:
		s.store(v)
	case v.Op == ssa.Call && v.Sig.Facts.Has(ssa.Pure) && v.Type != ssa.Void && len(v.Args) <= len(expression{}.args):
		return s.number(v)
	case v.Op == ssa.Call:
		s.memory.call(v)
	}
	return nil
}

// number returns an earlier value that computes the same as v, or else remembers v.
func (s *simplifier) number(v *ssa.Value) *ssa.Value {
	e := expressionOf(v.Op, v.Type, v.Args...)
	e.as, e.int = v.As, v.Int
	earlier := s.recall(e)
	if earlier == nil {
		s.remember(e, v)
	}
	return earlier
}

// make returns the simplest value for an operation, adding it to the block if need be.
func (s *simplifier) make(op ssa.Op, t ssa.Type, args ...*ssa.Value) *ssa.Value {
	return s.add(s.f.NewValue(op, t, args...))
}

func (s *simplifier) add(v *ssa.Value) *ssa.Value {
	if better := s.improve(v); better != nil {
		return better
	}
	v.At = s.at
	return s.block.Append(v)
}

// learnFromEdge notes what must have held for control to come from pred.
func (s *simplifier) learnFromEdge(pred *ssa.Block) {
	if pred.End.Op == ssa.Branch {
		s.learn(pred.End.Args[0], pred.Succs[0] == s.block)
	}
}

func (s *simplifier) learn(cond *ssa.Value, truth bool) {
	s.learnConstant(cond, s.f.Bool(truth))
	if !cond.Op.IsComparison() {
		return
	}
	x, y := cond.Args[0], cond.Args[1]
	if op, a, b, ok := opposite(cond); ok {
		s.remember(expressionOf(op, ssa.Bool, a, b), s.f.Bool(!truth))
	}
	isEqual := cond.Op == ssa.Eq && truth || cond.Op == ssa.Ne && !truth
	if isEqual && y.Op.IsConstant() && !y.Type.IsFloat() {
		s.learnConstant(x, y)
	}
}

func (s *simplifier) learnConstant(v, constant *ssa.Value) {
	if v.ID < len(s.equals) && !v.Op.IsConstant() {
		s.equals[v.ID] = &fact{constant, s.block, s.current(s.equals[v.ID])}
	}
}

func (s *simplifier) simplifyEnd(b *ssa.Block, end *ssa.Value) {
	if end.Op == ssa.Branch && end.Args[0].Op == ssa.Not {
		end.Args[0], s.changed = end.Args[0].Args[0], true
		slices.Reverse(b.Succs)
	}
	if end.Op != ssa.Branch && end.Op != ssa.Switch {
		return
	}
	isImpossible := func(b *ssa.Block) bool { return len(b.Values) == 0 && b.End.Op == ssa.Unreachable }
	switch x := end.Args[0]; {
	case x.Op == ssa.Const:
		s.f.SetJump(b, chosenSucc(end, x.Int))
	case len(b.Succs) == 2 && isImpossible(b.Succs[0]):
		s.f.SetJump(b, b.Succs[1])
	case len(b.Succs) == 2 && isImpossible(b.Succs[1]):
		s.f.SetJump(b, b.Succs[0])
	case len(end.Cases) == 1:
		end.Args[0] = s.make(ssa.Eq, ssa.Bool, x, s.f.Const(x.Type, end.Cases[0].Value))
		end.Op, end.Cases = ssa.Branch, nil
		slices.Reverse(b.Succs)
	default:
		return
	}
	s.changed = true
}

// chosenSucc returns where a Branch or Switch goes for a constant.
func chosenSucc(end *ssa.Value, x int64) *ssa.Block {
	if end.Op == ssa.Branch {
		return end.Block.Succs[1-x]
	}
	for _, c := range end.Cases {
		if c.Value == x {
			return end.Block.Succs[c.Succ]
		}
	}
	return end.Block.Succs[0]
}

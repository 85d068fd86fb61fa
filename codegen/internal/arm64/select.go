package arm64

import (
	"slices"

	"pentaglot/codegen/internal/regalloc"
	"pentaglot/codegen/internal/ssa"
)

// A selector chooses the instructions of one function.
//
// It works backwards, so it meets every use of a value before the value. An
// instruction may fold an argument into itself, as a shifted operand or an
// address; a value whose register nobody asked for then needs no instruction.
type selector struct {
	*function
	source     *ssa.Func
	convention *convention
	loops      *ssa.Loops
	edges      ssa.Edges
	useCounts  []int32

	registers []regalloc.Value // by value ID: 1 + its virtual register, or 0
	done      []bool           // by value ID: an overflow test computes it
	guarded   []*ssa.Value     // by block ID: what the overflow test that ends it computes
	interned  map[constant]regalloc.Value
	slotAt    []int64    // by slot: its offset in the slot area
	groups    [][]*block // by block ID: its machine block, then those made for it

	own      plan  // of the function itself
	pointers []arg // hold own.pointers

	origin  *ssa.Value // being selected
	pending []instr    // its instructions so far
}

func selectInstructions(f *ssa.Func, c *convention) *function {
	s := &selector{
		function: &function{constants: map[regalloc.Value]constant{}, slots: f.Slots},
		source:   f, convention: c,
		loops: f.Loops(f.Dominators()), edges: f.Edges(), useCounts: f.UseCounts(),
		registers: make([]regalloc.Value, f.NumValues()), done: make([]bool, f.NumValues()),
		interned: map[constant]regalloc.Value{}, groups: make([][]*block, f.NumBlocks()),
	}
	offset := 0
	for _, size := range f.Slots {
		s.slotAt, offset = append(s.slotAt, int64(offset)), offset+roundUp(size, 16)
	}
	s.own = c.plan(f.Sig)
	for range s.own.pointers {
		s.pointers = append(s.pointers, s.temporary(ssa.Ptr))
	}
	s.pairOverflowTests()
	order := f.LoopOrder(s.loops)
	for _, b := range order {
		if !isBareReturn(b) {
			s.groups[b.ID] = []*block{{cold: b.Cold}}
			for _, phi := range b.Phis {
				s.groups[b.ID][0].params = append(s.groups[b.ID][0].params, s.use(phi).value)
			}
		}
	}
	for _, b := range slices.Backward(order) {
		if !isBareReturn(b) {
			s.selectBlock(b)
		}
	}
	for _, b := range order {
		s.blocks = append(s.blocks, s.groups[b.ID]...)
	}
	s.describeToAllocator()
	return s.function
}

func (s *selector) selectBlock(b *ssa.Block) {
	var reversed []instr
	flush := func() {
		slices.Reverse(s.pending)
		reversed, s.pending = append(reversed, s.pending...), s.pending[:0]
	}
	into := s.groups[b.ID][0]
	s.origin = b.End
	s.selectEnd(into, b.End)
	flush()
	for i, v := range slices.Backward(b.Values) {
		s.origin = v
		switch {
		case v.Op == ssa.Call:
			s.selectCall(v, b.Values[i+1:])
		case v.Op == ssa.Store:
			s.selectStore(v)
		case s.isWanted(v) && !s.done[v.ID] && v.Op != ssa.Result:
			s.selectValue(v)
		}
		flush()
	}
	if b == s.source.Entry() {
		s.origin = nil
		s.selectEntry()
		flush()
	}
	slices.Reverse(reversed)
	into.code = reversed
}

func (s *selector) emit(op string, args ...arg) { s.emitAs(plain, op, args...) }

func (s *selector) emitAs(r role, op string, args ...arg) {
	s.pending = append(s.pending, instr{op: op, args: args, role: r, origin: s.origin})
}

func (s *selector) isWanted(v *ssa.Value) bool { return s.registers[v.ID] != 0 }

// use returns the register that holds v, and so asks for v to be computed.
func (s *selector) use(v *ssa.Value) arg {
	t := v.Type
	for isFreeConversion(v) {
		v = v.Args[0]
	}
	if !s.isWanted(v) {
		s.registers[v.ID] = 1 + s.registerFor(v).value
	}
	return arg{kind: argUse, view: viewOf(t), value: s.registers[v.ID] - 1}
}

func (s *selector) def(v *ssa.Value) arg { return s.use(v).defined() }

func (s *selector) registerFor(v *ssa.Value) arg {
	switch v.Op {
	case ssa.Const:
		if v.Type.IsFloat() {
			return s.constant(constant{bits: v.Int, float: viewOf(v.Type)})
		}
		return s.integer(v.Int, viewOf(v.Type))
	case ssa.Addr:
		return s.constant(constant{symbol: v.Symbol})
	case ssa.SlotAddr:
		return s.constant(constant{area: slotArea, bits: s.slotAt[v.Int]})
	}
	return s.temporary(v.Type)
}

// temporary returns a use of a new virtual register.
func (s *selector) temporary(t ssa.Type) arg {
	s.alloc.Values = append(s.alloc.Values, regalloc.ValueInfo{Class: classOf(t)})
	return arg{kind: argUse, view: viewOf(t), value: regalloc.Value(len(s.alloc.Values) - 1)}
}

// compute emits an instruction whose result is a new virtual register.
func (s *selector) compute(t ssa.Type, op string, args ...arg) arg {
	result := s.temporary(t)
	s.emit(op, append([]arg{result.defined()}, args...)...)
	return result
}

func (s *selector) constant(c constant) arg {
	v, known := s.interned[c]
	if !known {
		info := regalloc.ValueInfo{Constant: true, Costly: c.isCostly()}
		if c.float != 0 {
			info.Class = floatClass
		}
		v = regalloc.Value(len(s.alloc.Values))
		s.alloc.Values = append(s.alloc.Values, info)
		s.interned[c], s.constants[v] = v, c
	}
	return arg{kind: argUse, view: 'x', value: v}
}

func (s *selector) integer(n int64, v view) arg {
	return s.constant(constant{bits: int64(lowBits(n, v))}).as(v)
}

// useOrZero is use, for the places where the zero register may stand.
func (s *selector) useOrZero(v *ssa.Value) arg {
	if v.IsConst(0) && !v.Type.IsFloat() {
		return reg(zero, viewOf(v.Type))
	}
	return s.use(v)
}

// isFreeConversion reports whether v's bits are already in its argument's register.
func isFreeConversion(v *ssa.Value) bool {
	switch v.Op {
	case ssa.Truncate:
		return true
	case ssa.Bitcast:
		return v.Type.IsFloat() == v.Args[0].Type.IsFloat()
	case ssa.Extend:
		x := v.Args[0]
		return v.As == ssa.Bool || x.Op == ssa.Load && x.As.IsUnsigned() && x.As.Size() < v.As.Size()
	}
	return false
}

// uncast looks through the casts between I64 and Ptr.
func uncast(v *ssa.Value) *ssa.Value {
	for v.Op == ssa.Bitcast && isFreeConversion(v) {
		v = v.Args[0]
	}
	return v
}

// isNear reports whether v may be computed again here without undoing its hoisting from a loop.
func (s *selector) isNear(v *ssa.Value) bool {
	return v.Block != nil && s.loops.Of(v.Block) == s.loops.Of(s.origin.Block)
}

// folds reports whether v is an op that is best made part of its only user.
func (s *selector) folds(v *ssa.Value, op ssa.Op) bool {
	return v.Op == op && s.useCounts[v.ID] == 1 && s.isNear(v) && !s.done[v.ID]
}

// describeToAllocator fills in s.alloc from the finished blocks.
func (s *selector) describeToAllocator() {
	for i, b := range s.blocks {
		b.index = i
	}
	s.alloc.Blocks = make([]regalloc.Block, len(s.blocks))
	for i, b := range s.blocks {
		to := &s.alloc.Blocks[i]
		to.Params, to.Cold, to.Instrs = b.params, b.cold, make([]regalloc.Instr, len(b.code))
		for _, e := range b.edges {
			to.Succs = append(to.Succs, regalloc.Edge{To: e.to.index, Args: e.args})
		}
		operands := make([]regalloc.Operand, 0, 3*len(b.code))
		for n, in := range b.code {
			first := len(operands)
			for _, a := range in.args {
				if a.kind <= argFixedDef {
					def := a.kind == argDef || a.kind == argFixedDef
					operands = append(operands, regalloc.Operand{
						Value: a.value, Def: def, Fixed: a.kind >= argFixedUse, Reg: regalloc.Reg(a.number),
					})
				}
			}
			to.Instrs[n] = regalloc.Instr{Operands: operands[first:], Call: in.role == call}
		}
	}
}

package arm64

import (
	"pentaglot/codegen/internal/regalloc"
	"pentaglot/codegen/internal/ssa"
)

func (s *selector) selectEntry() {
	s.emitAs(marker, "")
	for i, p := range s.own.pointers {
		if p.onStack {
			s.load(ssa.Ptr, s.pointers[i].defined(), inFrame(incomingArea, int64(p.offset), ssa.Ptr))
		} else {
			s.pending[0].args = append(s.pending[0].args, s.pointers[i].defined().in(p.reg))
		}
	}
	s.receive(0, s.source.Params, s.own.params, incomingArea, s.source.Sig.C)
}

func (s *selector) selectReturn(values []*ssa.Value) {
	s.emitAs(leave, "ret", s.send(values, s.own.results, incomingArea)...)
}

func (s *selector) selectTailCall(v *ssa.Value) {
	plan := s.convention.plan(v.Sig)
	op, target := s.callee(v, plan, "b", "br")
	s.emitAs(leave, op, append(target, s.send(v.Args[1:], plan.params, incomingArea)...)...)
}

// selectCall is given the values that follow the call in its block.
func (s *selector) selectCall(v *ssa.Value, following []*ssa.Value) {
	plan := s.convention.plan(v.Sig)
	s.outgoing = max(s.outgoing, plan.stack)
	op, args := s.callee(v, plan, "bl", "blr")
	in := instr{op: op, role: call, origin: v, args: append(args, s.send(v.Args[1:], plan.params, outgoingArea)...)}
	for _, p := range plan.pointers {
		address := s.constant(constant{area: outgoingArea, bits: int64(p.to)})
		if p.onStack {
			s.emit("str", address, inFrame(outgoingArea, int64(p.offset), ssa.Ptr))
		} else {
			in.args = append(in.args, address.in(p.reg))
		}
	}
	s.alloc.OwnSlots = s.alloc.OwnSlots || v.Sig.Facts.Has(ssa.ReturnsTwice)
	// Nothing need survive a call that fails for good, not even the return address. Our
	// own functions still get a frame, so that endless recursion overflows the stack.
	_, inC := v.Callee().(*ssa.Extern)
	if inC && len(following) == 0 && v.Block.End.Op == ssa.Unreachable && plan.stack == 0 {
		in.role = plain
	}
	s.pending = append(s.pending, in)
	s.receive(len(s.pending)-1, resultsOf(v, following), plan.results, outgoingArea, v.Sig.C)
}

// resultsOf lists a call's results, with nil for those that are missing.
func resultsOf(call *ssa.Value, following []*ssa.Value) []*ssa.Value {
	if len(call.Sig.Results) == 1 {
		return []*ssa.Value{call}
	}
	results := make([]*ssa.Value, len(call.Sig.Results))
	for _, v := range following {
		if v.Op != ssa.Result {
			break
		}
		results[v.Int] = v
	}
	return results
}

func (s *selector) callee(v *ssa.Value, p plan, direct, indirect string) (string, []arg) {
	if symbol := v.Callee(); symbol != nil {
		return direct, []arg{{kind: argSymbol, text: symbol.Link().Name}}
	}
	return indirect, []arg{reg(p.target, 'x'), s.use(v.Args[0]).in(p.target)}
}

// send stores the values that go on the stack, and returns fixed uses of the others.
func (s *selector) send(values []*ssa.Value, places []place, stack area) (fixed []arg) {
	for i, p := range places {
		switch v := values[i]; {
		case p.onStack:
			s.store(p.stored(), v, s.addressOf(p, stack, p.stored())...)
		case !p.packed:
			fixed = append(fixed, s.use(v).in(p.reg))
		case p.offset == 0:
			fixed = append(fixed, s.fieldBits(v, p.t).in(p.reg))
		default:
			last := &fixed[len(fixed)-1]
			sofar := arg{kind: argUse, view: 'x', value: last.value}
			*last = s.compute(ssa.I64, "orr", sofar, s.fieldBits(v, p.t), modifier("lsl", int64(8*p.offset))).in(p.reg)
		}
	}
	return fixed
}

// addressOf reaches a t in memory. A large struct is wherever the caller has put it.
func (s *selector) addressOf(p place, stack area, t ssa.Type) []arg {
	if stack == incomingArea && p.via > 0 {
		return s.offsetFrom(s.pointers[p.via-1], int64(p.offset-s.own.pointers[p.via-1].to), t.Size())
	}
	return []arg{inFrame(stack, int64(p.offset), t)}
}

// fieldBits returns a struct's field in an integer register, with zeros above it.
func (s *selector) fieldBits(v *ssa.Value, t ssa.Type) arg {
	switch {
	case t == ssa.F32:
		return s.compute(ssa.I32, "fmov", s.use(v)).as('x')
	case t == ssa.F64:
		return s.compute(ssa.I64, "fmov", s.use(v))
	case t.Size() == 8:
		return s.use(v)
	}
	return s.compute(ssa.I64, "ubfx", s.use(v).as('x'), imm(0), imm(int64(8*t.Size())))
}

// receive fetches the wanted ones of the values that s.pending[at] delivers to places.
func (s *selector) receive(at int, values []*ssa.Value, places []place, stack area, fromC bool) {
	args := s.pending[at].args
	arrived := map[regalloc.Reg]arg{} // the registers that hold more than one clean value
	for i, p := range places {
		v := values[i]
		switch {
		case v == nil || !s.isWanted(v):
		case p.onStack:
			s.load(p.t, s.def(v), s.addressOf(p, stack, p.t)...)
		case !p.packed && !(fromC && p.t.Size() < 4):
			args = append(args, s.def(v).in(p.reg))
		default:
			if _, known := arrived[p.reg]; !known {
				arrived[p.reg] = s.temporary(ssa.I64)
				args = append(args, arrived[p.reg].defined().in(p.reg))
			}
			s.unpack(s.def(v), arrived[p.reg], p)
		}
	}
	s.pending[at].args = args
}

func (s *selector) unpack(to, from arg, p place) {
	if !p.t.IsFloat() {
		s.extract(to, from, p.t, p.offset)
		return
	}
	if p.offset > 0 {
		from = s.compute(ssa.I64, "lsr", from, imm(int64(8*p.offset)))
	}
	if p.t == ssa.F32 {
		from = from.as('w')
	}
	s.emit("fmov", to, from)
}

package regalloc

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// A simulator runs an allocated function along a random path. Every definition
// makes a new number, and each use must find its value's number in its register.
type simulator struct {
	*Func
	banks  []Bank
	result Result
	want   []int // by value
	holds  []int // by location
	clock  int
}

func simulate(f *Func, banks []Bank, result Result, random *rand.Rand) error {
	s := &simulator{Func: f, banks: banks, result: result, want: make([]int, len(f.Values)), holds: make([]int, maxRegs+result.Slots)}
	for v, info := range f.Values {
		if info.Constant {
			s.want[v] = int(asConstant(Value(v)))
		}
	}
	for at, steps := 0, 0; steps < 4*len(f.Blocks); steps++ {
		block := &f.Blocks[at]
		for n := range block.Instrs {
			if err := s.run(&block.Instrs[n]); err != nil {
				return fmt.Errorf("block %d, instruction %d: %w", at, n, err)
			}
		}
		if len(block.Succs) == 0 {
			break
		}
		e := block.Succs[random.IntN(len(block.Succs))]
		if err := s.follow(e); err != nil {
			return fmt.Errorf("edge from %d to %d: %w", at, e.To, err)
		}
		at = e.To
	}
	return nil
}

func (s *simulator) follow(e Edge) error {
	var args []int
	for _, arg := range e.Args {
		args = append(args, s.want[arg])
	}
	for n, param := range s.Blocks[e.To].Params {
		s.want[param] = args[n]
	}
	return s.move(e.Moves)
}

func (s *simulator) run(in *Instr) error {
	if err := s.move(in.Before); err != nil {
		return err
	}
	for _, o := range in.Operands {
		if !s.mayUse(o.Reg, s.Values[o.Value].Class) {
			return fmt.Errorf("value %d may not be in register %d", o.Value, o.Reg)
		}
		if !o.Def && s.holds[o.Reg] != s.want[o.Value] {
			return fmt.Errorf("register %d does not hold value %d", o.Reg, o.Value)
		}
	}
	for _, bank := range s.banks {
		s.destroy(bank.Scratch)
		if in.Call {
			s.destroy(bank.Volatile)
		}
	}
	for _, o := range in.Operands {
		if o.Def {
			s.clock++
			s.want[o.Value], s.holds[o.Reg] = s.clock, s.clock
		}
	}
	return s.move(in.After)
}

func (s *simulator) destroy(regs []Reg) {
	for _, r := range regs {
		s.holds[r] = 0
	}
}

func (s *simulator) mayUse(r Reg, class Class) bool {
	bank := s.banks[class]
	return slices.Contains(bank.Volatile, r) || slices.Contains(bank.Scratch, r) ||
		slices.Contains(bank.Preserved, r) && s.result.Saved.Has(r)
}

func (s *simulator) move(moves []Move) error {
	for _, m := range moves {
		if !m.To.isReg() && !m.From.isReg() {
			return fmt.Errorf("%v has no register", m)
		}
		if _, constant := m.From.Constant(); constant {
			s.holds[m.To] = int(m.From)
		} else {
			s.holds[m.To] = s.holds[m.From]
		}
	}
	return nil
}

package regalloc

// A sequencer orders moves that are meant to happen at once, so that none
// overwrites what another has yet to read.
//
// A move can be made as soon as nothing waits to read its destination, and
// making it may free its source in turn. What is left after that is cycles, each
// broken by setting one value aside in the first scratch register. Constants
// read nothing and come last, so making one may use any idle scratch register.
type sequencer struct {
	banks   []Bank
	readers []int32 // by location: how many waiting moves read it
	writer  []int32 // by location: 1 + the index of the waiting move that writes it
	moves   []Move
	ordered []Move
}

func newSequencer(banks []Bank, slots int) *sequencer {
	return &sequencer{banks: banks, readers: make([]int32, maxRegs+slots), writer: make([]int32, maxRegs+slots)}
}

// sequence orders moves, whose destinations all differ, reusing their storage.
func (s *sequencer) sequence(moves []Move) []Move {
	if len(moves) == 0 {
		return nil
	}
	s.moves, s.ordered = append(s.moves[:0], moves...), moves[:0]
	for i, m := range s.moves {
		if _, constant := m.From.Constant(); !constant {
			s.readers[m.From]++
			s.writer[m.To] = int32(i + 1)
		}
	}
	for _, m := range s.moves {
		s.drain(m.To)
	}
	for _, m := range s.moves {
		if s.writer[m.To] != 0 {
			s.rotate(m)
		}
	}
	for _, m := range s.moves {
		if _, constant := m.From.Constant(); constant {
			s.emit(m)
		}
	}
	return s.ordered
}

// drain makes the move to l if it is ready, and the chain that this frees.
func (s *sequencer) drain(l Location) {
	for s.writer[l] != 0 && s.readers[l] == 0 {
		m := s.moves[s.writer[l]-1]
		s.emit(m)
		s.writer[l] = 0
		s.readers[m.From]--
		l = m.From
	}
}

// rotate makes the cycle of moves that includes last.
func (s *sequencer) rotate(last Move) {
	aside := inReg(s.banks[last.Class].Scratch[0])
	s.emit(Move{To: aside, From: last.From, Class: last.Class})
	s.writer[last.To] = 0
	s.readers[last.From]--
	s.drain(last.From)
	s.emit(Move{To: last.To, From: aside, Class: last.Class})
}

// emit makes one move, through the second scratch register if neither end is a register.
func (s *sequencer) emit(m Move) {
	if !m.To.isReg() && !m.From.isReg() {
		through := inReg(s.banks[m.Class].Scratch[1])
		s.ordered = append(s.ordered, Move{To: through, From: m.From, Class: m.Class})
		m.From = through
	}
	s.ordered = append(s.ordered, m)
}

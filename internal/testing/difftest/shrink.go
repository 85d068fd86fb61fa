package difftest

import (
	"context"
	"maps"
	"slices"
	"strings"
	"time"
)

// Shrink returns the same fault in as few lines as it can find before ctx ends.
//
// It deletes runs of lines, long ones first, each extended until its brackets
// balance; last it deletes the two ends of a block and keeps the inside. Most
// tries are refused by the checker, and so cost no build.
func (h *Harness) Shrink(ctx context.Context, f *Fault) *Fault {
	if f.Engine == nil {
		return f
	}
	s := &shrinker{Harness: h, ctx: ctx, best: f}
	for before := (*Fault)(nil); s.best != before; {
		before = s.best
		s.shrinkFile(f.Program.Main) // first, so that uses go before their definitions
		for _, name := range slices.Sorted(maps.Keys(f.Program.Files)) {
			if name != f.Program.Main {
				s.shrinkFile(name)
			}
		}
	}
	return s.best
}

type shrinker struct {
	*Harness
	ctx  context.Context
	best *Fault
	// The file being shrunk, as it is in best.
	file  string
	lines []string
}

func (s *shrinker) shrinkFile(name string) {
	s.file, s.lines = name, slices.Collect(strings.Lines(s.best.Program.Files[name]))
	for n := len(s.lines) / 2; n > shortRun; n /= 2 {
		s.deleteRuns(n)
	}
	for n := shortRun; n > 0; n-- {
		s.deleteRuns(n)
	}
	s.unwrapBlocks()
}

// shortRun is the longest run that is tried at every line, as functions that call each other need.
const shortRun = 3

// deleteRuns goes from the end, so that uses go before their definitions.
func (s *shrinker) deleteRuns(n int) {
	step := n
	if n <= shortRun {
		step = 1
	}
	for from := len(s.lines) - n; from >= 0; from -= step {
		if to, ok := s.balancedEnd(from, n); ok {
			s.try(slices.Concat(s.lines[:from], s.lines[to:]))
		}
	}
}

func (s *shrinker) unwrapBlocks() {
	for from := len(s.lines) - 1; from >= 0; from-- {
		if to, ok := s.balancedEnd(from, 1); ok && to-from > 2 {
			s.try(slices.Concat(s.lines[:from], s.lines[from+1:to-1], s.lines[to:]))
		}
	}
}

// balancedEnd finds the first end, at least n lines after from, with no bracket left open.
func (s *shrinker) balancedEnd(from, n int) (to int, ok bool) {
	depth := 0
	for to = from; to < len(s.lines) && depth >= 0; to++ {
		line := s.lines[to]
		depth += strings.Count(line, "{") + strings.Count(line, "(") - strings.Count(line, "}") - strings.Count(line, ")")
		if depth == 0 && to+1-from >= n {
			return to + 1, true
		}
	}
	return 0, false
}

// try keeps lines if the engine still goes wrong on them. Deleting can make a loop
// endless or a program unsafe, so the interpreter must end soon, and with no new error.
func (s *shrinker) try(lines []string) {
	const patience = 2 * time.Second
	if s.ctx.Err() != nil {
		return
	}
	p := s.best.Program.With(s.file, strings.Join(lines, ""))
	compiled, want := reference(s.ctx, p, patience)
	if want.Broken || want.Error != "" && message(want) != message(s.best.Want) {
		return
	}
	f := s.check(s.ctx, s.best.Engine, p, compiled, want)
	if f != nil && f.Got.Broken == s.best.Got.Broken && s.ctx.Err() == nil {
		s.best, s.lines = f, lines
	}
}

// message is an error without its position.
func message(r Result) string {
	_, text, _ := strings.Cut(r.Error, " ")
	return text
}

package regalloc

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRandomFunctionsKeepTheirValues(t *testing.T) {
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 0))
		banks := smallBanks(1+random.IntN(6), random.IntN(4))
		statements := 1 + random.IntN(20)
		if seed%50 == 0 {
			statements = 200 // long enough for spans without holes
		}
		f := generate(seed, banks, 2+random.IntN(20), statements)
		result := Allocate(f, banks)
		for range 12 {
			if err := simulate(f, banks, result, random); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	}
}

func TestEveryParallelMove(t *testing.T) {
	places := []Location{inReg(0), inReg(1), inReg(2), inSlot(0), inSlot(1)}
	sources := append(places[:5:5], asConstant(0))
	banks := smallBanks(3, 0)
	order := newSequencer(banks, 2)
	for arrangement := range 6 * 6 * 6 * 6 * 6 {
		s := &simulator{holds: make([]int, maxRegs+2)}
		var moves []Move
		want := map[Location]Location{}
		for _, to := range places {
			s.holds[to], want[to] = int(to), sources[arrangement%6]
			arrangement /= 6
			if want[to] != to {
				moves = append(moves, Move{To: to, From: want[to]})
			}
		}
		if err := s.move(order.sequence(moves)); err != nil {
			t.Fatal(err)
		}
		for to, from := range want {
			if s.holds[to] != int(from) {
				t.Fatalf("moves %v leave %d in %d", want, s.holds[to], to)
			}
		}
	}
}

func movesIn(b Block) (n int) {
	for _, in := range b.Instrs {
		n += len(in.Before) + len(in.After)
	}
	return n
}

// countingLoop adds a loop that updates a counter from the inputs. If coldCall
// is set, a rare path through it makes a call.
func countingLoop(b *builder, coldCall bool, inputs ...Value) (header, latch int) {
	start := b.compute(0)
	b.use()
	top := b.current
	header, counter := b.begin(start)
	b.edge(top, header, start)
	next := counter[0]
	for _, input := range inputs {
		next = b.compute(0, next, input)
	}
	b.use(next)
	cold, _ := b.begin()
	b.Blocks[cold].Cold = true
	if coldCall {
		b.call(nil)
	}
	b.use()
	latch, _ = b.begin()
	b.use(next)
	exit, _ := b.begin()
	b.edge(header, latch)
	b.edge(header, cold)
	b.edge(cold, latch)
	b.edge(latch, header, next)
	b.edge(latch, exit)
	return header, latch
}

func TestHotLoopsHaveNoMoves(t *testing.T) {
	for _, c := range []struct {
		name                string
		idle                int
		coldCall, callAfter bool
	}{
		{name: "plain"},
		{name: "a cold call inside", coldCall: true},
		{name: "a call after", callAfter: true},
		{name: "many idle values", idle: 30},
		{name: "everything", idle: 30, coldCall: true, callAfter: true},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := newBuilder(smallBanks(4, 0))
			values := []Value{b.value(ValueInfo{Constant: true})}
			for range 2 + c.idle {
				values = append(values, b.compute(0))
			}
			header, latch := countingLoop(b, c.coldCall, values[:3]...)
			for _, v := range values {
				if c.callAfter {
					b.call(nil)
				}
				b.use(v)
			}
			result := Allocate(&b.Func, b.banks)
			if err := simulate(&b.Func, b.banks, result, rand.New(rand.NewPCG(1, 1))); err != nil {
				t.Fatal(err)
			}
			h, l := b.Blocks[header], b.Blocks[latch]
			if n := movesIn(h) + movesIn(l) + len(h.Succs[0].Moves) + len(l.Succs[0].Moves); n > 0 {
				t.Errorf("%d moves on the hot path", n)
			}
		})
	}
}

func TestEachLoopGetsTheRegistersForItsOwnValues(t *testing.T) {
	b := newBuilder(smallBanks(5, 0))
	var values []Value
	for range 8 {
		values = append(values, b.compute(0))
	}
	first, _ := countingLoop(b, false, slices.Repeat(values[:4], 3)...)
	second, _ := countingLoop(b, false, values[4:]...)
	for _, v := range values {
		b.use(v)
	}
	Allocate(&b.Func, b.banks)
	if n := movesIn(b.Blocks[first]) + movesIn(b.Blocks[second]); n > 0 {
		t.Errorf("%d moves in the loops", n)
	}
}

func TestValuesCrossCallsInPreservedRegisters(t *testing.T) {
	b := newBuilder(smallBanks(4, 2))
	kept := b.compute(0)
	b.call(nil)
	b.call(nil)
	b.use(kept)
	result := Allocate(&b.Func, b.banks)
	if want := (Result{Saved: 1 << b.banks[0].Preserved[0]}); result != want || movesIn(b.Blocks[0]) > 0 {
		t.Errorf("got %+v and %d moves, want %+v and none", result, movesIn(b.Blocks[0]), want)
	}
}

func BenchmarkHugeFunction(b *testing.B) {
	banks := smallBanks(15, 10)
	for _, statements := range []int{2_000, 20_000} {
		b.Run(fmt.Sprint(statements), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				b.StopTimer()
				f := generate(1, banks, statements/4, statements)
				b.StartTimer()
				Allocate(f, banks)
				b.ReportMetric(float64(len(f.Blocks)), "blocks")
			}
		})
	}
}

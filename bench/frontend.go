package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"pentaglot/internal/base/source"
)

type frontendCommand struct {
	Lang  []string `help:"The languages to measure, if not all."`
	Table []string `enum:"speed,memory,worst" default:"speed,memory,worst" help:"Any of speed, memory and worst."`
}

const megabyte = 1 << 20

func (c frontendCommand) Run(b *bench) error {
	tables := map[string]func([]synthetic) error{"speed": b.checkSpeed, "memory": b.checkMemory, "worst": b.checkWorst}
	for _, name := range c.Table {
		if err := tables[name](syntheticsIn(c.Lang)); err != nil {
			return err
		}
		fmt.Println()
	}
	return nil
}

// timeParse prints the CPU time of ast.parse alone, without Python's start-up.
const timeParse = `import ast, sys, time
text: str = open(sys.argv[1]).read()
start: float = time.process_time()
tree: ast.Module = ast.parse(text)
print(time.process_time() - start)`

func (b *bench) checkSpeed(languages []synthetic) error {
	fmt.Println("check of 1 MB, over CPython's ast.parse")
	fmt.Printf("%-10s %8s %8s %6s\n", "language", "cpu s", "peer s", "ratio")
	for _, s := range languages {
		n := s.many.filling(megabyte)
		twin := python
		if s.language == "toy" {
			twin = pythonWithoutFunctions
		}
		ours, err := b.write("large."+s.extension, s.many.times(n))
		if err != nil {
			return err
		}
		peer, err := b.write("large.py", twin.times(n))
		if err != nil {
			return err
		}
		least, peerLeast := math.Inf(1), math.Inf(1)
		for range b.runs {
			costs, err := measure(1, []string{b.pentaglot, "check", ours}, []string{"python3", "-c", timeParse, peer})
			if err != nil {
				return err
			}
			seconds, err := strconv.ParseFloat(strings.TrimSpace(costs[1].output), 64)
			if err != nil {
				return err
			}
			least, peerLeast = min(least, costs[0].cpu.Seconds()), min(peerLeast, seconds)
		}
		fmt.Printf("%-10s %8.3f %8.3f %6.2f\n", s.language, least, peerLeast, least/peerLeast)
	}
	return nil
}

func (b *bench) checkMemory(languages []synthetic) error {
	fmt.Println("check of 14 MB of ordinary source")
	fmt.Printf("%-10s %8s %8s\n", "language", "cpu s", "peak MB")
	for _, s := range languages {
		c, err := b.checkUnderCap(s, s.many, 14*megabyte)
		if err != nil {
			return err
		}
		fmt.Printf("%-10s %8.1f %8.0f\n", s.language, c.cpu.Seconds(), c.megabytes)
	}
	return nil
}

func (b *bench) checkWorst(languages []synthetic) error {
	fmt.Println("check of the worst files known within the size limit")
	fmt.Printf("%-10s %-10s %8s %8s\n", "language", "repeating", "cpu s", "peak MB")
	for _, s := range languages {
		for _, t := range s.worst {
			c, err := b.checkUnderCap(s, t, source.MaxSize)
			if err != nil {
				return err
			}
			fmt.Printf("%-10s %-10s %8.1f %8.0f\n", s.language, t.repeated, c.cpu.Seconds(), c.megabytes)
		}
	}
	return nil
}

// checkUnderCap checks a program of nearly so many bytes once, in a limited address space.
// One of the worst files may be refused.
func (b *bench) checkUnderCap(s synthetic, t template, bytes int) (cost, error) {
	const addressSpace = 6 << 30
	path, err := b.write("large."+s.extension, t.upTo(bytes))
	if err != nil {
		return cost{}, err
	}
	argv := []string{"prlimit", fmt.Sprint("--as=", addressSpace), b.pentaglot, "check", path}
	c, err := measureOnce(argv)
	if err != nil && c.status == 1 && slices.Contains(s.worst, t) {
		return c, nil
	}
	return c, err
}

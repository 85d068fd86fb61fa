package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
)

type frontendCommand struct{}

// timeParse prints the CPU time of ast.parse alone, without Python's start-up.
const timeParse = `import ast, sys, time
text: str = open(sys.argv[1]).read()
start: float = time.process_time()
tree: ast.Module = ast.parse(text)
print(time.process_time() - start)`

func (frontendCommand) Run(b *bench) error {
	const megabyte = 1 << 20
	fmt.Printf("%-10s %8s %8s %8s %6s\n", "language", "cpu s", "wall s", "peer s", "ratio")
	for _, s := range synthetics {
		n := s.many.filling(megabyte)
		twin := python
		if s.language == "toy" {
			twin = template{"", "total = (total + count * 2 + #) % 1000\nprint(total - count)\n", ""}
		}
		ours, err := b.write("large."+s.extension, s.many.times(n))
		if err != nil {
			return err
		}
		peer, err := b.write("large.py", twin.times(n))
		if err != nil {
			return err
		}
		costs, err := measure(b.runs, []string{b.pentaglot, "check", ours}, []string{"python3", "-c", timeParse, peer})
		if err != nil {
			return err
		}
		seconds, err := strconv.ParseFloat(strings.TrimSpace(costs[1].output), 64)
		if err != nil {
			return err
		}
		fmt.Printf("%-10s %8.3f %8.3f %8.3f %6.2f\n", s.language, costs[0].cpu.Seconds(), costs[0].wall.Seconds(), seconds, costs[0].cpu.Seconds()/seconds)
	}
	return nil
}

type scalingCommand struct {
	Bytes int      `default:"100000" help:"The size of the smaller input."`
	Lang  []string `help:"The languages to time, if not all."`
	Match string   `help:"Only the commands that hold this text."`
}

func (c scalingCommand) Run(b *bench) error {
	out := b.path("scaling.out")
	commands := [][]string{
		{"check"}, {"run"}, {"fmt"}, {"ast"}, {"ast", "--stage=checked", "--format=json"}, {"ast", "--stage=core"},
		{"emit", "--to=llvm", "-o", out}, {"emit", "--to=arm64", "-o", out},
		{"build", "--engine=llvm", "-o", out}, {"build", "--engine=arm64", "-o", out},
	}
	fmt.Printf("%-10s %-5s %-22s %8s %8s %7s %7s\n", "language", "shape", "command", "large s", "large MB", "time x", "memory x")
	for _, s := range synthetics {
		if len(c.Lang) > 0 && !slices.Contains(c.Lang, s.language) {
			continue
		}
		for i, t := range []template{s.many, s.huge} {
			small, err := b.write("small."+s.extension, t.times(t.filling(c.Bytes)))
			if err != nil {
				return err
			}
			large, err := b.write("large."+s.extension, t.times(10*t.filling(c.Bytes)))
			if err != nil {
				return err
			}
			for _, words := range commands {
				name := strings.Join(words[:min(2, len(words))], " ")
				if !strings.Contains(name, c.Match) {
					continue
				}
				argv := append([]string{b.pentaglot}, words...)
				costs, err := measure(b.runs, append(slices.Clip(argv), small), append(slices.Clip(argv), large))
				if err != nil {
					return err
				}
				fmt.Printf("%-10s %-5s %-22s %8.2f %8.0f %7.1f %7.1f\n", s.language, []string{"many", "huge"}[i], name,
					costs[1].cpu.Seconds(), costs[1].megabytes, costs[1].over(costs[0]), costs[1].megabytes/costs[0].megabytes)
			}
		}
	}
	return nil
}

type startupCommand struct{}

func (startupCommand) Run(b *bench) error {
	empty, err := b.write("empty.go", "package main\n\nfunc main() {}\n")
	if err != nil {
		return err
	}
	small, err := b.write("small.c", "#include <stdio.h>\nint main(void) { puts(\"hello\"); }\n")
	if err != nil {
		return err
	}
	if err := prepare("go", "build", "-o", b.path("empty"), empty); err != nil {
		return err
	}
	fmt.Printf("%-10s %8s %8s %6s %9s %9s %6s\n", "language", "run ms", "empty ms", "ratio", "build ms", "clang ms", "ratio")
	for _, s := range synthetics {
		hello, err := b.write("hello."+s.extension, s.hello)
		if err != nil {
			return err
		}
		runs, err := measure(50*b.runs, []string{b.pentaglot, hello}, []string{b.path("empty")})
		if err != nil {
			return err
		}
		builds, err := measure(3*b.runs, []string{b.pentaglot, "build", "-o", b.path("hello"), hello}, []string{"clang", "-O2", "-o", b.path("small"), small})
		if err != nil {
			return err
		}
		ms := func(c cost) float64 { return float64(c.wall) / float64(time.Millisecond) }
		fmt.Printf("%-10s %8.2f %8.2f %6.2f %9.1f %9.1f %6.2f\n", s.language,
			ms(runs[0]), ms(runs[1]), ms(runs[0])/ms(runs[1]), ms(builds[0]), ms(builds[1]), ms(builds[0])/ms(builds[1]))
	}
	return nil
}

package main

import (
	"fmt"
	"slices"
	"strings"
)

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
	fmt.Printf("%-10s %-5s %-22s %8s %8s %7s %7s\n", "language", "shape", "command",
		"large s", "large MB", "time x", "memory x")
	for _, s := range syntheticsIn(c.Lang) {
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
				before, after := costs[0], costs[1]
				fmt.Printf("%-10s %-5s %-22s %8.2f %8.0f %7.1f %7.1f\n", s.language, []string{"many", "huge"}[i], name,
					after.cpu.Seconds(), after.megabytes, after.over(before), after.megabytes/before.megabytes)
			}
		}
	}
	return nil
}

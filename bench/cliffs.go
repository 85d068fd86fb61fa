package main

import (
	"embed"
	"fmt"
	"io/fs"
	"path"
	"strings"
)

// Each of these programs repeats an operation that is easily made quadratic.
//
//go:embed cliffs
var cliffs embed.FS

type cliffsCommand struct {
	Engine []string `enum:"interp,llvm,arm64" default:"interp,llvm,arm64" help:"The engines to time."`
	Size   int      `default:"100000" help:"The smaller size."`
	Match  string   `help:"Only the programs whose names hold this text."`
}

func (c cliffsCommand) Run(b *bench) error {
	files, err := fs.Glob(cliffs, "cliffs/*")
	if err != nil {
		return err
	}
	fmt.Printf("%-16s %-7s %8s %8s %7s\n", "program", "engine", "small s", "large s", "time x")
	for _, file := range files {
		if !strings.Contains(path.Base(file), c.Match) {
			continue
		}
		for _, engine := range c.Engine {
			costs, err := c.time(b, file, engine)
			if err != nil {
				return err
			}
			small, large := costs[0], costs[1]
			fmt.Printf("%-16s %-7s %8.3f %8.3f %7.1f\n", path.Base(file), engine,
				small.cpu.Seconds(), large.cpu.Seconds(), large.over(small))
		}
	}
	return nil
}

// time measures a program at the smaller size and at ten times that.
func (c cliffsCommand) time(b *bench, file, engine string) ([]cost, error) {
	text, err := cliffs.ReadFile(file)
	if err != nil {
		return nil, err
	}
	var commands [][]string
	for _, size := range []int{c.Size, 10 * c.Size} {
		written, err := b.write(fmt.Sprintf("%s-%d-%s", engine, size, path.Base(file)), resized(string(text), size))
		if err != nil {
			return nil, err
		}
		command, err := b.running(engine, written)
		if err != nil {
			return nil, err
		}
		commands = append(commands, command)
	}
	return measure(b.runs, commands...)
}

package main

import (
	"io"
	"slices"

	"pentaglot/internal/base/diag"
)

type helpCommand struct {
	Command string `arg:"" optional:"" help:"The command to describe."`
}

func (*helpCommand) Help() string {
	return `Example:

  pentaglot help check`
}

func (h *helpCommand) Run(c *console) error {
	if h.Command == "" {
		printHelp(c, c.stdout)
		return nil
	}
	if !slices.Contains(slices.Collect(commandNames), h.Command) {
		return usagef("there is no command %s", diag.Quote(h.Command))
	}
	printHelp(c, c.stdout, h.Command)
	return nil
}

// printHelp does what --help does after the given words.
func printHelp(c *console, w io.Writer, words ...string) {
	parser := newParser(c, nil)
	parser.Stdout = w
	parser.Exit = func(int) {}
	parser.Parse(append(words, "--help"))
}

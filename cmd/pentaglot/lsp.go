package main

import (
	"context"

	"pentaglot/internal/tools/lsp"
)

type lspCommand struct {
	Stdio bool `hidden:"" help:"Accepted because some editors pass it."`
	dialectFlag
}

func (*lspCommand) Help() string {
	return `Speaks on standard input and output, for all five languages. Example, in Neovim:

  vim.lsp.start({ name = 'pentaglot', cmd = { 'pentaglot', 'lsp' } })`
}

func (l *lspCommand) Run(c *console) error {
	tuneCollectorForLargeSource()
	return lsp.Serve(context.Background(), c.stdin, c.stdout, version(), l.Dialect)
}

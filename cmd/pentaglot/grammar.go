package main

import (
	"pentaglot/internal/base/ebnf"
	"pentaglot/internal/tools/railroad"
)

type grammarCommand struct {
	Lang   string `arg:"" help:"The language: ${languages}."`
	Format string `enum:"ebnf,html" default:"ebnf" help:"ebnf, or html for one page of railroad diagrams."`
}

func (*grammarCommand) Help() string {
	return `Examples:

  pentaglot grammar toy
  pentaglot grammar nurl --format html > nurl.html`
}

func (g *grammarCommand) Run(c *console) error {
	language, err := languageNamed(g.Lang)
	if err != nil {
		return err
	}
	rules := language.Syntax.Rules()
	if g.Format == "html" {
		return c.print(railroad.Page(language.Title, rules))
	}
	return c.print(ebnf.Legend + "\n" + rules.String())
}

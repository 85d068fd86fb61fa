package main

import (
	"errors"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
)

type checkCommand struct {
	Paths  []string `arg:"" optional:"" name:"path" help:"Files, folders, or - for standard input."`
	Format string   `enum:"text,json" default:"text" help:"text on standard error, or json on standard output."`
	fileFlag
	inputFlags
	frontend.Options
}

func (*checkCommand) Help() string {
	return `Prints nothing if all is well. Examples:

  pentaglot check src
  pentaglot check --lint --deny-warnings src
  pentaglot check --format json main.grl`
}

func (k *checkCommand) Run(c *console) error {
	if k.FlaggedFile != "" {
		k.Paths = append(k.Paths, k.FlaggedFile)
	}
	paths, err := k.expand(k.Paths)
	if err != nil {
		return err
	}
	var all []*diag.Diagnostic
	reported := map[string]bool{} // a module may be both listed and imported
	for _, path := range paths {
		found, err := k.check(c, path)
		if err != nil {
			return err
		}
		for _, d := range found {
			if len(paths) > 1 {
				if reported[d.Error()] {
					continue
				}
				reported[d.Error()] = true
			}
			all = append(all, d)
		}
	}
	if k.Format == "text" {
		return c.report(all...)
	}
	if err := c.print(diag.JSON(all)); err != nil || !diag.Refuses(all) {
		return err
	}
	return errFailed
}

func (k *checkCommand) check(c *console, path string) ([]*diag.Diagnostic, error) {
	language, file, err := k.read(c, path)
	if unreadable, ok := errors.AsType[*diag.Diagnostic](err); ok {
		return []*diag.Diagnostic{unreadable}, nil
	}
	if err != nil {
		return nil, err
	}
	unit := language.New(file, source.Disk(), k.Options)
	unit.Check()
	return unit.Diags.Sorted(), nil
}

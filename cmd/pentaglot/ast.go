package main

import (
	"fmt"
	"strconv"
	"strings"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/internal/tools/inspect"
)

type astCommand struct {
	programFlags
	Stage  *inspect.Stage `enum:"tokens,syntax,checked,core" placeholder:"STAGE" help:"tokens, syntax, checked or core. The default is syntax, or checked with --at."`
	Format inspect.Format `enum:"tree,repr,json,dot" default:"tree" help:"tree, repr, json or dot."`
	At     string         `placeholder:"LINE:COL" help:"Show only the path of nodes to this point."`
}

func (*astCommand) Help() string {
	return `A program with errors still shows what parsed. Examples:

  pentaglot ast main.ty
  pentaglot ast main.grl --at 12:9
  pentaglot ast main.nu --stage checked --format json
  pentaglot ast main.toy --format dot | dot -Tsvg -o tree.svg`
}

func (a *astCommand) Run(c *console) error {
	unit, err := a.open(c)
	if err != nil {
		return err
	}
	stage, offset := inspect.Syntax, 0
	if a.At != "" {
		stage = inspect.Checked
		if offset, err = offsetOf(unit.Entry, a.At); err != nil {
			return err
		}
	}
	if a.Stage != nil {
		stage = *a.Stage
	}
	if dump := inspect.Open(unit, stage); dump != nil {
		if a.At != "" {
			dump.Narrow(offset)
		}
		if err := dump.Write(c.stdout, a.Format); err != nil {
			return fmt.Errorf("cannot write output: %w", source.Reason(err))
		}
	}
	return c.report(unit.Diags.Sorted()...)
}

func offsetOf(file *source.File, point string) (int, error) {
	lineText, columnText, _ := strings.Cut(point, ":")
	line, badLine := strconv.Atoi(lineText)
	column, badColumn := strconv.Atoi(columnText)
	if badLine != nil || badColumn != nil {
		return 0, usagef("--at takes LINE:COL, such as 3:14, not %s", diag.Quote(point))
	}
	offset, ok := file.Offset(line, column)
	if !ok {
		return 0, usagef("%s has no column %d on line %d", diag.Quote(file.Name), column, line)
	}
	return offset, nil
}

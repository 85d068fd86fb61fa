package main

import (
	"cmp"
	"errors"
	"slices"

	"pentaglot/internal/base/atomicfile"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/internal/tools/format"
)

type fmtCommand struct {
	Paths []string `arg:"" optional:"" name:"path" help:"Files, folders, or - for standard input."`
	Write bool     `short:"w" xor:"mode" help:"Replace each file that needs it."`
	Check bool     `xor:"mode" help:"List the files that are not formatted, and fail if there are any."`
	inputFlags
	dialectFlag
}

func (*fmtCommand) Help() string {
	return `Prints the result, unless told otherwise. A file with syntax errors is never changed. Examples:

  pentaglot fmt main.grl
  pentaglot fmt -w src
  pentaglot fmt --check .`
}

func (f *fmtCommand) Run(c *console) error {
	paths, err := f.expand(f.Paths)
	if err != nil {
		return err
	}
	if f.Write && (f.Eval != nil || slices.Contains(paths, "-")) {
		return usagef("-w needs files: it cannot replace standard input or the text of -e")
	}
	var failed error
	for _, path := range paths {
		err := f.format(c, path)
		if problem, ok := errors.AsType[*diag.Diagnostic](err); ok {
			err = c.report(problem)
		}
		if err != nil && !errors.Is(err, errFailed) {
			return err
		}
		failed = cmp.Or(failed, err) // one bad file does not stop the rest
	}
	return failed
}

func (f *fmtCommand) format(c *console, path string) error {
	language, file, err := f.read(c, path)
	if err != nil {
		return err
	}
	text, problems := format.File(language, file, source.Disk(), f.Dialect)
	switch {
	case problems != nil:
		return c.report(problems...)
	case !f.Write && !f.Check:
		return c.print(string(file.Saved.Encode(text)))
	case text == file.Text:
		return nil
	case f.Check:
		return cmp.Or[error](c.print(file.Name+"\n"), errFailed)
	}
	if err := atomicfile.Write(path, file.Saved.Encode(text), 0o666); err != nil {
		return &diag.Diagnostic{
			Severity: diag.Error, At: source.Loc{File: file},
			Message: "cannot write the file: " + source.Reason(err).Error(),
		}
	}
	return nil
}

package main

import (
	"path/filepath"
	"strings"

	"pentaglot/codegen"
	"pentaglot/internal/pipeline"
)

type buildCommand struct {
	programFlags
	Output string `short:"o" placeholder:"OUT" help:"The executable. By default it is the file less its extension."`
	Engine string `enum:"llvm,arm64" default:"llvm" help:"The back end: llvm or arm64."`
	targetFlag
	Link []string `sep:"none" placeholder:"X" help:"A C file, an object, an archive, -lLIBRARY or -LFOLDER. May be repeated."`
}

func (*buildCommand) Help() string {
	return `Examples:

  pentaglot build sieve.nu
  pentaglot build greet.ty --engine arm64 -o greet-arm64
  pentaglot build zip.nu --link glue.c --link -lz`
}

func (b *buildCommand) Run(c *console) error {
	if err := b.checkTarget(b.Engine); err != nil {
		return err
	}
	output := b.Output
	if output == "" {
		if b.File == "-" || b.Eval != nil {
			return usagef("name the executable with -o, since the program has no file name")
		}
		output = executableFor(b.File)
	}
	program, inputs, err := b.compile(c)
	if err == nil {
		err = refuseToOverwrite(output, append(inputs, b.Link...))
	}
	if err != nil {
		return err
	}
	ctx := interruptible()
	err = codegen.Build(ctx, program,
		codegen.Options{Engine: b.Engine, Target: b.Target, Link: b.Link, Verify: pipeline.Verifying()}, output)
	if ctx.Err() != nil {
		return exitStatus(statusInterrupted)
	}
	return err
}

// executableFor drops a file's extension, or adds one if there is none to drop.
func executableFor(file string) string {
	name := filepath.Base(file)
	if strings.Trim(strings.TrimSuffix(name, filepath.Ext(name)), ".") == "" || filepath.Ext(name) == "" {
		return file + ".out"
	}
	return strings.TrimSuffix(file, filepath.Ext(name))
}

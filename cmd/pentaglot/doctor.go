package main

import (
	"context"
	"fmt"
	"strings"

	"pentaglot/codegen"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
)

type doctorCommand struct{}

func (*doctorCommand) Help() string {
	return `It builds and runs a small program for each, which also fills the cache of compiled runtimes.

Example:

  pentaglot doctor`
}

func (*doctorCommand) Run(c *console) error {
	const row = "%-8s%-16s%s\n"
	ctx := interruptible()
	if err := c.print(fmt.Sprintf(row+row, "engine", "target", "state", pipeline.Interp, "any", "works")); err != nil {
		return err
	}
	for _, o := range []codegen.Options{
		{Engine: "llvm", Target: "x86_64-linux"},
		{Engine: "llvm", Target: "aarch64-linux"},
		{Engine: "llvm", Target: "aarch64-darwin"},
		{Engine: "arm64", Target: "aarch64-linux"},
		{Engine: "arm64", Target: "aarch64-darwin"},
	} {
		state := "works"
		if err := tryEngine(ctx, o); ctx.Err() != nil {
			return exitStatus(statusInterrupted)
		} else if err != nil {
			state = err.Error()
		}
		if err := c.print(fmt.Sprintf(row, o.Engine, o.Target, state)); err != nil {
			return err
		}
	}
	return nil
}

// tryEngine builds and runs a program, since tools can be present and still not work.
func tryEngine(ctx context.Context, o codegen.Options) error {
	const program, want = "print 6 * 7;", "42\n"
	unit := pipeline.Named("toy").New(&source.File{Name: "doctor.toy", Text: program}, source.Loader{}, frontend.Options{})
	var out strings.Builder
	status, err := codegen.Run(ctx, unit.Compile(), o, codegen.Process{Stdout: &out, Stderr: &out})
	if err == nil && (status != 0 || out.String() != want) {
		return fmt.Errorf("a test program printed %q and ended with status %d", out.String(), status)
	}
	return err
}

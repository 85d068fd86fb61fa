package main

import (
	"pentaglot/internal/pipeline"
	"pentaglot/interp"
)

type runCommand struct {
	programFlags
	Args      []string `arg:"" optional:"" help:"The program's own arguments, after --."`
	Engine    string   `enum:"interp,llvm,arm64" default:"interp" help:"How to run it: interp, llvm or arm64."`
	MaxMemory byteSize `placeholder:"SIZE" help:"End with \"out of memory\" past this size, such as 512M or 2G. Needs the interpreter."`
	Leaks     bool     `group:"NURL" help:"List the memory that was never freed, by allocation site. Needs the interpreter."`
}

func (*runCommand) Help() string {
	return `Examples:

  pentaglot run greet.ty -- Ada
  pentaglot run --engine llvm sieve.nu
  pentaglot --lang lzscr -e '1 + 1'`
}

// AfterApply gives the program its first argument, if a flag has named the program itself.
func (r *runCommand) AfterApply() error {
	if r.File != "" && (r.Eval != nil || r.FlaggedFile != "") {
		r.File, r.Args = "", append([]string{r.File}, r.Args...)
	}
	return r.programFlags.AfterApply()
}

func (r *runCommand) Run(c *console) error {
	if r.Leaks && r.Engine != pipeline.Interp {
		return usagef("--leaks needs --engine interp")
	}
	if r.MaxMemory > 0 && r.Engine != pipeline.Interp {
		return usagef("--max-memory needs --engine interp")
	}
	unit, err := r.open(c)
	if err != nil {
		return err
	}
	program := unit.Compile()
	if err := c.report(unit.Diags.Sorted()...); err != nil {
		return err
	}
	retuneCollector(largeSourcePace, usualPace)
	listen := interruptible
	if r.Engine == pipeline.Interp {
		listen = interruptibleSoon
	}
	ctx := listen()
	options := interp.Options{Host: c.host(unit.Entry.Name, r.Args), Leaks: r.Leaks, MaxMemory: int64(r.MaxMemory)}
	outcome, err := pipeline.Run(ctx, program, r.Engine, options)
	if outcome.Failure != nil {
		c.report(outcome.Failure)
	}
	c.report(outcome.Warnings...)
	if ctx.Err() != nil {
		return exitStatus(statusInterrupted)
	}
	if err != nil {
		return err
	}
	return exitStatus(outcome.Status)
}
